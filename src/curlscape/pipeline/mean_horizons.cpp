// The horizon in eight directions, sought at distances that grow by a sixth each time. Unlike
// the sun's, it only dims the light, so it may miss a thin crest. That lets whole rows go through
// vectors.
#include <algorithm>
#include <array>
#include <cmath>

#include "curlscape/noise/parallel.h"
#include "curlscape/pipeline/light_map.h"

namespace curlscape {

namespace {

constexpr std::array<glm::ivec2, 8> compass = {
    {{1, 0}, {1, 1}, {0, 1}, {-1, 1}, {-1, 0}, {-1, -1}, {0, -1}, {1, -1}}};

/// For each texel of a row, the steepest rise in one step that leads to ground that way.
void findRises(const LightMap& map, int row, glm::ivec2 way, float* rises) {
  const int last = map.size - 1;
  const float* own = &map.heights[static_cast<std::size_t>(row) * map.size];
  const auto isInside = [&](int line) { return line >= 0 && line <= last; };
  // At the map's edge, take the ground to go on as it slopes.
  const auto riseFromBehind = [&](int column) {
    return own[column] - own[(std::clamp(row - way.y, 0, last) - row) * map.size +
                             std::clamp(column - way.x, 0, last)];
  };
  if (!isInside(row + way.y)) {
    for (int column = 0; column <= last; ++column) {
      rises[column] = riseFromBehind(column);
    }
    return;
  }
  const int stride = way.y * map.size + way.x;
  for (int column = std::max(-way.x, 0), end = std::min(last - way.x, last); column <= end;
       ++column) {
    rises[column] = own[column + stride] - own[column];
  }
  if (way.x != 0) {
    rises[way.x > 0 ? last : 0] = riseFromBehind(way.x > 0 ? last : 0);
  }
  for (int steps = 2; steps <= last && isInside(row + steps * way.y); steps += (steps + 5) / 6) {
    const float perStep = 1.0F / static_cast<float>(steps);
    const int offset = steps * stride;
    for (int column = std::max(-steps * way.x, 0), end = std::min(last - steps * way.x, last);
         column <= end; ++column) {
      rises[column] = std::max((own[column + offset] - own[column]) * perStep, rises[column]);
    }
  }
}

} // namespace

void traceMeanHorizons(LightMap& map, const Progress& progress) {
  const std::size_t side = map.size;
  parallelFor(side, 16, [&](std::size_t first, std::size_t rows) {
    progress.check();
    std::vector<float> rises(side);
    std::vector<float> sines(side);
    for (std::size_t row = first; row < first + rows; ++row) {
      std::ranges::fill(sines, 0.0F);
      for (const glm::ivec2 way : compass) {
        findRises(map, static_cast<int>(row), way, rises.data());
        const auto runSquared = static_cast<float>(way.x * way.x + way.y * way.y) /
                                static_cast<float>((side - 1) * (side - 1));
        for (std::size_t column = 0; column < side; ++column) {
          sines[column] += rises[column] / std::sqrt(runSquared + rises[column] * rises[column]);
        }
      }
      for (std::size_t column = 0; column < side; ++column) {
        map.horizons[row * side + column].y = sines[column] / compass.size();
      }
    }
  });
}

} // namespace curlscape
