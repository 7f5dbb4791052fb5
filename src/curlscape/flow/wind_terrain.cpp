#include "curlscape/flow/wind_terrain.h"

#include <algorithm>
#include <cmath>

#include "curlscape/flow/detail/channels.h"

namespace curlscape {

WindTerrain::Grid WindTerrain::blurred(Grid grid) {
  constexpr int radius = 5;
  constexpr std::array<float, radius + 1> weights = {0.2006F, 0.1770F, 0.1216F,
                                                     0.0651F, 0.0271F, 0.0089F};
  Grid turned(grid.size());
  for (int pass = 0; pass < 2; ++pass) {
    for (int row = 0; row < side; ++row) {
      for (int column = 0; column < side; ++column) {
        float sum = 0;
        for (int k = -radius; k <= radius; ++k) {
          sum += weights[std::abs(k)] * grid[row * side + std::clamp(column + k, 0, side - 1)];
        }
        turned[column * side + row] = sum;
      }
    }
    std::swap(grid, turned);
  }
  return grid;
}

WindTerrain::WindTerrain(HeightField field, std::optional<double> seaLevel)
    : field_(std::move(field)), sea_(static_cast<float>(seaLevel.value_or(-HUGE_VAL))),
      heights_(std::size_t{side} * side), range_{HUGE_VAL, -HUGE_VAL} {
  std::array<float, side> lines{};
  for (int line = 0; line < side; ++line) {
    lines[line] = static_cast<float>(line * spacing - width / 2);
  }
  field_.filtered(spacing / 2).sampleGrid(lines, lines, {heights_});
  for (std::size_t node = 0; node < heights_.size(); ++node) {
    const double height = heights_[node] = std::max(heights_[node], sea_);
    if (std::max(std::abs(lines[node % side]), std::abs(lines[node / side])) <= 0.5F) {
      range_ = {std::min(range_.min, height), std::max(range_.max, height)};
    }
  }
  mountains_ = blurred(heights_);
}

float WindTerrain::groundAt(double x, double z) const {
  return std::max(field_.sample(x, z).height, sea_);
}

double WindTerrain::relief() const {
  constexpr double least = 0.002;
  return std::max(range_.max - range_.min, least);
}

const std::array<WindTerrain::Grid, 2>& WindTerrain::detours() const {
  std::call_once(solved_, [this] {
    constexpr double shallowest = 0.03;
    Grid depths(mountains_.size());
    std::ranges::transform(mountains_, depths.begin(), [&](float height) {
      return static_cast<float>(std::clamp(1 - (height - range_.min) / lid(), shallowest, 1.0));
    });
    detours_ = detail::solveDetours(depths);
  });
  return detours_;
}

} // namespace curlscape
