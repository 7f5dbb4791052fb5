#include "curlscape/sphere/sphere_mesh.h"

#include <algorithm>
#include <cstring>

#include "curlscape/sphere/sphere_painter.h"
#include "curlscape/terrain/detail/vertex_rows.h"

namespace curlscape {
namespace {

void buildSphereTile(const SphereField& field, const SpherePainter& painter, int face,
                     const GridTile& tile, SphereMesh& mesh) {
  const std::size_t count = tile.count();
  const VectorRun directions = mesh.grid.directionsIn(face, tile);
  ScalarRun heights;
  VectorRun normals(count);
  const Samples levels = normals.asGradientOf(heights);
  field.sampleRun(directions, true, levels, Quantity::Level);
  std::array<PackedColor, VectorRun::capacity> colors;
  painter.paint(directions, levels, std::span(colors).first(count));
  const float amplitude = field.amplitude();
  for (std::size_t i = 0; i < count; ++i) {
    heights[i] = (heights[i] - 0.5F) * amplitude;
    const float radius = 1 + heights[i];
    const float run = radius > leastSphereRadius ? radius : leastSphereRadius;
    normals.x[i] = directions.x[i] * run - normals.x[i] * amplitude;
    normals.y[i] = directions.y[i] * run - normals.y[i] * amplitude;
    normals.z[i] = directions.z[i] * run - normals.z[i] * amplitude;
  }
  normals.normalize();
  for (std::size_t row = 0, i = 0; i < count; ++row) {
    const std::size_t first =
        mesh.grid.index({face, tile.corner.x, tile.corner.y + static_cast<int>(row)});
    const auto copyRow = [&](auto width) {
      std::memcpy(&mesh.heights[first], &heights[i], width * sizeof(float));
      std::memcpy(&mesh.colors[first], &colors[i], width * sizeof(PackedColor));
      glm::vec3* to = &mesh.exactNormals[first];
      for (int column = 0; column < width; ++column) {
        to[column] = normals[i + column];
      }
    };
    // With a width that it knows, the compiler uses vectors.
    tile.size.x == GridTile::side ? copyRow(std::integral_constant<int, GridTile::side>())
                                  : copyRow(tile.size.x);
    i += tile.size.x;
  }
}

glm::vec3 unitOr(const glm::vec3& vector, const glm::vec3& fallback) {
  const float length = glm::length(vector);
  return length > 1e-18F ? vector / length : fallback;
}

/// The sum of the unit normals of the triangles that touch a vertex on one face.
glm::vec3 trianglesAround(const SphereMesh& mesh, const CubeSphere::Vertex& v) {
  static constexpr std::array<glm::ivec2, 7> ring = {
      {{1, 0}, {1, -1}, {0, -1}, {-1, 0}, {-1, 1}, {0, 1}, {1, 0}}};
  const glm::vec3 middle = mesh.position(v);
  glm::vec3 total(0);
  for (std::size_t k = 0; k + 1 < ring.size(); ++k) {
    const glm::ivec2 a = glm::ivec2(v.column, v.row) + ring[k];
    const glm::ivec2 b = glm::ivec2(v.column, v.row) + ring[k + 1];
    if (std::min({a.x, a.y, b.x, b.y}) >= 0 && std::max({a.x, a.y, b.x, b.y}) < mesh.grid.side()) {
      total += unitOr(glm::cross(mesh.position({v.face, a.x, a.y}) - middle,
                                 mesh.position({v.face, b.x, b.y}) - middle),
                      glm::vec3(0));
    }
  }
  return total;
}

} // namespace

glm::vec3 SphereMesh::tangent(const CubeSphere::Vertex& v) const {
  const glm::vec3 direction = grid.direction(v);
  return sphereTangentOf(direction, normal(grid.index(v)), CubeSphere::alongRow(v.face, direction));
}

glm::vec2 SphereMesh::uv(const CubeSphere::Vertex& v) const {
  const glm::vec2 inCell = atlasMargin + (1 - 2 * atlasMargin) * glm::vec2(v.column, v.row) /
                                             static_cast<float>(grid.resolution());
  return (glm::vec2(glm::ivec2(v.face % 3, v.face / 3)) + inCell) / glm::vec2(3, 2);
}

float SphereMesh::heightAt(const glm::vec3& direction) const {
  const auto [face, place] = placeOnCube(direction);
  const glm::vec2 exact =
      (glm::vec2(CubeSphere::unspread(place.x), CubeSphere::unspread(place.y)) + 1.0F) *
      (static_cast<float>(grid.resolution()) / 2);
  const glm::ivec2 corner = glm::clamp(glm::ivec2(exact), 0, grid.resolution() - 1);
  const glm::vec2 t = exact - glm::vec2(corner);
  const float* upper = &heights[grid.index({face, corner.x, corner.y})];
  const float* lower = upper + grid.side();
  return glm::mix(glm::mix(upper[0], upper[1], t.x), glm::mix(lower[0], lower[1], t.x), t.y);
}

glm::vec3 SphereMesh::normalBy(NormalMethod method, const CubeSphere::Vertex& vertex) const {
  const CubeSphere::Vertex v = grid.owner(vertex);
  const auto at = [&](int columns, int rows) { return position(grid.neighbour(v, columns, rows)); };
  glm::vec3 total(0);
  switch (method) {
  case NormalMethod::Analytical:
    return exactNormals[grid.index(v)];
  case NormalMethod::Central:
    total = glm::cross(at(0, 1) - at(0, -1), at(1, 0) - at(-1, 0));
    break;
  case NormalMethod::Forward: {
    // At a corner both steps forward could lead to one vertex, so a face's last lines look back.
    const int columns = v.column < grid.resolution() ? 1 : -1;
    const int rows = v.row < grid.resolution() ? 1 : -1;
    total = glm::cross(at(0, rows) - at(0, 0), at(columns, 0) - at(0, 0)) *
            static_cast<float>(columns * rows);
    break;
  }
  case NormalMethod::Mesh:
    if (!grid.isOnEdge(v)) {
      total = trianglesAround(*this, v);
      break;
    }
    for (const CubeSphere::Vertex& copy : grid.copiesOf(v)) {
      total += trianglesAround(*this, copy);
    }
    break;
  }
  return unitOr(total, grid.direction(v));
}

void buildSphereMesh(const SphereField& field, const SurfaceSettings& surface, SphereMesh& mesh,
                     const Progress& progress) {
  mesh.grid = CubeSphere(std::min(surface.resolution, maxSphereResolution));
  const SpherePainter painter(field, surface, mesh.grid.spacing());
  const std::size_t count = mesh.grid.vertexCount();
  mesh.heights.resize(count);
  mesh.exactNormals.resize(count);
  mesh.colors.resize(count);
  for (int face = 0; face < 6; ++face) {
    forEachTile(glm::ivec2(mesh.grid.side()), progress,
                [&](const GridTile& tile) { buildSphereTile(field, painter, face, tile, mesh); });
  }
  mesh.heightRange = detail::extremes(mesh.heights);
  mesh.numericalNormals.resize(surface.normals == NormalMethod::Analytical ? 0 : count);
  parallelFor(mesh.numericalNormals.size(), 4096, [&](std::size_t first, std::size_t length) {
    progress.check();
    for (std::size_t index = first; index < first + length; ++index) {
      mesh.numericalNormals[index] = mesh.normalBy(surface.normals, mesh.grid.vertex(index));
    }
  });
}

} // namespace curlscape
