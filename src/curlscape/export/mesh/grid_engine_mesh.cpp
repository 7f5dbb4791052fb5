#include "curlscape/export/mesh/grid_engine_mesh.h"

#include <algorithm>

namespace curlscape {

glm::uvec2 GridEngineMesh::lines() const {
  return part.isWhole() ? glm::ivec2(part.mesh.layout.side()) : part.quads + 1;
}

std::size_t GridEngineMesh::vertexCount() const {
  return simplified != nullptr ? simplified->vertices.size() : std::size_t{lines().x} * lines().y;
}

std::size_t GridEngineMesh::gridIndex(std::size_t number) const {
  return simplified != nullptr ? simplified->vertices[number]
                               : number / lines().x * part.mesh.layout.side() + number % lines().x;
}

EngineMesh::Vertex GridEngineMesh::vertex(std::size_t number) const {
  const Mesh& mesh = part.mesh;
  const std::size_t index = gridIndex(number);
  const auto column = static_cast<int>(index % mesh.layout.side());
  const auto row = static_cast<int>(index / mesh.layout.side());
  glm::vec3 position = part.position(column, row);
  if (isInWorld) { // Rounded once, so that neighbours agree along their edge.
    position.x = static_cast<float>(mesh.region.center.x +
                                    mesh.region.extent * mesh.layout.exactCoordinate(column));
    position.z = static_cast<float>(mesh.region.center.y +
                                    mesh.region.extent * mesh.layout.exactCoordinate(row));
  }
  return {rightHanded(position * scale), rightHanded(mesh.normal(index)),
          rightHanded(mesh.tangent(index)), mesh.uv(column, row) / glm::vec2(part.shares()),
          unpack(mesh.colors[index])};
}

glm::dvec3 GridEngineMesh::place() const {
  return glm::dvec3(part.region().center.x, 0, -part.region().center.y) * double{scale} + 0.0;
}

std::size_t GridEngineMesh::triangleCount() const {
  return simplified != nullptr ? simplified->triangles.size()
                               : std::size_t{2} * part.quads.x * part.quads.y;
}

void GridEngineMesh::forEachTriangle(const TriangleVisitor& visit) const {
  if (simplified != nullptr) {
    for (const glm::uvec3& corners : simplified->triangles) {
      visit(glm::uvec3(corners.x, corners.z, corners.y));
    }
    return;
  }
  const MeshLayout& layout = part.mesh.layout;
  const glm::uvec2 count = lines();
  for (unsigned row = 0; row + 1 < count.y; ++row) {
    for (unsigned column = 0; column + 1 < count.x; ++column) {
      if (layout.beginsQuad(static_cast<int>(row)) && layout.beginsQuad(static_cast<int>(column))) {
        const unsigned south = row * count.x + column;
        const unsigned north = south + count.x;
        visit(glm::uvec3(south, south + 1, north));
        visit(glm::uvec3(south + 1, north + 1, north));
      }
    }
  }
}

std::vector<std::size_t> GridEngineMesh::borderVertices() const {
  const Mesh& mesh = part.mesh;
  glm::ivec2 at(0);
  std::vector<std::size_t> border = {0};
  for (const glm::ivec2 step : {glm::ivec2(1, 0), {0, 1}, {-1, 0}, {0, -1}}) {
    const int axis = step.x != 0 ? 0 : 1;
    for (int i = 0; i < part.quads[axis]; ++i) {
      at += step;
      if (simplified == nullptr ||
          std::ranges::binary_search(simplified->borderLines[axis], at[axis])) {
        border.push_back(mesh.index(at.x, at.y));
      }
    }
  }
  return border;
}

std::size_t GridEngineMesh::facetCount() const {
  return triangleCount() + 3 * (borderVertices().size() - 1);
}

void GridEngineMesh::forEachFacet(const FacetVisitor& visit) const {
  const std::size_t resolution = part.mesh.layout.resolution;
  const std::vector<std::size_t> border = borderVertices();
  const auto top = [&](std::size_t vertex) {
    const glm::vec3 p = part.position(static_cast<int>(vertex % (resolution + 1)),
                                      static_cast<int>(vertex / (resolution + 1)));
    return glm::vec3(p.x, p.z, (p.y - lowest) * exaggeration + base) * scale;
  };
  forEachTriangle([&](const glm::uvec3& corners) {
    visit(top(gridIndex(corners.x)), top(gridIndex(corners.y)), top(gridIndex(corners.z)));
  });

  // The base is a fan, so that it shares every edge with a wall.
  for (std::size_t i = 1; i < border.size(); ++i) {
    const glm::vec3 from = top(border[i - 1]);
    const glm::vec3 to = top(border[i]);
    const glm::vec3 fromFoot(from.x, from.y, 0);
    const glm::vec3 toFoot(to.x, to.y, 0);
    visit(fromFoot, toFoot, to);
    visit(fromFoot, to, from);
    visit(toFoot, fromFoot, glm::vec3(0));
  }
}

} // namespace curlscape
