#include "curlscape/export/mesh/simplified_mesh.h"

#include <algorithm>
#include <atomic>
#include <bit>
#include <meshoptimizer.h>

#include "curlscape/export/maps/map_sampler.h"
#include "curlscape/export/mesh/flipped_triangles.h"
#include "curlscape/noise/parallel.h"

namespace curlscape {

// Edges are collapsed by their quadric error (Garland and Heckbert, 1997), by meshoptimizer.
namespace {

/// A piece of a mesh, with three indices for each triangle.
using Indices = std::vector<std::uint32_t>;

std::vector<int> borderLinesFor(int resolution, int triangles) {
  const int edges =
      std::clamp(static_cast<int>(std::min(std::sqrt(triangles), triangles / 40.0)), 1, resolution);
  std::vector<int> lines;
  for (int edge = 0; edge <= edges; ++edge) {
    lines.push_back(edge * resolution / edges);
  }
  return lines;
}

/// The triangles of some rows of quads. Border vertices slide onto the lines that are kept.
Indices trianglesOfRows(const GridPart& part, const SimplifiedMesh& simplified, int firstRow,
                        int rows) {
  const glm::ivec2 last = part.quads;
  const auto nearestKept = [&](int axis, int line) {
    const auto above = std::ranges::lower_bound(simplified.borderLines[axis], line);
    return *above == line || *above - line < line - above[-1] ? *above : above[-1];
  };
  const auto vertex = [&](int column, int row) {
    return static_cast<std::uint32_t>(
        part.mesh.index(row % last.y == 0 ? nearestKept(0, column) : column,
                        column % last.x == 0 ? nearestKept(1, row) : row));
  };
  Indices indices;
  const auto add = [&](std::uint32_t a, std::uint32_t b, std::uint32_t c) {
    if (a != b && b != c && c != a) {
      indices.insert(indices.end(), {a, b, c});
    }
  };
  for (int row = firstRow; row < firstRow + rows; ++row) {
    for (int column = 0; column < last.x; ++column) {
      add(vertex(column, row), vertex(column, row + 1), vertex(column + 1, row));
      add(vertex(column + 1, row), vertex(column, row + 1), vertex(column + 1, row + 1));
    }
  }
  return indices;
}

/// Makes `indices` count only the vertices that they use, and returns those.
Indices compact(Indices& indices) {
  Indices used = indices;
  std::ranges::sort(used);
  used.erase(std::unique(used.begin(), used.end()), used.end());
  for (std::uint32_t& index : indices) {
    index = static_cast<std::uint32_t>(std::ranges::lower_bound(used, index) - used.begin());
  }
  return used;
}

/// Its rim stays as it is.
void collapseTo(const Mesh& mesh, std::size_t triangles, Indices& indices) {

  const Indices used = compact(indices);
  std::vector<glm::vec3> positions(used.size());
  std::ranges::transform(used, positions.begin(), [&](std::uint32_t vertex) {
    const glm::ivec2 place = gridPlaceOf(mesh, vertex);
    return mesh.position(place.x, place.y);
  });
  if (indices.size() > 3 * triangles) {
    indices.resize(meshopt_simplify(indices.data(), indices.data(), indices.size(), &positions[0].x,
                                    positions.size(), sizeof(glm::vec3), 3 * triangles, 1e6F,
                                    meshopt_SimplifyLockBorder, nullptr));
  }
  std::ranges::transform(indices, indices.begin(),
                         [&](std::uint32_t index) { return used[index]; });
}

} // namespace

int sourceSideFor(int triangles) {
  const auto wanted = static_cast<unsigned>(4 * std::sqrt(std::max(triangles, 1)));
  return static_cast<int>(
             std::clamp(std::bit_ceil(wanted), 128U, triangles > 500'000 ? 2048U : 1024U)) +
         1;
}

SimplifiedMesh simplify(const GridPart& part, int triangles, bool isSolid,
                        const Progress& progress) {
  const Mesh& mesh = part.mesh;
  const int resolution = part.quads.y;
  SimplifiedMesh simplified{
      {}, {}, {borderLinesFor(part.quads.x, triangles), borderLinesFor(part.quads.y, triangles)}};
  const std::size_t borderEdges =
      2 * (simplified.borderLines[0].size() + simplified.borderLines[1].size() - 2);
  const std::size_t budget = triangles - (isSolid ? 3 * borderEdges : 0);
  // The first part of the work is done in bands, which use every core and can be cancelled.
  constexpr std::size_t bandRows = 64;
  std::vector<Indices> bands((resolution + bandRows - 1) / bandRows);
  std::atomic<int> bandsDone = 0;
  parallelFor(resolution, bandRows, [&](std::size_t row, std::size_t rows) {
    Indices& band = bands[row / bandRows];
    band = trianglesOfRows(part, simplified, static_cast<int>(row), static_cast<int>(rows));
    collapseTo(mesh, std::max(band.size() / 3 / 5, 3 * budget / bands.size()), band);
    progress.report(0.7 * ++bandsDone / static_cast<double>(bands.size()));
  });
  Indices indices;
  for (const Indices& band : bands) {
    indices.insert(indices.end(), band.begin(), band.end());
  }
  collapseTo(mesh, budget, indices);
  fixFlippedTriangles(part, indices, progress);
  meshopt_optimizeVertexCache(indices.data(), indices.data(), indices.size(), mesh.vertexCount());
  simplified.vertices = compact(indices);
  for (std::size_t first = 0; first < indices.size(); first += 3) {
    simplified.triangles.emplace_back(indices[first], indices[first + 1], indices[first + 2]);
  }
  return simplified;
}

glm::ivec2 textureSizeFor(const GridPart& part, int side) {
  return glm::max(glm::round(part.shares() * static_cast<double>(side)), 1.0);
}

void forEachTexel(
    const GridPart& part, const SimplifiedMesh& simplified, glm::ivec2 size,
    const Progress& progress,
    const std::function<void(std::size_t, const glm::uvec3&, const glm::vec3&)>& visit) {
  const auto cross = [](const glm::dvec2& a, const glm::dvec2& b) { return a.x * b.y - a.y * b.x; };
  for (const glm::uvec3& triangle : simplified.triangles) {
    progress.check();
    std::array<glm::dvec2, 3> at; // In texels.
    for (int corner = 0; corner < 3; ++corner) {
      at[corner] = glm::dvec2(gridPlaceOf(part.mesh, simplified.vertices[triangle[corner]])) *
                       (glm::dvec2(size) / glm::dvec2(part.quads)) -
                   0.5;
    }
    const double area = cross(at[1] - at[0], at[2] - at[0]);
    const glm::ivec2 low = glm::ceil(glm::min(at[0], glm::min(at[1], at[2])) - 1e-6);
    const glm::ivec2 high = glm::floor(glm::max(at[0], glm::max(at[1], at[2])) + 1e-6);
    for (int row = low.y; area != 0 && row <= high.y; ++row) {
      for (int column = low.x; column <= high.x; ++column) {
        const glm::dvec2 point(column, row);
        const glm::dvec3 weights =
            glm::dvec3(cross(at[1] - point, at[2] - point), cross(at[2] - point, at[0] - point),
                       cross(at[0] - point, at[1] - point)) /
            area;
        if (std::min({weights.x, weights.y, weights.z}) > -1e-6) {
          visit(static_cast<std::size_t>(size.y - 1 - row) * size.x + column, triangle, weights);
        }
      }
    }
  }
}

HeightError measureError(const HeightField& field, const GridPart& part,
                         const SimplifiedMesh& simplified, Progress& progress) {
  const glm::ivec2 size = textureSizeFor(part, 1000);
  std::vector<float> own(static_cast<std::size_t>(size.x) * size.y);
  forEachTexel(part, simplified, size, progress,
               [&](std::size_t texel, const glm::uvec3& triangle, const glm::vec3& weights) {
                 const auto heightOf = [&](int corner) {
                   return part.mesh.height(simplified.vertices[triangle[corner]]);
                 };
                 own[texel] = glm::dot(weights, {heightOf(0), heightOf(1), heightOf(2)});
               });
  HeightError error;
  std::size_t texel = 0;
  MapSampler(field, 1, progress)
      .forEachStrip({.size = size, .region = part.region(), .placement = Placement::PixelCenters},
                    MapSampler::Needs::Heights, [&](const Heights& strip) {
                      for (const float exact : strip.value) {
                        const double off = std::abs(own[texel++] - exact);
                        error = {error.rms + off * off, std::max(error.worst, off)};
                      }
                    });
  return {std::sqrt(error.rms / static_cast<double>(own.size())), error.worst};
}

} // namespace curlscape
