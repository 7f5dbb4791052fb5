#pragma once

#include "curlscape/export/request.h"

namespace curlscape {

/// Where the samples of a map lie in its region.
enum class Placement : std::uint8_t {
  SharedEdges, ///< On the edges of each tile, so that neighbours repeat a row.
  SideBySide,  ///< On the region's edges, with no row repeated between tiles.
  OpenEdges,   ///< The same, but the east and south edges belong to the next chunk.
  PixelCenters,
};

/// Which samples one map holds. They are square, and the longer side spans the region.
struct MapGrid {
  glm::ivec2 size{2};
  Region region{};
  int tiles = 1;
  glm::ivec2 tile{0};
  Placement placement = Placement::SharedEdges;
  bool southFirst = false;

  /// From one sample to the next, in world units.
  [[nodiscard]] double spacing() const { return region.extent / longerGaps(); }
  /// The world coordinates of the columns (axis 0) or the rows (axis 1), in the file's order.
  [[nodiscard]] std::vector<double> coordinates(int axis) const;

private:
  /// Across all the tiles.
  [[nodiscard]] double gaps(int axis) const;
  [[nodiscard]] double longerGaps() const { return std::max(gaps(0), gaps(1)); }
};

MapGrid mapGridOf(const ExportRequest& request, const Scene& scene);

} // namespace curlscape
