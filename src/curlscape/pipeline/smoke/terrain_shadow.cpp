#include "curlscape/pipeline/smoke/terrain_shadow.h"

#include <algorithm>

#include <glm/common.hpp>
#include <glm/geometric.hpp>

namespace curlscape {
namespace {

/// Bilinear, at a column and a row. Outside the grid it gives `outside`.
float readWindGrid(const WindTerrain::Grid& grid, const glm::vec2& at, float outside) {
  constexpr int side = WindTerrain::side;
  if (!(at.x >= 0 && at.y >= 0 && at.x < side - 1 && at.y < side - 1)) {
    return outside;
  }
  const glm::ivec2 node = at;
  const glm::vec2 t = at - glm::vec2(node);
  const float* values = &grid[node.y * side + node.x];
  return glm::mix(glm::mix(values[0], values[1], t.x),
                  glm::mix(values[side], values[side + 1], t.x), t.y);
}

constexpr float farBelow = -1e6F;

} // namespace

void TerrainShadow::update(const SharedWindTerrain& land, const glm::vec3& toSun) {
  if (land == land_ && toSun == toSun_) {
    return;
  }
  land_ = land;
  toSun_ = toSun;
  if (!land) {
    return;
  }
  constexpr int side = WindTerrain::side;
  const float level = std::max(glm::length(glm::vec2(toSun.x, toSun.z)), 1e-3F);
  const glm::vec2 sunward = glm::vec2(toSun.x, toSun.z) / level;
  const float fall = toSun.y / level * static_cast<float>(WindTerrain::spacing);
  const WindTerrain::Grid& heights = land->heights();
  softness_ = 0.06F * static_cast<float>(land->relief());
  tops_.resize(heights.size());
  for (int row = 0, node = 0; row < side; ++row) {
    for (int column = 0; column < side; ++column, ++node) {
      float top = heights[node] - 4 * softness_;
      for (const float steps :
           {1.5F, 2.5F, 3.5F, 5.0F, 7.0F, 9.0F, 12.0F, 15.0F, 19.0F, 24.0F, 30.0F}) {
        top = std::max(top,
                       readWindGrid(heights, glm::vec2(column, row) + sunward * steps, farBelow) -
                           steps * fall);
      }
      tops_[node] = top;
    }
  }
}

float TerrainShadow::sunAt(const glm::vec3& point) const {
  if (!land_) {
    return 1;
  }
  const glm::vec2 at = (glm::vec2(point.x, point.z) + static_cast<float>(WindTerrain::width / 2)) *
                       static_cast<float>(1 / WindTerrain::spacing);
  return glm::smoothstep(-softness_, softness_, point.y - readWindGrid(tops_, at, farBelow));
}

} // namespace curlscape
