#pragma once

#include <span>

#include "curlscape/elevation/detail/raster.h"

namespace curlscape::detail {

/// Has GDAL's programs make one GeoTIFF of the files, on the grid of the first or else in degrees,
/// and reads that. `why` is a clause for messages, which says what needs GDAL. Throws
/// GdalIsMissing, InputError or Cancelled.
Raster readThroughGdal(std::span<const Path> files, const RasterSource& source,
                       const std::string& why, bool wantsDegrees = false);

} // namespace curlscape::detail
