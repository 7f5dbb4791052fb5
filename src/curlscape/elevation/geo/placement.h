#pragma once

#include "curlscape/elevation/detail/raster.h"

/// Where a raster lies on the map, and how large it is on the ground.
namespace curlscape::detail {

/// The world files, the .prj and GDAL's .aux.xml that could lie beside a file.
std::vector<Path> placeFilesOf(const Path& path);

/// Fills in what a raster does not say itself: from those files, or else from a tile's name.
void placeByNeighbours(const Path& path, Raster& raster);

/// Flips it and turns it by quarters, until the rows run most nearly east and the first is north.
/// One that has no samples yet changes only its size and place.
void turnNorthUp(Raster& raster);

/// If the raster does not say whether it is in metres or degrees, its heights decide. Returns what
/// was assumed.
Warnings settleUnits(Raster& raster);

/// From sample to sample in metres, along a row and down a column, at the raster's middle.
std::optional<glm::dvec2> groundSpacingOf(const Raster& raster);

} // namespace curlscape::detail
