#include "curlscape/terrain/mesh.h"

#include <algorithm>
#include <cmath>
#include <limits>
#include <mutex>

#include <glm/geometric.hpp>
#include <glm/packing.hpp>

#include "curlscape/noise/detail/require.h"
#include "curlscape/noise/parallel.h"
#include "curlscape/terrain/detail/vertex_rows.h"
#include "curlscape/terrain/material_painter.h"
#include "curlscape/terrain/normals.h"
#include "curlscape/terrain/paint.h"

namespace curlscape {
namespace {

// A band's vertices stay in the L2 cache from sampling to painting.
std::size_t rowsPerBand(const Mesh& mesh) { return std::max(16384 / mesh.layout.side(), 8); }

template <typename Work> void forEachBand(const Mesh& mesh, const Work& work) {
  const std::size_t side = mesh.layout.side();
  parallelFor(side, rowsPerBand(mesh),
              [&](std::size_t row, std::size_t rows) { work(row, rows, side); });
}

Heights levelsOf(Mesh& mesh) { return {mesh.level, mesh.levelDx, mesh.levelDz}; }

void paintVertices(const SurfaceSettings& surface, Mesh& mesh, std::size_t first,
                   std::size_t count) {
  paintTerrain(surface, mesh.amplitude, mesh.colorSpan, levelsOf(mesh).slice(first, count),
               std::span(mesh.colors).subspan(first, count));
  if (!mesh.materialPaint.empty()) {
    paintOver(std::span(mesh.materialPaint).subspan(first, count),
              std::span(mesh.colors).subspan(first, count));
  }
}

} // namespace

int MeshLayout::tileOf(int line) const {
  int tile = 0;
  while (tile + 1 < tiles && line >= firstLine(tile + 1)) {
    ++tile;
  }
  return tile;
}

double MeshLayout::exactCoordinate(int line) const {
  return static_cast<double>(line - tileOf(line)) / resolution - 0.5;
}

float MeshLayout::coordinate(int line) const { return static_cast<float>(exactCoordinate(line)); }

int MeshLayout::lineBefore(float coordinate) const {
  // fmax() takes a NaN to the edge.
  const float quads =
      (std::fmin(std::fmax(coordinate, -0.5F), 0.5F) + 0.5F) * static_cast<float>(resolution);
  const int quad = std::min(static_cast<int>(quads), resolution - 1);
  int tile = 0;
  while (tile + 1 < tiles && quad + tile + 1 >= firstLine(tile + 1)) {
    ++tile;
  }
  return quad + tile;
}

void Mesh::requireBuilt() const {
  const std::size_t vertices = index(0, layout.side());
  detail::require(layout.resolution > 0 && level.size() == vertices && colors.size() == vertices,
                  "curlscape::Mesh: it has not been built");
}

glm::vec3 Mesh::position(int column, int row) const {
  const auto extent = static_cast<float>(region.extent);
  return {layout.coordinate(column) * extent, height(index(column, row)),
          layout.coordinate(row) * extent};
}

glm::vec2 Mesh::uv(int column, int row) const {
  return {layout.coordinate(column) + 0.5F, layout.coordinate(row) + 0.5F};
}

glm::vec3 Mesh::normal(std::size_t vertex) const {
  return {normalX[vertex], normalY[vertex], normalZ[vertex]};
}

glm::vec3 Mesh::tangent(std::size_t vertex) const {
  return {glm::normalize(glm::unpackSnorm2x16(tangents[vertex])), 0};
}

float Mesh::heightAt(float x, float z) const {
  requireBuilt();
  x /= static_cast<float>(region.extent);
  z /= static_cast<float>(region.extent);
  const int column = layout.lineBefore(x);
  const int row = layout.lineBefore(z);
  const auto across = [&](float at, int line) {
    return std::clamp((at - layout.coordinate(line)) * static_cast<float>(layout.resolution), 0.0F,
                      1.0F);
  };
  const float u = across(x, column);
  const float v = across(z, row);
  const std::size_t south = index(column, row);
  const std::size_t north = index(column, row + 1);
  if (u + v <= 1) {
    return height(south) * (1 - u - v) + height(south + 1) * u + height(north) * v;
  }
  return height(north + 1) * (u + v - 1) + height(south + 1) * (1 - v) + height(north) * (1 - u);
}

void buildMesh(const HeightField& field, const SurfaceSettings& surface, Mesh& mesh,
               const Progress& progress) {
  buildRegionMesh(field, surface, {}, mesh, progress);
}

void buildRegionMesh(const HeightField& field, const SurfaceSettings& surface, const Region& region,
                     Mesh& mesh, const Progress& progress) {
  detail::require(surface.resolution >= 1 && surface.resolution <= maxMeshResolution &&
                      surface.tiles >= 1,
                  "curlscape::buildMesh takes a resolution from 1 to 32768, and at least 1 tile");
  requireStops(surface.coloring);
  mesh.region = region;
  mesh.layout = {surface.resolution, std::min(surface.tiles, surface.resolution)};
  mesh.amplitude = field.amplitude();
  mesh.colorSpan = field.colorSpan();
  std::vector<double> x(mesh.layout.side());
  std::vector<double> z(x.size());
  for (int line = 0; line < mesh.layout.side(); ++line) {
    x[line] = region.center.x + region.extent * mesh.layout.exactCoordinate(line);
    z[line] = region.center.y + region.extent * mesh.layout.exactCoordinate(line);
  }
  const std::size_t vertices = x.size() * z.size();
  for (auto* plane :
       {&mesh.level, &mesh.levelDx, &mesh.levelDz, &mesh.normalX, &mesh.normalY, &mesh.normalZ}) {
    progress.check();
    plane->resize(vertices);
  }
  mesh.tangents.resize(vertices);
  mesh.colors.resize(vertices);
  const auto painter = painterFor(field, surface);
  mesh.materialPaint.resize(painter ? vertices : 0);

  const bool analytical = surface.normals == NormalMethod::Analytical;
  Interval levels = {std::numeric_limits<double>::max(), std::numeric_limits<double>::lowest()};
  std::mutex levelsMutex;
  forEachBand(mesh, [&](std::size_t row, std::size_t rows, std::size_t side) {
    progress.check();
    const Heights band = levelsOf(mesh).slice(row * side, rows * side);
    sampleRegion(field, region.extent, x, std::span(z).subspan(row, rows), band, Quantity::Level);
    if (analytical) {
      detail::writeAnalyticalNormals(mesh, row * side, rows * side);
    }
    if (painter) {
      const GroundGrid grid{x, std::span(z).subspan(row, rows), region.extent / surface.resolution,
                            region.extent};
      std::ranges::copy(painter->paintLevels(grid, band, painter->hollows().sample(grid)).colors,
                        &mesh.materialPaint[row * side]);
    }
    paintVertices(surface, mesh, row * side, rows * side);
    const Interval found = detail::extremes(band.value);
    const std::lock_guard lock(levelsMutex);
    levels = {std::min(levels.min, found.min), std::max(levels.max, found.max)};
  });
  const float low = (static_cast<float>(levels.min) - 0.5F) * mesh.amplitude;
  const float high = (static_cast<float>(levels.max) - 0.5F) * mesh.amplitude;
  mesh.heightRange = {std::min(low, high), std::max(low, high)};
  if (!analytical) {
    updateNormals(surface.normals, mesh, progress);
  }
}

void updateNormals(NormalMethod method, Mesh& mesh, const Progress& progress) {
  mesh.requireBuilt();
  forEachBand(mesh, [&](std::size_t firstRow, std::size_t rows, std::size_t side) {
    progress.check();
    if (method == NormalMethod::Analytical) {
      detail::writeAnalyticalNormals(mesh, firstRow * side, rows * side);
      return;
    }
    for (int row = static_cast<int>(firstRow); row < static_cast<int>(firstRow + rows); ++row) {
      for (int column = 0; column < mesh.layout.side(); ++column) {
        const glm::vec3 normal = normalAt(mesh, method, column, row);
        const std::size_t vertex = mesh.index(column, row);
        mesh.normalX[vertex] = normal.x;
        mesh.normalY[vertex] = normal.y;
        mesh.normalZ[vertex] = normal.z;
        mesh.tangents[vertex] = glm::packSnorm2x16(glm::normalize(glm::vec2(normal.y, -normal.x)));
      }
    }
  });
}

void updateColors(const SurfaceSettings& surface, Mesh& mesh) {
  mesh.requireBuilt();
  forEachBand(mesh, [&](std::size_t row, std::size_t rows, std::size_t side) {
    paintVertices(surface, mesh, row * side, rows * side);
  });
}

} // namespace curlscape
