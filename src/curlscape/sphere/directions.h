#pragma once

#include <algorithm>
#include <array>

#include "curlscape/noise/detail/require.h"
#include "curlscape/noise/noise.h"
#include "curlscape/noise/parallel.h"
#include "curlscape/noise/progress.h"
#include "curlscape/sphere/coordinates.h"

namespace curlscape {

/// Up to 256 vectors on the stack, as one array for each axis.
struct VectorRun {
  static constexpr std::size_t capacity = 256;

  explicit VectorRun(std::size_t length = 0) : count(length) {}

  [[nodiscard]] glm::vec3 operator[](std::size_t i) const { return {x[i], y[i], z[i]}; }
  void set(std::size_t i, const glm::vec3& vector) {
    x[i] = vector.x;
    y[i] = vector.y;
    z[i] = vector.z;
  }
  void normalize() {
    for (std::size_t i = 0; i < count; ++i) {
      const float scale = 1 / std::sqrt(x[i] * x[i] + y[i] * y[i] + z[i] * z[i]);
      x[i] *= scale;
      y[i] *= scale;
      z[i] *= scale;
    }
  }

  [[nodiscard]] Points points() const {
    return {{x.data(), count}, {y.data(), count}, {z.data(), count}};
  }
  /// Room for a quantity in `value`, with this as its gradient.
  [[nodiscard]] Samples asGradientOf(std::span<float> value) {
    return {value.first(count), {x.data(), count}, {y.data(), count}, {z.data(), count}};
  }

  std::size_t count;
  std::array<float, capacity> x, y, z;
};

using ScalarRun = std::array<float, VectorRun::capacity>;

/// A rectangle of a grid that fits a VectorRun, row by row. Neighbours share their noise's cells.
struct GridTile {
  static constexpr int side = 16; ///< At most.

  glm::ivec2 corner, size;

  [[nodiscard]] std::size_t count() const { return static_cast<std::size_t>(size.x) * size.y; }
  /// Calls `visit(i, column, row)` for each of its samples.
  template <typename Visit> void forEach(const Visit& visit) const {
    std::size_t i = 0;
    for (int row = corner.y; row < corner.y + size.y; ++row) {
      for (int column = corner.x; column < corner.x + size.x; ++column) {
        visit(i++, column, row);
      }
    }
  }
};

/// Calls `visit(tile)` for all of a grid of that size, across the cores.
template <typename Visit>
void forEachTile(glm::ivec2 size, const Progress& progress, const Visit& visit) {
  constexpr int side = GridTile::side;
  constexpr std::size_t tilesPerTask = 16;
  const glm::ivec2 tiles = (size + side - 1) / side;
  parallelFor(static_cast<std::size_t>(tiles.x) * tiles.y, tilesPerTask,
              [&](std::size_t first, std::size_t count) {
                progress.check();
                for (auto index = static_cast<int>(first); count > 0; ++index, --count) {
                  const glm::ivec2 corner = glm::ivec2(index % tiles.x, index / tiles.x) * side;
                  visit(GridTile{corner, glm::min(size - corner, side)});
                }
              });
}

/// Calls `visit(first, directions)` for runs of any directions, which it makes of unit length,
/// across the cores. Throws std::invalid_argument unless the arrays have one length.
template <typename Visit> void forEachRun(const Points& directions, const Visit& visit) {
  detail::require(directions.y.size() == directions.x.size() &&
                      directions.z.size() == directions.x.size(),
                  "curlscape: the directions' arrays differ in length");
  parallelFor(directions.x.size(), 16 * VectorRun::capacity,
              [&](std::size_t start, std::size_t all) {
                for (std::size_t first = start; first < start + all; first += VectorRun::capacity) {
                  VectorRun run(std::min(VectorRun::capacity, start + all - first));
                  std::copy_n(&directions.x[first], run.count, run.x.begin());
                  std::copy_n(&directions.y[first], run.count, run.y.begin());
                  std::copy_n(&directions.z[first], run.count, run.z.begin());
                  run.normalize();
                  visit(first, run);
                }
              });
}

} // namespace curlscape
