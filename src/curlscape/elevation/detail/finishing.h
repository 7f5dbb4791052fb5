#pragma once

#include "curlscape/elevation/detail/raster.h"

namespace curlscape::detail {

/// Turns a raster's numbers into metres, mends them, and makes the spline. It leaves the checksum
/// empty. Warnings call the raster `name`. Throws InputError or Cancelled.
HeightFile finishHeightFile(Raster raster, const RasterSource& source, const std::string& name);

} // namespace curlscape::detail
