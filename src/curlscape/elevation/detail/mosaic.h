#pragma once

#include <span>

#include "curlscape/elevation/detail/raster.h"

namespace curlscape::detail {

/// Reads the file at a path, north up, with the limits and wishes of a source.
using TileReader = Raster (*)(const Path&, RasterSource);

/// Lays tiles that share one grid side by side. Where none lies, there is a void. Nothing if their
/// grids differ. The limits are checked on the headers, and only one tile is held at a time.
std::optional<Raster> joinTiles(std::span<const Path> files, const RasterSource& source,
                                TileReader read);

/// Throws InputError if a mosaic of that size is past the limit, or is mostly gaps.
void requireMosaicFits(const RasterSource& source, const glm::dvec2& size, double tileSamples);

} // namespace curlscape::detail
