#pragma once

#include "curlscape/elevation/detail/raster.h"

namespace curlscape::detail {

/// From an open file to a spline. Throws InputError or Cancelled.
HeightFile readHeightFile(const RasterSource& source, Encoding encoding);

} // namespace curlscape::detail
