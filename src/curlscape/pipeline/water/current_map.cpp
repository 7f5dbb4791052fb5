#include "curlscape/pipeline/water/current_map.h"

#include <algorithm>

#include <glm/geometric.hpp>

namespace curlscape {

// Rivers::currents would not do: beside a stream, they point into it.
CurrentMap mapCurrents(const Rivers& rivers) {
  constexpr int mostSide = 1024;
  const int side = std::min(rivers.grid.side / 2 * 2, mostSide);
  const auto texelsPerUnit = static_cast<float>(side / rivers.width);
  CurrentMap map{side, std::vector<glm::i8vec2>(static_cast<std::size_t>(side) * side)};
  std::vector<float> claims(map.directions.size());
  for (const Reach& reach : rivers.reaches) {
    const glm::vec2 way = reach.to - reach.from;
    const glm::vec2 middle =
        (reach.from + way / 2.0F) * texelsPerUnit + static_cast<float>(side - 1) / 2;
    const int radius = 1 + static_cast<int>(0.7F * reach.width * texelsPerUnit);
    const glm::ivec2 nearest = glm::round(middle);
    for (int z = nearest.y - radius; z <= nearest.y + radius; ++z) {
      for (int x = nearest.x - radius; x <= nearest.x + radius; ++x) {
        const glm::ivec2 texel = rivers.grid.wraps ? (glm::ivec2(x, z) + side) % side
                                                   : glm::clamp(glm::ivec2(x, z), 0, side - 1);
        const int index = texel.y * side + texel.x;
        const float claim = reach.width / (1 + glm::distance(glm::vec2(x, z), middle));
        if (claim > claims[index]) {
          claims[index] = claim;
          map.directions[index] = way * (127 / (glm::length(way) + 1e-12F));
        }
      }
    }
  }
  return map;
}

} // namespace curlscape
