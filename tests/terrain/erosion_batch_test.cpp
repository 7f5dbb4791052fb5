// Grids and close points take short cuts through erosion, which must not show in the results.

#include <cmath>
#include <limits>

#include <gtest/gtest.h>
#include <rapidcheck/gtest.h>

#include "curlscape/terrain/height_field.h"
#include "support/random.h"
#include "support/simd_targets.h"

namespace curlscape::test {
namespace {

using Line = std::span<const float>;

/// Evenly spaced, from far closer than a gully's width to far wider.
std::vector<float> randomLine(Random& random, int count) {
  const double start = random.real(-0.5, 0.5);
  const double step = std::pow(10, random.real(-3.5, -1.5)) * (random.chance() ? 1 : -1);
  std::vector<float> line(count);
  for (int i = 0; i < count; ++i) {
    line[i] = static_cast<float>(start + step * i);
  }
  return line;
}

NoiseSettings separableNoise(Random& random) {
  NoiseSettings noise = random.plainNoise();
  noise.type = random.chance() ? NoiseType::Perlin : NoiseType::Value;
  noise.dimensions = random.integer(2, 3);
  noise.rotation = glm::dvec3(0);
  noise.decorrelate = random.chance();
  noise.fade = static_cast<Fade>(random.integer(0, 3));
  return noise;
}

Results onGrid(const HeightField& field, Line x, Line z) {
  Results found(x.size() * z.size());
  field.sampleGrid(x, z, {found.value, found.dx, found.dz});
  return found;
}

Results atPoints(const HeightField& field, Line x, Line z) {
  Results found(x.size());
  field.sample(x, z, {found.value, found.dx, found.dz});
  return found;
}

std::array<float, 3> entry(const Results& results, std::size_t i) {
  return {results.value[i], results.dx[i], results.dz[i]};
}

RC_GTEST_PROP(ErodedGrid, AgreesWithItsPoints, (std::uint64_t seed)) {
  Random random(seed);
  const HeightField field(random.chance(0.7) ? separableNoise(random) : random.anyNoise(),
                          random.erodedSurface());
  const std::vector<float> x = randomLine(random, random.integer(1, 20));
  const std::vector<float> z = randomLine(random, random.integer(1, 20));
  onEveryTarget([&] {
    const Results grid = onGrid(field, x, z);
    for (std::size_t row = 0; row < z.size(); ++row) {
      const Results points = atPoints(field, x, std::vector<float>(x.size(), z[row]));
      for (std::size_t column = 0; column < x.size(); ++column) {
        const auto [height, dx, dz] = entry(grid, row * x.size() + column);
        RC_ASSERT(std::abs(height - points.value[column]) < 1e-5);
        RC_ASSERT(std::hypot(dx - points.dx[column], dz - points.dz[column]) <
                  1e-3 * (1 + std::hypot(dx, dz)));
      }
    }
  });
}

RC_GTEST_PROP(ErodedGrid, MatchesAnyPartOfItselfBitForBit, (std::uint64_t seed)) {
  Random random(seed);
  const HeightField field(random.chance() ? separableNoise(random) : random.anyNoise(),
                          random.erodedSurface());
  const std::vector<float> x = randomLine(random, 21);
  const std::vector<float> z = randomLine(random, 19);
  const std::size_t column = random.integer(0, 18);
  const std::size_t row = random.integer(0, 17);
  onEveryTarget([&] {
    const Results whole = onGrid(field, x, z);
    const Results part = onGrid(field, Line(x).subspan(column, 3), Line(z).subspan(row, 2));
    for (std::size_t i = 0; i < 6; ++i) {
      RC_ASSERT(entry(part, i) == entry(whole, (row + i / 3) * x.size() + column + i % 3));
    }
  });
}

TEST(ErodedGrid, IsWholeWhenWiderThanOneTask) {
  Random random(1);
  const HeightField field({.type = NoiseType::Simplex}, {.gullies = 1, .gullyDetail = 1});
  const std::vector<float> x = random.floats(1030, -0.5, 0.5);
  const std::vector<float> z = random.floats(18, -0.5, 0.5);
  const Results grid = onGrid(field, x, z);
  for (std::size_t row = 0; row < z.size(); ++row) {
    const Results points = atPoints(field, x, std::vector<float>(x.size(), z[row]));
    EXPECT_TRUE(
        std::ranges::equal(points.value, Line(grid.value).subspan(row * x.size(), x.size())));
  }
}

RC_GTEST_PROP(ErodedPoints, DoNotDependOnAStrayNeighbour, (std::uint64_t seed)) {
  Random random(seed);
  SurfaceSettings surface = random.erodedSurface();
  surface.gullies = 1;
  const HeightField field(random.anyNoise(), surface);
  const std::vector<float> x = randomLine(random, 32);
  const std::vector<float> z = randomLine(random, 32);
  const std::array strays = {100.5F, -1e30F, std::numeric_limits<float>::infinity(),
                             std::numeric_limits<float>::quiet_NaN()};
  const std::size_t stray = random.integer(0, 31);
  std::vector<float> strayX = x;
  strayX[stray] = strays[random.integer(0, 3)];
  onEveryTarget([&] {
    const Results close = atPoints(field, x, z);
    const Results apart = atPoints(field, strayX, z);
    for (std::size_t i = 0; i < x.size(); ++i) {
      RC_ASSERT(i == stray || entry(close, i) == entry(apart, i));
    }
  });
}

} // namespace
} // namespace curlscape::test
