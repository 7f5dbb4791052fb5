#include "curlscape/terrain/height_field.h"

#include <gtest/gtest.h>
#include <rapidcheck/gtest.h>

#include "curlscape/terrain/region.h"
#include "support/random.h"

namespace curlscape::test {
namespace {

RC_GTEST_PROP(HeightField, IsTheNoiseAtXZScaledByTheAmplitude, (std::uint64_t seed)) {
  Random random(seed);
  const NoiseSettings noise = random.anyNoise();
  const SurfaceSettings surface = {.strength = random.real(0, 1), .damping = random.chance()};
  const glm::dvec3 p = random.vector(-0.5, 0.5);
  const double value = Noise(noise).sample({p.x, p.z, 0}).value;
  const double level = isSigned(noise.type) ? (value + 1) / 2 : value;
  const double amplitude = surface.strength / (surface.damping ? noise.frequency : 1);
  RC_ASSERT(std::abs(HeightField(noise, surface).sample(p.x, p.z).height -
                     amplitude * (level - 0.5)) < 5e-5);
}

RC_GTEST_PROP(HeightField, ShiftedIsTheSameWorld, (std::uint64_t seed)) {
  Random random(seed);
  const HeightField field(random.anyNoise(), random.erodedSurface());
  const glm::dvec2 by = random.vector(-1, 1) * (random.chance() ? 0.3 : 1e6);
  const glm::dvec2 p = random.vector(-0.5, 0.5);
  RC_ASSERT(std::abs(field.shifted(by).sample(p.x, p.y).height -
                     field.sample(p.x + by.x, p.y + by.y).height) < 5e-5);
}

RC_GTEST_PROP(Region, GivesItsPointsTheirWorldHeights, (std::uint64_t seed)) {
  Random random(seed);
  const HeightField field(random.anyNoise(), random.erodedSurface());
  const double extent = std::pow(10, random.real(-4, 0.3));
  const glm::dvec2 center = random.vector(-1e6, 1e6);
  std::vector<double> x;
  std::vector<double> z;
  for (int i = 0; i < 5; ++i) {
    x.push_back(center.x + extent * (i / 4.0 - 0.5));
    z.push_back(center.y - extent * (i / 4.0 - 0.5));
  }
  Results found(25);
  sampleRegion(field, extent, x, z, {found.value, found.dx, found.dz});
  for (std::size_t i = 0; i < 25; ++i) {
    RC_ASSERT(std::abs(found.value[i] - field.sample(x[i % 5], z[i / 5]).height) < 1e-4);
  }
}

TEST(Filter, TakesOutOnlyTheOctavesThatAreTooFine) {
  const HeightField twelve({.frequency = 2, .octaves = 12}, {});
  const HeightField six({.frequency = 2, .octaves = 6}, {});
  const float reweighted = (2 - 0x1p-5F) / (2 - 0x1p-11F);
  // The sixth octave has 0.3 cells to a sample, and the seventh 0.6.
  const glm::vec2 slope = twelve.filtered(0.3 / 64).sample(0.1, 0.2).slope;
  EXPECT_NEAR(slope.x, reweighted * six.sample(0.1, 0.2).slope.x, 1e-4);
  EXPECT_EQ(six.filtered(0.001).sample(0.1, 0.2).slope, six.sample(0.1, 0.2).slope);
}

TEST(Filter, KeepsTheMeanHeight) {
  const HeightField field({.type = NoiseType::Value, .frequency = 100}, {});
  EXPECT_NEAR(field.filtered(0.1).sample(0.1, 0.2).height, 0, 0.03);
}

TEST(HeightField, RefusesWhatItCannotCompute) {
  EXPECT_THROW(HeightField({}, {.gullies = 1, .gullyScale = 0}), std::invalid_argument);
  EXPECT_THROW(HeightField({}, {.strength = NAN}), std::invalid_argument);
}

} // namespace
} // namespace curlscape::test
