#include "curlscape/terrain/normals.h"

#include <algorithm>
#include <cmath>

#include <glm/geometric.hpp>

#include "curlscape/noise/detail/require.h"
#include "curlscape/noise/parallel.h"
#include "curlscape/terrain/detail/angle_summary.h"

namespace curlscape {
namespace {

/// A line's neighbours within its tile. At an edge, the line stands in for the missing one.
struct Neighbours {
  int before, after;
};

Neighbours neighboursOf(const MeshLayout& layout, int line) {
  const int tile = layout.tileOf(line);
  return {std::max(line - 1, layout.firstLine(tile)),
          std::min(line + 1, layout.firstLine(tile + 1) - 1)};
}

Neighbours forwardOnly(Neighbours around, int line) {
  return around.after > line ? Neighbours{line, around.after} : around;
}

float slopeBetween(const Mesh& mesh, std::size_t from, std::size_t to, int steps) {
  return (mesh.level[to] - mesh.level[from]) * mesh.amplitude *
         static_cast<float>(mesh.layout.resolution / mesh.region.extent) /
         static_cast<float>(steps);
}

glm::vec3 differenceNormal(const Mesh& mesh, int column, int row, Neighbours x, Neighbours z) {
  return normalOf(
      {slopeBetween(mesh, mesh.index(x.before, row), mesh.index(x.after, row), x.after - x.before),
       slopeBetween(mesh, mesh.index(column, z.before), mesh.index(column, z.after),
                    z.after - z.before)});
}

glm::vec3 triangleNormal(const Mesh& mesh, int column, int row, Neighbours x, Neighbours z) {
  glm::vec3 total(0);
  for (int south = z.before; south < z.after; ++south) {
    for (int west = x.before; west < x.after; ++west) {
      // Each triangle's two short sides run along the axes, from its right-angled corner.
      const Neighbours east = {west, west + 1};
      const Neighbours north = {south, south + 1};
      if (column == west || row == south) {
        total += differenceNormal(mesh, west, south, east, north);
      }
      if (column != west || row != south) {
        total += differenceNormal(mesh, west + 1, south + 1, east, north);
      }
    }
  }
  return glm::normalize(total);
}

} // namespace

glm::vec3 normalAt(const Mesh& mesh, NormalMethod method, int column, int row) {
  mesh.requireBuilt();
  detail::require(std::min(column, row) >= 0 && std::max(column, row) < mesh.layout.side(),
                  "curlscape::normalAt: the mesh has no such vertex");
  const Neighbours x = neighboursOf(mesh.layout, column);
  const Neighbours z = neighboursOf(mesh.layout, row);
  switch (method) {
  case NormalMethod::Central:
    return differenceNormal(mesh, column, row, x, z);
  case NormalMethod::Forward:
    return differenceNormal(mesh, column, row, forwardOnly(x, column), forwardOnly(z, row));
  case NormalMethod::Mesh:
    return triangleNormal(mesh, column, row, x, z);
  default:
    const std::size_t vertex = mesh.index(column, row);
    return normalOf(glm::vec2(mesh.levelDx[vertex], mesh.levelDz[vertex]) * mesh.amplitude);
  }
}

AngleSummary compareNormals(const Mesh& mesh, NormalMethod other, const Progress& progress) {
  mesh.requireBuilt();
  const auto side = static_cast<std::size_t>(mesh.layout.side());
  const auto chordAt = [&](std::size_t index) {
    const auto column = static_cast<int>(index % side);
    const auto row = static_cast<int>(index / side);
    return glm::distance(mesh.normal(mesh.index(column, row)), normalAt(mesh, other, column, row));
  };
  return detail::summarizeAngles(side * side, chordAt, progress);
}

} // namespace curlscape
