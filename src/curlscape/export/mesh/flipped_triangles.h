#pragma once

#include "curlscape/export/mesh/grid_part.h"

namespace curlscape {

inline glm::ivec2 gridPlaceOf(const Mesh& mesh, std::uint32_t vertex) {
  const auto side = static_cast<std::uint32_t>(mesh.layout.side());
  return {vertex % side, vertex / side};
}

/// Turns and merges edges until no triangle overhangs or stands upright, as a simplifier that knows
/// nothing of height fields leaves some. `indices` has three of the mesh's vertices for each,
/// clockwise from above. The rim stays as it is.
void fixFlippedTriangles(const GridPart& part, std::vector<std::uint32_t>& indices,
                         const Progress& progress);

} // namespace curlscape
