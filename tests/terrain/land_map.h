#pragma once

#include <algorithm>
#include <cmath>
#include <queue>

#include "curlscape/scene/presets.h"
#include "curlscape/terrain/height_field.h"

namespace curlscape::test {

inline Scene alpsWithRivers(int seed, int grid = 129) {
  Scene scene = findPreset("alps")->scene();
  scene.noise.seed = seed;
  scene.surface.rivers = 1;
  scene.surface.riverGrid = grid;
  return scene;
}

/// The square, as `export height` samples it.
struct LandMap {
  LandMap(const HeightField& field, int samples)
      : side(samples), heights(static_cast<std::size_t>(side) * side) {
    std::vector<float> lines(side);
    for (int i = 0; i < side; ++i) {
      lines[i] = static_cast<float>(i) / static_cast<float>(side - 1) - 0.5F;
    }
    field.sampleGrid(lines, lines, {heights});
  }
  LandMap(const Scene& scene, int samples)
      : LandMap(HeightField(scene.noise, scene.surface), samples) {}

  [[nodiscard]] float relief() const {
    return std::ranges::max(heights) - std::ranges::min(heights);
  }

  /// By Barnes's priority flood, which the solver does not use.
  [[nodiscard]] std::vector<float> filled() const {
    std::vector<float> levels(heights.size(), NAN);
    std::priority_queue<std::pair<float, int>> shore;
    const auto reach = [&](int column, int row, float level) {
      const int cell = row * side + column;
      if (std::min(column, row) >= 0 && std::max(column, row) < side && std::isnan(levels[cell])) {
        levels[cell] = std::max(level, heights[cell]);
        shore.emplace(-levels[cell], cell);
      }
    };
    for (int i = 0; i < side; ++i) {
      for (const int edge : {0, side - 1}) {
        reach(i, edge, -HUGE_VALF);
        reach(edge, i, -HUGE_VALF);
      }
    }
    while (!shore.empty()) {
      const int cell = shore.top().second;
      shore.pop();
      for (int way = 0; way < 9; ++way) {
        reach(cell % side + way % 3 - 1, cell / side + way / 3 - 1, levels[cell]);
      }
    }
    return levels;
  }

  [[nodiscard]] double undrainedShare() const {
    const std::vector<float> levels = filled();
    const float depth = 0.005F * relief();
    double undrained = 0;
    for (std::size_t i = 0; i < heights.size(); ++i) {
      undrained += levels[i] - heights[i] > depth ? 1 : 0;
    }
    return undrained / static_cast<double>(heights.size());
  }

  [[nodiscard]] double correlationWith(const LandMap& other) const {
    const auto count = static_cast<double>(heights.size());
    glm::dvec2 means(0);
    glm::dvec3 products(0);
    for (std::size_t i = 0; i < heights.size(); ++i) {
      const glm::dvec2 pair(heights[i], other.heights[i]);
      means += pair / count;
      products += glm::dvec3(pair * pair, pair.x * pair.y) / count;
    }
    return (products.z - means.x * means.y) /
           std::sqrt((products.x - means.x * means.x) * (products.y - means.y * means.y));
  }

  int side;
  std::vector<float> heights;
};

} // namespace curlscape::test
