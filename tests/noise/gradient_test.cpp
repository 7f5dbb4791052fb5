#include <algorithm>

#include <glm/geometric.hpp>
#include <gtest/gtest.h>
#include <rapidcheck/gtest.h>

#include "support/differences.h"
#include "support/random.h"

namespace curlscape::test {
namespace {

/// As a share of the typical slope, on a short line with `point` in its middle.
double slopeErrorAt(const Noise& noise, const glm::dvec3& point, const glm::dvec3& direction,
                    double cells = 0.05) {
  const double finest = noise.frequency(noise.settings().octaves - 1);
  const glm::dvec3 span = direction * cells / finest;
  const LinePoints line(-span / 2.0, span, 1000);
  Results found(line.x.size());
  noise.shifted(point).sample({line.x, line.y, line.z}, found.samples());
  return line.slopeError(found) / finest;
}

RC_GTEST_PROP(Gradient, AddsUpToTheRiseInAnyCombination, (std::uint64_t seed)) {
  Random random(seed);
  const Noise noise(random.anyNoise());
  for (int i = 0; i < 30; ++i) {
    RC_ASSERT(slopeErrorAt(noise, random.vector(-2, 2), glm::normalize(random.vector(-1, 1))) <
              0.01);
  }
}

TEST(Gradient, HoldsAcrossCellBordersAndBelowZero) {
  for (const NoiseType type :
       {NoiseType::Value, NoiseType::Perlin, NoiseType::Simplex, NoiseType::SimplexValue}) {
    for (int dimensions = 1; dimensions <= 3; ++dimensions) {
      const Noise noise({.type = type, .dimensions = dimensions, .frequency = 1});
      for (const double border : {-257, -256, -2, -1, 0, 1, 255, 256}) {
        for (int axis = 0; axis < 3; ++axis) {
          glm::dvec3 point(-0.3, -1.6, 0.7);
          point[axis] = border;
          EXPECT_LT(slopeErrorAt(noise, point, glm::dmat3(1)[axis]), 0.001);
        }
      }
    }
  }
}

RC_GTEST_PROP(Gradient, IsExactForEveryFade, (std::uint64_t seed)) {
  Random random(seed);
  const Noise noise({.type = random.chance() ? NoiseType::Value : NoiseType::Perlin,
                     .dimensions = random.integer(1, 3),
                     .frequency = 1,
                     .fade = static_cast<Fade>(random.integer(0, 3))});
  const glm::dvec3 point = glm::floor(random.vector(-9, 9)) + random.vector(0.01, 0.99);
  RC_ASSERT(slopeErrorAt(noise, point, glm::normalize(random.vector(-1, 1)), 0.015) < 0.001);
}

TEST(Range, OfTheSecondNearestPointOnALineIsOneAndAHalf) {
  Random random(1);
  for (const NoiseType type : {NoiseType::VoronoiF2, NoiseType::VoronoiF2MinusF1}) {
    const Noise noise({.type = type, .dimensions = 1});
    std::vector<float> values(20000);
    noise.sample({random.floats(values.size(), -5000, 5000)}, {values});
    EXPECT_EQ(noise.range().max, 1.5);
    EXPECT_LE(std::ranges::max(values), 1.5);
    EXPECT_GT(std::ranges::max(values), type == NoiseType::VoronoiF2 ? 1.3 : 1);
  }
}

RC_GTEST_PROP(Range, HoldsEveryValue, (std::uint64_t seed)) {
  Random random(seed);
  NoiseSettings settings = random.anyNoise();
  settings.fade = static_cast<Fade>(random.integer(0, 3));
  const Noise noise(settings);
  Results found(4000);
  noise.sample(
      {random.floats(4000, -40, 40), random.floats(4000, -40, 40), random.floats(4000, -40, 40)},
      found.samples());
  const auto [low, high] = std::minmax_element(found.value.begin(), found.value.end());
  RC_ASSERT(*low >= noise.range().min - 1e-5);
  RC_ASSERT(*high <= noise.range().max + 1e-5);
}

RC_GTEST_PROP(Seamless, RepeatsAlongEveryAxis, (std::uint64_t seed)) {
  Random random(seed);
  NoiseSettings settings = random.anyNoise();
  settings.seamless = true;
  settings.frequency = random.real(0.5, 12);
  const Noise noise(settings);
  const double finest = noise.frequency(settings.octaves - 1);
  for (int axis = 0; axis < 3; ++axis) {
    // The two sides of the seam are worked out from different cells.
    glm::dvec3 before = random.vector(0, 1);
    glm::dvec3 after = before;
    before[axis] = 1 - 1e-7;
    after[axis] = 1e-7;
    const NoiseSample a = noise.sample(before);
    RC_ASSERT(std::abs(a.value - noise.sample(after).value) < 2e-5 * finest);
    before[axis] -= 3;
    const NoiseSample b = noise.sample(before);
    RC_ASSERT(std::abs(a.value - b.value) < 1e-5);
    if (settings.fractal == Fractal::Sum && isSigned(settings.type)) {
      RC_ASSERT(glm::distance(a.gradient, noise.sample(after).gradient) < 1e-3 * finest * finest);
    }
  }
}

TEST(Fold, RidgedAndBillowFoldTheOctaveAtItsMiddle) {
  const glm::dvec3 point(0.31, -0.77, 0.4);
  const float plain = Noise({}).sample(point).value;
  EXPECT_NEAR(Noise({.fractal = Fractal::Billow}).sample(point).value, 2 * std::abs(plain) - 1,
              1e-6);
  EXPECT_NEAR(Noise({.fractal = Fractal::Ridged}).sample(point).value, 1 - 2 * std::abs(plain),
              1e-6);
}

} // namespace
} // namespace curlscape::test
