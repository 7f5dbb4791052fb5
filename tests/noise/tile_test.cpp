#include <cmath>
#include <glm/geometric.hpp>
#include <gtest/gtest.h>

#include "support/random.h"
#include "support/simd_targets.h"

namespace curlscape::test {

namespace {

TEST(Tiles, GiveTheBitsOfScatteredPointsAtAnySpacingOnEveryTarget) {
  onEveryTarget([] {
    Random random(17);
    for (int trial = 0; trial < 150; ++trial) {
      NoiseSettings settings = random.anyNoise();
      settings.type = allNoiseTypes[random.integer(2, 8)];
      settings.octaves = 5;
      const double spacing = std::exp(random.real(-8, -1));
      const glm::dvec3 corner = random.vector(-1, 1) * (random.chance(0.2) ? 500.0 : 1.0);
      const std::vector<float> xs =
          random.floats(random.integer(1, 40), corner.x, corner.x + 16 * spacing);
      const std::vector<float> ys =
          random.floats(random.integer(1, 20), corner.y, corner.y + 16 * spacing);
      std::array<std::vector<float>, 3> points;
      for (const float y : ys) {
        points[0].insert(points[0].end(), xs.begin(), xs.end());
        points[1].resize(points[0].size(), y);
      }
      points[2].resize(points[0].size(), static_cast<float>(corner.z));
      Results tiled(points[0].size());
      Results scattered = tiled;
      Noise(settings).sampleGrid({xs, ys, points[2][0]}, tiled.samples());
      Noise(settings).sample({points[0], points[1], points[2]}, scattered.samples());
      ASSERT_TRUE(tiled == scattered) << trial;
    }
  });
}

TEST(OnePoint, AgreesWithABatchForAnyNumberOfOctavesOnEveryTarget) {
  onEveryTarget([] {
    Random random(18);
    for (int trial = 0; trial < 300; ++trial) {
      NoiseSettings settings = random.anyNoise();
      settings.octaves = random.integer(1, maxOctaves);
      settings.lacunarity = 1.2;
      const Noise noise = Noise(settings).filtered(random.chance() ? 0 : 0.05);
      const glm::dvec3 point = random.vector(-1, 1) * std::pow(10, random.integer(0, 9));
      const float origin = 0;
      Results batch(1);
      noise.shifted(point).sample({{&origin, 1}}, batch.samples());
      const auto [value, gradient] = noise.sample(point);
      ASSERT_NEAR(value, batch.value[0], 2e-5) << trial;
      ASSERT_LT(glm::distance(gradient, {batch.dx[0], batch.dy[0], batch.dz[0]}), 1e-3) << trial;
    }
  });
}

} // namespace

} // namespace curlscape::test
