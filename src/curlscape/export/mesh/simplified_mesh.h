#pragma once

#include <array>
#include <functional>

#include "curlscape/export/mesh/grid_part.h"

namespace curlscape {

/// Some of a grid mesh's vertices, with triangles of their own.
struct SimplifiedMesh {
  std::vector<std::uint32_t> vertices; ///< Their places in the grid mesh.
  std::vector<glm::uvec3> triangles;   ///< Of those, clockwise from above.
  /// The grid's columns, and its rows, that have a vertex on each edge.
  std::array<std::vector<int>, 2> borderLines;
};

/// The vertices a side of a grid that is fine enough to choose so many triangles from.
int sourceSideFor(int triangles);

/// At most `triangles`, spent where the land needs them. With `isSolid`, that includes walls and a
/// base. The border depends on the counts alone, so neighbours share it. The mesh has one tile.
SimplifiedMesh simplify(const GridPart& part, int triangles, bool isSolid,
                        const Progress& progress);

/// Of a picture of the part with square texels, whose longer side has `side`.
glm::ivec2 textureSizeFor(const GridPart& part, int side);

/// Calls `visit(texel, triangle, weights)` for the middle of each texel of a picture of the
/// mesh, north row first, with the weights of that triangle's corners there.
void forEachTexel(
    const GridPart& part, const SimplifiedMesh& simplified, glm::ivec2 size,
    const Progress& progress,
    const std::function<void(std::size_t, const glm::uvec3&, const glm::vec3&)>& visit);

struct HeightError {
  double rms = 0, worst = 0;
};
/// Against the terrain itself, between the grid's vertices.
HeightError measureError(const HeightField& field, const GridPart& part,
                         const SimplifiedMesh& simplified, Progress& progress);

} // namespace curlscape
