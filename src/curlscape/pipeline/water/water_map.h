#pragma once

#include <algorithm>
#include <cstdint>
#include <glm/common.hpp>
#include <glm/geometric.hpp>
#include <vector>

#include "curlscape/terrain/height_field.h"

namespace curlscape {

/// The water of a terrain's rivers, on grids over the square with its edges, south row first.
struct WaterMap {
  static constexpr float noLake = -1e5F;

  int streamSide = 0;
  std::vector<std::uint8_t> streams; ///< How much of each texel they cover.
  int lakeSide = 1;
  std::vector<float> lakes = {noLake}; ///< The height of the water.

  [[nodiscard]] float lakeAt(float x, float z) const;
};

/// The terrain must have rivers. `resolution` is that of its mesh.
WaterMap mapWater(const HeightField& terrain, int resolution, const Progress& progress = {});

/// Calls `visit(index, distance)` for the texels of a grid that may lie within `radius` of a line.
/// All lengths are in texels.
template <typename Visit>
void forEachTexelNear(glm::vec2 from, glm::vec2 to, float radius, glm::ivec2 size,
                      const Visit& visit) {
  const glm::vec2 low = glm::max(glm::min(from, to) - radius, 0.0F);
  const glm::vec2 high = glm::min(glm::max(from, to) + radius, glm::vec2(size - 1));
  if (low.x > high.x || low.y > high.y) {
    return;
  }
  const glm::ivec2 first = glm::ceil(low);
  const glm::ivec2 last = high;
  const glm::vec2 along = to - from;
  for (int row = first.y; row <= last.y; ++row) {
    for (int column = first.x; column <= last.x; ++column) {
      const glm::vec2 offset = glm::vec2(column, row) - from;
      const float share =
          std::clamp(glm::dot(offset, along) / (glm::dot(along, along) + 1e-9F), 0.0F, 1.0F);
      visit(static_cast<std::size_t>(row) * size.x + column, glm::distance(offset, along * share));
    }
  }
}

} // namespace curlscape
