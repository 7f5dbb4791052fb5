#pragma once

#include "curlscape/elevation/detail/raster.h"

namespace curlscape::detail {

/// Turns colours into brightness, or into metres if they encode those. Refuses a picture whose
/// colours are neither, unless the source's encoding says how to read it.
void decodeColors(const RasterSource& source, Raster& raster);

} // namespace curlscape::detail
