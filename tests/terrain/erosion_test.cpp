#include <algorithm>
#include <cmath>

#include <glm/geometric.hpp>
#include <gtest/gtest.h>
#include <rapidcheck/gtest.h>

#include "curlscape/scene/presets.h"
#include "curlscape/scene/scene_file.h"
#include "curlscape/terrain/height_field.h"
#include "support/differences.h"
#include "support/random.h"
#include "support/simd_targets.h"

namespace curlscape::test {
namespace {

Results along(const HeightField& field, const LinePoints& line) {
  Results found(line.x.size());
  field.sample(line.x, line.z, {found.value, found.dx, found.dz});
  return found;
}

/// The worst of some short lines, each as a share of the steepness that the terrain has there.
double worstSlopeError(const HeightField& field, Random& random, int lines) {
  constexpr double shortestLine = 3e-4; // The rise along a shorter one is lost in float rounding.
  const double finest = field.frequencies().max;
  double worst = 0;
  for (int i = 0; i < lines; ++i) {
    const double angle = random.real(0, 7);
    const double length = std::max(0.1 / finest, shortestLine);
    const LinePoints line(glm::dvec3(length),
                          length * glm::dvec3(std::cos(angle), 0, std::sin(angle)), 1000);
    const Results found = along(field.shifted(random.vector(-0.5, 0.5)), line);
    const auto [low, high] = std::ranges::minmax(found.value);
    worst =
        std::max(worst, line.slopeError(found) / (field.typicalSlope() + (high - low) / length));
  }
  return worst;
}

RC_GTEST_PROP(Erosion, KeepsTheGradientExact, (std::uint64_t seed)) {
  Random random(seed);
  NoiseSettings noise = random.anyNoise();
  noise.octaves = random.integer(1, 4);
  noise.fade = static_cast<Fade>(random.integer(0, 2));
  SurfaceSettings surface = random.erodedSurface();
  surface.gullies *= 1.5;
  surface.gullyDetail = random.integer(1, 5);
  RC_ASSERT(worstSlopeError(HeightField(noise, surface), random, 12) < 0.01);
}

TEST(Erosion, KeepsTheGradientExactInEveryPreset) {
  Random random(1);
  for (const Preset& preset : allPresets()) {
    const Scene scene = preset.scene();
    if (scene.surface.gullies > 0 || scene.surface.slopeDamping > 0) {
      EXPECT_LT(worstSlopeError(HeightField(scene.noise, scene.surface), random, 100), 0.002)
          << preset.name;
    }
  }
}

TEST(Erosion, MakesNoCliffOfACrease) {
  for (const char* change :
       {"noise.type=voronoi-f1", "noise.type=voronoi-f2", "noise.type=voronoi-f2-f1",
        "noise.dimensions=1", "noise.dimensions=3", "noise.type=perlin", "noise.type=value"}) {
    Scene scene = loadScene("glacier");
    applyAssignment(scene, change);
    scene.noise.fade = Fade::Linear;
    scene.surface.gullies = 1.4;
    scene.surface.slopeDamping = 0.5;
    const LinePoints line({-0.5, 0, -0.3}, {1, 0, 0.7}, 40000);
    const Results found = along(HeightField(scene.noise, scene.surface), line);
    const auto [low, high] = std::ranges::minmax(found.value);
    for (std::size_t i = 0; i + 1 < line.x.size(); ++i) {
      const double unexplained = found.value[i + 1] - found.value[i] - line.riseBySlopes(found, i);
      ASSERT_LT(std::abs(unexplained), 0.001 * (high - low)) << change;
    }
  }
}

RC_GTEST_PROP(Erosion, StaysFiniteAndInRange, (std::uint64_t seed)) {
  Random random(seed);
  const HeightField field(random.anyNoise(), random.erodedSurface());
  const std::vector<float> lines = random.floats(23, -0.5, 0.5);
  Results found(lines.size() * lines.size());
  field.sampleGrid(lines, lines, {found.value, found.dx, found.dz});
  for (std::size_t i = 0; i < found.value.size(); ++i) {
    RC_ASSERT(found.value[i] >= field.range().min - 1e-5);
    RC_ASSERT(found.value[i] <= field.range().max + 1e-5);
    RC_ASSERT(std::isfinite(found.dx[i] + found.dz[i]));
  }
}

RC_GTEST_PROP(Erosion, TilesWhenSeamless, (std::uint64_t seed)) {
  Random random(seed);
  NoiseSettings noise = random.anyNoise();
  noise.seamless = true;
  const HeightField field(noise, random.erodedSurface());
  const double along = random.real(-0.5, 0.5);
  RC_ASSERT(field.sample(-0.5, along).height == field.sample(0.5, along).height);
  RC_ASSERT(std::abs(field.sample(-1e-7, along).height - field.sample(1e-7, along).height) < 1e-4);
  RC_ASSERT(std::abs(field.sample(along, -1e-7).height - field.sample(along, 1e-7).height) < 1e-4);
}

TEST(Erosion, SlopeDampingDividesEachOctaveByItsSteepness) {
  const NoiseSettings noise = {.dimensions = 2, .frequency = 3, .octaves = 2};
  const glm::dvec3 point(0.21, -0.37, 0);
  glm::vec3 steepness(0);
  double expected = 0;
  for (const auto& [frequency, weight] : {std::pair(3.0F, 2.0 / 3), {6.0F, 1.0 / 3}}) {
    const NoiseSample octave = Noise({.dimensions = 2, .frequency = frequency}).sample(point);
    steepness += octave.gradient / frequency;
    expected += weight * octave.value / (1 + 1.5 * glm::dot(steepness, steepness)) / 2;
  }
  EXPECT_NEAR(HeightField(noise, {.slopeDamping = 1.5}).sample(point.x, point.y).height, expected,
              1e-6);
}

TEST(Erosion, AgreesOnEveryTarget) {
  const HeightField field({.type = NoiseType::Simplex, .octaves = 3},
                          {.slopeDamping = 1, .gullies = 0.6});
  const HeightSample best = field.sample(0.1, 0.3);
  onEveryTarget([&] {
    EXPECT_NEAR(field.sample(0.1, 0.3).height, best.height, 1e-5);
    EXPECT_NEAR(field.sample(0.1, 0.3).slope.x, best.slope.x, 1e-2);
  });
}

TEST(Erosion, ChunksOfAWorldJoin) {
  const SurfaceSettings surface = {.gullies = 0.6};
  const HeightField west({.octaves = 3, .offset = {1e6, 0, 0}}, surface);
  const HeightField east({.octaves = 3, .offset = {1e6 + 1, 0, 0}}, surface);
  EXPECT_NEAR(west.sample(0.5, 0.2).height, east.sample(-0.5, 0.2).height, 1e-5);
}

void expectReleasedTerrain(const NoiseSettings& noise, const SurfaceSettings& surface,
                           const std::array<HeightSample, 3>& released) {
  const std::array<float, 3> x = {0.125F, -0.4375F, 0.3125F};
  const std::array<float, 3> z = {0.375F, 0.0625F, -0.25F};
  onEveryTarget([&] {
    Results grid(9);
    HeightField(noise, surface).sampleGrid(x, z, {grid.value, grid.dx, grid.dz});
    for (std::size_t i = 0; i < 3; ++i) {
      EXPECT_NEAR(grid.value[4 * i], released[i].height, 5e-6);
      EXPECT_LT(glm::distance({grid.dx[4 * i], grid.dz[4 * i]}, released[i].slope), 5e-3);
    }
  });
}

// Saved scenes must keep their terrain. The figures are from `curlscape sample` at commit f47c4ae.
TEST(Erosion, GivesTheTerrainOfFormat1) {
  expectReleasedTerrain({.type = NoiseType::Perlin, .dimensions = 3, .frequency = 4, .octaves = 6},
                        {.slopeDamping = 0.5, .gullies = 1},
                        {{{0.0518284F, {2.5616F, -2.4156F}},
                          {0.0339465F, {1.1565F, 0.3156F}},
                          {0.0587977F, {0.3567F, -0.7125F}}}});
  expectReleasedTerrain(
      {.type = NoiseType::Simplex, .dimensions = 2, .frequency = 4, .octaves = 3, .seamless = true},
      {.gullies = 1, .island = 0.8},
      {{{-0.3091175F, {0.9269F, -3.0558F}},
        {-0.3874496F, {1.7452F, -0.5188F}},
        {-0.2523265F, {-2.2217F, 0.2965F}}}});
  expectReleasedTerrain({.type = NoiseType::Value,
                         .dimensions = 2,
                         .frequency = 4,
                         .octaves = 2,
                         .fractal = Fractal::Ridged,
                         .warp = 0.4},
                        {.slopeDamping = 0.2, .gullies = 1},
                        {{{-0.1501872F, {0.0174F, 2.8502F}},
                          {0.0606350F, {5.0900F, 0.7732F}},
                          {-0.0205202F, {-0.4063F, 3.8977F}}}});
}

TEST(Island, SinksTheEdgesToTheBottom) {
  const HeightField island({}, {.strength = 0.4, .island = 1});
  EXPECT_NEAR(island.sample(0.5, 0.1).height, -0.2, 1e-6);
  EXPECT_NEAR(island.sample(0, 0).height, HeightField({}, {.strength = 0.4}).sample(0, 0).height,
              1e-6);
}

} // namespace
} // namespace curlscape::test
