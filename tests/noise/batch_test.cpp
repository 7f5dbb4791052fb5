#include <gtest/gtest.h>
#include <rapidcheck/gtest.h>

#include "curlscape/noise/parallel.h"
#include "oracle.h"
#include "support/random.h"
#include "support/simd_targets.h"

namespace curlscape::test {
namespace {

TEST(Batch, AnyLengthGivesTheSameResultsAndWritesNoFurther) {
  Random random(1);
  const std::vector<float> x = random.floats(40, -2, 2);
  const std::vector<float> y = random.floats(40, -2, 2);
  const std::vector<float> z = random.floats(40, -2, 2);
  onEveryTarget([&] {
    for (const NoiseType type : allNoiseTypes) {
      const Noise noise({.type = type, .octaves = 2});
      Results all(40);
      noise.sample({x, y, z}, all.samples());
      for (std::size_t length = 0; length <= 33; ++length) {
        Results found(40);
        noise.sample(Points{x, y, z}.slice(0, length), found.samples().slice(0, length));
        Results expected = all;
        for (auto* plane : {&expected.value, &expected.dx, &expected.dy, &expected.dz}) {
          std::fill(plane->begin() + static_cast<long>(length), plane->end(), 0.0F);
        }
        EXPECT_TRUE(found == expected) << length;
      }
    }
  });
}

TEST(Batch, TheValueAloneHasTheSameBitsOnEveryTarget) {
  onEveryTarget([] {
    Random random(3);
    for (int trial = 0; trial < 100; ++trial) {
      const Noise noise(random.anyNoise());
      const std::vector<float> x = random.floats(400, -1, 1);
      const std::vector<float> y = random.floats(400, -1, 1);
      const std::vector<float> lines = random.floats(20, 0, 0.02);
      Results whole(400);
      std::vector<float> alone(400);
      noise.sample({x, y, x}, whole.samples());
      noise.sample({x, y, x}, {alone});
      ASSERT_EQ(alone, whole.value) << trial;
      noise.sampleGrid({lines, lines}, whole.samples());
      noise.sampleGrid({lines, lines}, {alone});
      ASSERT_EQ(alone, whole.value) << trial;
    }
  });
}

TEST(Batch, RefusesArraysOfDifferentLengths) {
  std::vector<float> three(3);
  std::vector<float> four(4);
  EXPECT_THROW(Noise({}).sample({three, four}, {three}), std::invalid_argument);
  EXPECT_THROW(Noise({}).sampleGrid({three, four}, {three}), std::invalid_argument);
  EXPECT_THROW(Noise({.octaves = 17}), std::invalid_argument);
  EXPECT_THROW(Noise({.lacunarity = NAN}), std::invalid_argument);
  EXPECT_THROW((void)Points{three}.slice(2, 2), std::invalid_argument);
  EXPECT_THROW(parallelFor(3, 0, [](std::size_t, std::size_t) {}), std::invalid_argument);
}

RC_GTEST_PROP(Grid, AgreesWithScatteredPointsOnEveryTarget, (std::uint64_t seed)) {
  Random random(seed);
  NoiseSettings settings = random.plainNoise();
  settings.type = random.chance() ? NoiseType::Value : NoiseType::Perlin;
  settings.rotation = {0, 0, 0};
  settings.decorrelate = random.chance();
  const Noise noise(settings);
  const std::vector<float> x = random.floats(random.integer(1, 40), -1, 1);
  std::vector<float> y = random.floats(random.integer(1, 40), -0.2, 0.2);
  std::sort(y.begin(), y.end());
  const Tolerance tolerance = roundingTolerance(settings, 1.5);
  Results scattered(x.size() * y.size());
  for (std::size_t row = 0; row < y.size(); ++row) {
    noise.sample({x, std::vector(x.size(), y[row]), std::vector(x.size(), 0.3F)},
                 scattered.samples().slice(row * x.size(), x.size()));
  }
  bool agree = true;
  onEveryTarget([&] {
    Results grid(scattered.value.size());
    noise.sampleGrid({x, y, 0.3F}, grid.samples());
    for (std::size_t i = 0; i < grid.value.size(); ++i) {
      agree = agree && std::abs(grid.value[i] - scattered.value[i]) <= tolerance.value;
      for (const auto plane : {&Results::dx, &Results::dy, &Results::dz}) {
        agree = agree && std::abs((grid.*plane)[i] - (scattered.*plane)[i]) <= tolerance.gradient;
      }
    }
  });
  RC_ASSERT(agree);
}

RC_GTEST_PROP(Targets, AgreeInAnyCombination, (std::uint64_t seed)) {
  Random random(seed);
  const Noise noise(random.anyNoise());
  const glm::dvec3 point = random.vector(-2, 2);
  const float best = noise.sample(point).value;
  float worst = 0;
  onEveryTarget([&] { worst = std::max(worst, std::abs(noise.sample(point).value - best)); });
  RC_ASSERT(worst <= roundingTolerance(noise.settings(), 2).value);
}

TEST(Threads, NeverChangeABit) {
  Random random(2);
  const std::vector<float> lines = random.floats(300, -1, 1);
  for (const double turn : {0, 30}) {
    const Noise noise({.octaves = 3, .rotation = {turn, 0, 0}});
    Results many(lines.size() * lines.size());
    Results one = many;
    noise.sampleGrid({lines, lines}, many.samples());
    const ThreadLimit limit(1);
    noise.sampleGrid({lines, lines}, one.samples());
    EXPECT_TRUE(one == many);
  }
}

} // namespace
} // namespace curlscape::test
