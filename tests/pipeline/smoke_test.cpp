#include "curlscape/pipeline/smoke/smoke.h"

#include <numbers>
#include <numeric>

#include <gtest/gtest.h>

#include "curlscape/noise/parallel.h"
#include "curlscape/pipeline/smoke/splats.h"
#include "support/drawables.h"
#include "support/random.h"
#include "support/simd_targets.h"

namespace curlscape::test {
namespace {

/// A still, dense ball of radius 0.25 at the origin, with the sun in the east.
Scene ballOfSmoke(FlowLook look = FlowLook::Smoke) {
  Scene scene;
  scene.view = View::Flow;
  scene.flow = {.strength = 0, .particles = 4000, .lifetime = 0.5, .look = look, .density = 6};
  scene.light.azimuth = 90;
  scene.light.elevation = 0;
  return scene;
}

Simulation developed(const Scene& scene) {
  Simulation simulation(scene, terrainOf(scene));
  simulation.advance(40);
  return simulation;
}

template <typename Test>
double meanWhere(std::span<const Puff> puffs, float Puff::*value, const Test& test) {
  double sum = 0, count = 0;
  for (const Puff& puff : puffs) {
    sum += test(puff) ? puff.*value : 0;
    count += test(puff) ? 1 : 0;
  }
  return sum / count;
}

TEST(DensityGrid, FindsTheOpticalDepthOfAnEvenCube) {
  Random random(1);
  std::vector<Puff> puffs(60000);
  for (Puff& puff : puffs) { // Its side is 1, so the extinction is 3 for each unit of length.
    puff = {.position = random.vector(-0.5, 0.5), .radius = 0.01F, .extinction = 3.0F / 60000};
  }
  DensityGrid grid;
  grid.fill(puffs);
  DensityGrid::Values depths;
  grid.traceToward({0, 1, 0}, depths);
  EXPECT_NEAR(grid.read(depths, grid.placeOf({0, 0, 0})), 1.5, 0.25);
  EXPECT_NEAR(grid.depthAt(depths, {0.1, -4, 0}, {0, 1, 0}), 3, 0.35);
  EXPECT_EQ(grid.depthAt(depths, {2, -4, 0}, {0, 1, 0}), 0);
  grid.traceToward({-0.6, 0, 0.8}, depths);
  EXPECT_NEAR(grid.read(depths, grid.placeOf({0, 0, 0})), 3 * 0.5 / 0.8, 0.25);
}

TEST(LitSmoke, ShadowsItselfAndWhatLiesBehindIt) {
  Smoke smoke;
  smoke.update(developed(ballOfSmoke()));
  const auto mean = [&](float Puff::*light, const glm::vec3& side) {
    return meanWhere(smoke.puffs(), light,
                     [&](const Puff& puff) { return glm::dot(puff.position, side) > 0.15; });
  };
  EXPECT_GT(mean(&Puff::sun, {1, 0, 0}), 2.5 * mean(&Puff::sun, {-1, 0, 0}));
  EXPECT_GT(mean(&Puff::sky, {0, 1, 0}), 1.5 * mean(&Puff::sky, {0, -1, 0}));
  EXPECT_GT(smoke.shadowAt({-2, 0, 0}), 0.7);
  EXPECT_EQ(smoke.shadowAt({2, 0, 0}), 0);
  EXPECT_EQ(smoke.shadowAt({-2, 0, 1}), 0);
}

TEST(LitSmoke, GrowsThinsCoolsAndChangesColourOverALife) {
  Scene scene = ballOfSmoke(FlowLook::Fire);
  scene.flow.smokeColoring = {{0, rgb(0x000000)}, {1, rgb(0xffffff)}};
  const Simulation simulation = developed(scene);
  std::vector<Puff> puffs;
  makePuffs(simulation, puffs);
  const auto puffAt = [&](float lived) {
    const auto& remaining = simulation.particles()->remaining;
    return puffs[std::ranges::min_element(remaining, {},
                                          [&](float left) { return std::abs(1 - left - lived); }) -
                 remaining.begin()];
  };
  const Puff young = puffAt(0.05F), grown = puffAt(0.4F), old = puffAt(0.95F);
  EXPECT_GT(young.emission, 0);
  EXPECT_EQ(grown.emission, 0);
  EXPECT_NEAR(old.radius / scene.flow.size, 1 + 0.95 * (scene.flow.growth - 1), 0.1);
  EXPECT_GT(grown.extinction, 2 * young.extinction);
  EXPECT_GT(grown.extinction, 10 * old.extinction);
  EXPECT_GT(old.color.red, grown.color.red + 60);
  EXPECT_GT(flameColor(1900, 1).g, 2 * flameColor(1900, 0).g);
}

TEST(LitSmoke, IsTheSameOnAnyThreads) {
  const Simulation simulation = developed(ballOfSmoke(FlowLook::Fire));
  Smoke shared, alone;
  shared.update(simulation);
  const ThreadLimit limit(1);
  alone.update(simulation);
  EXPECT_TRUE(std::ranges::equal(shared.puffs(), alone.puffs(), [](const Puff& a, const Puff& b) {
    return a.sun == b.sun && a.sky == b.sky && a.radius == b.radius && a.firelight == b.firelight;
  }));
}

TEST(Splats, BlendFromFrontToBackAndHideBehindWhatIsOpaque) {
  const auto disc = [](float distance, const glm::vec3& light) {
    return Splat{{20.5, 16.5}, {10, 10}, 0.01F, 0, 0.01F, distance, 100, 0.5F, light / 2.0F};
  };
  const std::array splats = {disc(3, {0, 1, 0}), disc(1, {1, 0, 0})};
  onEveryTarget([&] {
    SplatImage image;
    image.resize({37, 35});
    const std::size_t middle = 16 * image.stride + 20;
    SplatBlender().blend(splats, image);
    EXPECT_FLOAT_EQ(image.red[middle], 0.5);
    EXPECT_FLOAT_EQ(image.green[middle], 0.25);
    EXPECT_FLOAT_EQ(image.transmittance[middle], 0.25);
    EXPECT_NEAR(std::accumulate(image.red.begin(), image.red.end(), 0.0),
                0.5 * std::numbers::pi * 100 / 3, 0.1);
    image.opaqueDistance[middle] = 2;
    SplatBlender().blend(splats, image);
    EXPECT_EQ(image.green[middle], 0);
  });
}

} // namespace
} // namespace curlscape::test
