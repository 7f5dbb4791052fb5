#include <gtest/gtest.h>

#include "curlscape/flow/surface_flow.h"
#include "curlscape/sphere/sphere_flow.h"
#include "sphere/spheres.h"

namespace curlscape::test {
namespace {

SphereFlow sphereFlowAfter(int steps, const SphereField& land, SurfaceFlowSettings settings) {
  settings.lifetime = 3600;
  SphereFlow flow(land, settings);
  for (int step = 0; step < steps; ++step) {
    flow.step();
  }
  return flow;
}

/// χ² for each degree of freedom, over cells of equal area. It is near 1 for an even spread.
double unevenness(const Particles& particles) {
  constexpr int side = 12;
  std::array<double, std::size_t{side} * side> counts{};
  for (std::size_t slot = 0; slot < particles.size(); ++slot) {
    const glm::vec3 p = glm::normalize(particles.position(slot));
    const glm::ivec2 cell = glm::min(
        glm::ivec2(glm::dvec2(placeOnMap(p).x + 0.5, (p.y + 1) / 2) * double{side}), side - 1);
    ++counts[cell.y * side + cell.x];
  }
  const double expected = static_cast<double>(particles.size()) / counts.size();
  double total = 0;
  for (const double count : counts) {
    total += (count - expected) * (count - expected) / expected;
  }
  return total / (counts.size() - 1);
}

TEST(SphereFlow, AtTheTopTheCurlTurnsAsItDoesOnTheSquare) {
  const SurfaceFlowSettings settings{.strength = 2};
  const glm::vec2 flat = surfaceVelocity(settings, HeightField({}, {}), {0, 0}, {0.3F, -0.7F});
  EXPECT_EQ(sphereVelocity(settings, {0, 1, 0}, {0.3F, 0, -0.7F}), glm::vec3(flat.x, 0, flat.y));
}

TEST(SphereFlow, CurlParticlesKeepTheirHeightAsTheyTravel) {
  for (const SurfaceSettings& surface : {SurfaceSettings{.strength = 0.4}, withEverything()}) {
    const SphereField land(hills, surface);
    const SurfaceFlowSettings settings{.strength = 0.5, .particles = 300};
    const Particles before = sphereFlowAfter(1, land, settings).particles();
    const Particles after = sphereFlowAfter(240, land, settings).particles();
    int followed = 0, moved = 0;
    for (std::size_t slot = 0; slot < after.size(); ++slot) {
      const glm::vec3 at = after.position(slot);
      EXPECT_NEAR(glm::length(at) - 1, land.sample(at).height, 1e-5);
      if (after.age[slot] > 3.99) {
        EXPECT_NEAR(glm::length(at), glm::length(before.position(slot)), 1e-5);
        ++followed;
        moved += glm::distance(at, before.position(slot)) > 0.02 ? 1 : 0;
      }
    }
    EXPECT_GT(followed, 280);
    EXPECT_GT(moved, 200);
  }
}

TEST(SphereFlow, CurlStaysEvenWhileDownhillSinksAndUphillClimbs) {
  const SphereField land(hills, {.strength = 0.4});
  const auto after = [&](SurfaceFlowMode mode) {
    return sphereFlowAfter(200, land, {.mode = mode, .strength = 0.5, .particles = 3000})
        .particles();
  };
  const auto meanHeight = [](const Particles& particles) {
    double total = 0;
    for (std::size_t slot = 0; slot < particles.size(); ++slot) {
      total += glm::length(particles.position(slot)) - 1;
    }
    return total / static_cast<double>(particles.size());
  };
  const Particles curl = after(SurfaceFlowMode::Curl), down = after(SurfaceFlowMode::Downhill);
  EXPECT_LT(unevenness(curl), 1.35);
  EXPECT_GT(unevenness(down), 8);
  EXPECT_LT(meanHeight(down), meanHeight(curl) - 0.03);
  EXPECT_GT(meanHeight(after(SurfaceFlowMode::Uphill)), meanHeight(curl) + 0.03);
  EXPECT_LT(measureDivergence(land, {}).relative, 0.01);
  EXPECT_GT(measureDivergence(land, {.mode = SurfaceFlowMode::Downhill}).relative, 0.5);
}

} // namespace
} // namespace curlscape::test
