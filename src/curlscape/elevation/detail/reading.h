#pragma once

#include <span>

#include "curlscape/elevation/detail/raster.h"

namespace curlscape::detail {

/// One open file, in a format that needs no GDAL, north up. These all throw InputError or
/// Cancelled.
Raster readRaster(const RasterSource& source);

/// One file, or several tiles, by our own readers or through GDAL.
HeightFile readHeightFiles(std::span<const Path> files, Encoding encoding,
                           const Progress& progress);

} // namespace curlscape::detail
