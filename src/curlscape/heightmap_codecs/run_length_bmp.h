#pragma once

#include "curlscape/elevation/detail/raster.h"

namespace curlscape::detail {

/// A BMP of 8 bits in runs, which ImageMagick writes for grey and stb_image does not read. Nothing
/// for any other BMP. It moves the file's position.
std::optional<Raster> readRunLengthBmp(const RasterSource& source);

} // namespace curlscape::detail
