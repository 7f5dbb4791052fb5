#pragma once

#include <functional>

#include "curlscape/terrain/mesh.h"

namespace curlscape {

/// Some of a grid mesh's vertices, with triangles of their own.
struct SimplifiedMesh {
  std::vector<std::uint32_t> vertices; ///< Their places in the grid mesh.
  std::vector<glm::uvec3> triangles;   ///< Of those, clockwise from above.
  std::vector<int> borderLines;        ///< The grid's lines that have a vertex on each edge.
};

/// The vertices a side of a grid that is fine enough to choose so many triangles from.
int sourceSideFor(int triangles);

/// At most `triangles`, spent where the land needs them. With `isSolid`, that includes walls and a
/// base. The border depends on the counts alone, so neighbours share it. `mesh` has one tile.
SimplifiedMesh simplify(const Mesh& mesh, int triangles, bool isSolid, const Progress& progress);

/// Calls `visit(texel, triangle, weights)` for the middle of each texel of a square picture of the
/// mesh, north row first, with the weights of that triangle's corners there.
void forEachTexel(
    const Mesh& mesh, const SimplifiedMesh& simplified, int side, const Progress& progress,
    const std::function<void(std::size_t, const glm::uvec3&, const glm::vec3&)>& visit);

struct HeightError {
  double rms = 0, worst = 0;
};
/// Against the terrain itself, between the grid's vertices.
HeightError measureError(const HeightField& field, const Mesh& mesh,
                         const SimplifiedMesh& simplified, Progress& progress);

} // namespace curlscape
