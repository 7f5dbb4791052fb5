#include "curlscape/export/maps/map_grid.h"

#include <algorithm>

#include "curlscape/export/formats/table.h"

namespace curlscape {
namespace {

Placement placementOf(const ExportRequest& request) {
  if (request.product == Product::Texture) {
    return Placement::PixelCenters;
  }
  if (request.engine == Engine::Godot && request.isChunk()) {
    return Placement::OpenEdges;
  }
  const bool laysSideBySide = request.engine == Engine::Godot || request.engine == Engine::Unreal;
  return laysSideBySide && request.tiles ? Placement::SideBySide : Placement::SharedEdges;
}

} // namespace

double MapGrid::gaps(int axis) const {
  if (placement == Placement::SharedEdges) {
    return tiles * (size[axis] - 1.0);
  }
  return tiles * static_cast<double>(size[axis]) - (placement == Placement::SideBySide ? 1 : 0);
}

// Counted across the whole region, so two tiles give their shared edge the same coordinate.
std::vector<double> MapGrid::coordinates(int axis) const {
  double first = tile[axis] * (size[axis] - (placement == Placement::SharedEdges ? 1.0 : 0.0));
  first += placement == Placement::PixelCenters ? 0.5 : 0;
  first += placement == Placement::OpenEdges && axis == 1 ? 1 : 0;
  const double length = region.extent * (gaps(axis) / longerGaps());
  std::vector<double> lines(size[axis]);
  for (int i = 0; i < size[axis]; ++i) {
    lines[i] = region.center[axis] + length * ((first + i) / gaps(axis) - 0.5);
  }
  if (axis == 1 && !southFirst) {
    std::ranges::reverse(lines);
  }
  return lines;
}

MapGrid mapGridOf(const ExportRequest& request, const Scene& scene) {
  return {.size = sidesOf(request, scene),
          .region = request.region(),
          .tiles = request.tiles.value_or(1),
          .placement = placementOf(request),
          // Unity reads a picture from the bottom, and a RAW file from its start.
          .southFirst = request.engine == Engine::Unity &&
                        !formatAs<RasterFormat>(formatOf(request)).holdsColor};
}

} // namespace curlscape
