#include <gtest/gtest.h>

#include "support/random.h"
#include "support/simd_targets.h"

namespace curlscape::test {
namespace {

/// The root mean square, over many seeds, of the value at a point.
double spreadOverSeeds(NoiseSettings settings, const glm::dvec3& point) {
  constexpr int seeds = 600;
  double squares = 0;
  for (settings.seed = 0; settings.seed < seeds; ++settings.seed) {
    squares += std::pow(Noise(settings).sample(point).value, 2);
  }
  return std::sqrt(squares / seeds);
}

TEST(Decorrelate, MakesTheOriginAPointLikeAnyOther) {
  for (const NoiseType type : {NoiseType::Perlin, NoiseType::Simplex}) {
    NoiseSettings settings = {
        .type = type, .frequency = 8, .octaves = 8, .lacunarity = 1.2, .persistence = 0.8};
    EXPECT_LT(spreadOverSeeds(settings, {0, 0, 0}), 1e-6);
    settings.decorrelate = true;
    const double elsewhere = spreadOverSeeds(settings, {3.37, -1.91, 0.6});
    // Beside the origin, octaves that meet there add up to the rays of a star.
    for (const glm::dvec3& point : {glm::dvec3(0), {0.02, 0.01, 0}}) {
      EXPECT_NEAR(spreadOverSeeds(settings, point) / elsewhere, 1, 0.15);
    }
  }
}

double correlationAcross(const Noise& noise, const glm::dvec3& step) {
  Random random(1);
  const std::vector<float> x = random.floats(4000, -100, 100);
  const std::vector<float> y = random.floats(4000, -100, 100);
  std::vector<float> here(x.size());
  std::vector<float> there(x.size());
  noise.sample({x, y}, {here});
  noise.shifted(step).sample({x, y}, {there});
  double products = 0;
  double squares = 0;
  for (std::size_t i = 0; i < x.size(); ++i) {
    products += here[i] * there[i];
    squares += here[i] * here[i];
  }
  return products / squares;
}

TEST(Decorrelate, EndsPerlinsPeriodOf256Cells) {
  for (const int octaves : {1, 4}) {
    NoiseSettings settings = {.dimensions = 2, .frequency = 1, .octaves = octaves};
    EXPECT_GT(correlationAcross(Noise(settings), {256, 0, 0}), 0.999);
    settings.decorrelate = true;
    for (const glm::dvec3& step :
         {glm::dvec3(256, 0, 0), {0, 256, 0}, {512, 512, 0}, {65536, 0, 0}}) {
      EXPECT_NEAR(correlationAcross(Noise(settings), step), 0, 0.08);
    }
  }
}

TEST(Decorrelate, IsContinuousWhereTwoRunsOfCellsMeet) {
  const Noise noise(
      {.type = NoiseType::Value, .dimensions = 2, .frequency = 1, .decorrelate = true});
  std::vector<float> x(30000);
  for (std::size_t i = 0; i < x.size(); ++i) {
    x[i] = static_cast<float>(i) / 50 - 300;
  }
  onEveryTarget([&] {
    std::vector<float> values(x.size());
    noise.sampleGrid({x, std::vector{0.3F}}, {values});
    for (std::size_t i = 1; i < x.size(); ++i) {
      ASSERT_LT(std::abs(values[i] - values[i - 1]), 1.9 / 50) << "the fade's steepest is 15/8";
    }
  });
}

TEST(Decorrelate, KeepsTheFastGridPath) {
  EXPECT_TRUE(Noise({.decorrelate = true}).plan().separable);
}

} // namespace
} // namespace curlscape::test
