#pragma once

#include <random>

#include "curlscape/sphere/sphere_field.h"

namespace curlscape::test {

inline glm::dvec3 randomDirection(std::mt19937& random) {
  const auto unit = [&] { return static_cast<double>(random()) * 0x1p-32; };
  const double around = unit();
  return directionOnMap({around, std::asin(2 * unit() - 1) / std::numbers::pi});
}

inline const NoiseSettings hills{.frequency = 2.3, .octaves = 3, .rotation = {20, 40, 10}};

inline SurfaceSettings withEverything() {
  return {
      .resolution = 9,
      .strength = 0.2,
      .slopeDamping = 0.4,
      .gullies = 1,
      .gullyDetail = 3,
      .layers = {{.center = {0.5, 0.1}, .size = 1.2, .angle = 30, .shape = Shape::Volcano},
                 {.center = {0.1, 0.5}, .size = 1.5, .blend = Blend::Max, .shape = Shape::Crater},
                 {.type = LayerType::Terrace, .size = 2, .mask = LayerMask::Circle, .steps = 3}},
      .materials = {{.mottle = 1, .minSlope = 12, .hollowBias = 0.3}},
      .craters = 0.3,
      .craterSize = 0.8};
}

} // namespace curlscape::test
