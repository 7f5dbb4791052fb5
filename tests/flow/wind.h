#pragma once

#include "curlscape/flow/volume_flow.h"
#include "support/random.h"

namespace curlscape::test {

inline SharedWindTerrain windLand(int seed, std::optional<double> seaLevel = {}) {
  return std::make_shared<WindTerrain>(
      HeightField(
          {.type = NoiseType::Perlin, .dimensions = 2, .seed = seed, .frequency = 3, .octaves = 2},
          {.strength = 0.25}),
      seaLevel);
}

/// Noise, wind, a channel and a plume, and perhaps obstacles that reach into the ground.
inline FlowSettings anyWind(Random& random) {
  FlowSettings settings = {
      .noise = {.type = NoiseType::Perlin, .seed = random.integer(0, 99), .frequency = 3},
      .strength = 0.02,
      .morphSpeed = 0.1,
      .wind = random.vector(-0.2, 0.2),
      .rise = random.real(0, 0.2),
      .particles = 300,
      .lifetime = 0.5,
      .emitter = static_cast<Emitter>(random.integer(0, 5)),
      .terrain = true,
      .channel = random.real(0, 1)};
  for (int count = random.integer(-2, 3); count > 0; --count) {
    settings.obstacles.push_back(
        {random.vector(-0.3, 0.3) * glm::dvec3(1, 0.3, 1), random.real(0.05, 0.12)});
  }
  return settings;
}

} // namespace curlscape::test
