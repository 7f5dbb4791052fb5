#include "curlscape/pipeline/water/water_map.h"

#include <algorithm>
#include <cmath>

#include <glm/geometric.hpp>

namespace curlscape {
namespace {

/// In texels. A stream narrower than one is drawn that wide, and fainter.
void drawReach(glm::vec2 from, glm::vec2 to, float width, WaterMap& map) {
  const float radius = std::max(width, 1.0F) / 2 + 0.5F;
  forEachTexelNear(
      from, to, radius, glm::ivec2(map.streamSide), [&](std::size_t texel, float distance) {
        const float cover = std::clamp(radius - distance, 0.0F, 1.0F) * std::min(width, 1.0F);
        map.streams[texel] = std::max(map.streams[texel], static_cast<std::uint8_t>(255 * cover));
      });
}

} // namespace

float WaterMap::lakeAt(float x, float z) const {
  const glm::ivec2 texel =
      glm::clamp(glm::vec2(x, z) + 0.5F, 0.0F, 1.0F) * static_cast<float>(lakeSide - 1) + 0.5F;
  return lakes[static_cast<std::size_t>(texel.y) * lakeSide + texel.x];
}

WaterMap mapWater(const HeightField& terrain, int resolution, const Progress& progress) {

  const Rivers& rivers = *terrain.rivers();
  WaterMap map;
  map.streamSide = resolution <= 256 ? 1024 : 2048; // OpenGL takes rows in fours.
  map.streams.resize(static_cast<std::size_t>(map.streamSide) * map.streamSide);
  const auto scale = static_cast<float>(map.streamSide - 1);
  const int copies = rivers.grid.wraps ? 1 : 0;
  for (const Reach& reach : rivers.reaches) {
    progress.check();
    for (int north = -copies; north <= copies; ++north) {
      for (int east = -copies; east <= copies; ++east) {
        const glm::vec2 shift = glm::vec2(east, north) + 0.5F;
        drawReach((reach.from + shift) * scale, (reach.to + shift) * scale, reach.width * scale,
                  map);
      }
    }
  }
  if (!rivers.lakes.empty()) {
    map.lakeSide = std::min(rivers.grid.side | 1, 1025);
    map.lakes.resize(static_cast<std::size_t>(map.lakeSide) * map.lakeSide);
    for (int texel = 0; texel < std::ssize(map.lakes); ++texel) {
      const float level =
          rivers.lakeAt(glm::dvec2(glm::ivec2(texel % map.lakeSide, texel / map.lakeSide)) /
                            (map.lakeSide - 1.0) -
                        0.5);
      map.lakes[texel] =
          std::isnan(level) ? WaterMap::noLake : terrain.amplitude() * (level - 0.5F);
    }
  }
  return map;
}

} // namespace curlscape
