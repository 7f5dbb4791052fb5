#include <glm/geometric.hpp>
#include <gtest/gtest.h>
#include <rapidcheck/gtest.h>

#include "curlscape/noise/parallel.h"
#include "flow/wind.h"

namespace curlscape::test {
namespace {

bool areAllInOpenAir(const VolumeFlow& flow) {
  const Particles& p = flow.particles();
  for (std::size_t slot = 0; slot < p.size(); ++slot) {
    if (!(p.y[slot] >= flow.ground().land->groundAt(p.x[slot], p.z[slot]))) {
      return false;
    }
    for (const Obstacle& sphere : flow.field().settings().obstacles) {
      if (glm::distance(glm::dvec3(p.position(slot)), sphere.center) < sphere.radius - 1e-6) {
        return false;
      }
    }
  }
  return true;
}

RC_GTEST_PROP(WindParticles, AreNeverUnderTheGroundEvenAsItChanges, (std::uint64_t seed)) {
  Random random(seed);
  FlowSettings settings = anyWind(random);
  settings.particles = 60;
  settings.emitterDirection = random.vector(-1, 1);
  settings.birthSpeed = random.chance() ? random.real(-2, 2) : 0;
  settings.field = static_cast<FlowField>(random.integer(0, 2));
  static const std::array lands = {windLand(1), windLand(2, 0.01)};
  VolumeFlow flow(settings, {lands[0]});
  for (int round = 0; round < 10; ++round) {
    RC_ASSERT(areAllInOpenAir(flow));
    round == 5 ? flow.configure(settings, {lands[1]}) : flow.advance(random.integer(1, 8));
  }
}

TEST(WindParticles, FollowTheFieldAsAFineIntegratorDoes) {
  const FlowSettings settings = {.noise = {.frequency = 3},
                                 .strength = 0.01,
                                 .wind = {0.1, 0, 0.04},
                                 .particles = 40,
                                 .lifetime = 3000,
                                 .emitter = Emitter::Ground,
                                 .terrain = true,
                                 .channel = 0.6};
  FlowSettings shortLived = settings;
  shortLived.lifetime = 1; // So that they are born near the square.
  VolumeFlow flow(shortLived, {windLand(3)});
  flow.configure(settings);
  const Particles start = flow.particles();
  flow.advance(120);
  for (std::size_t slot = 0; slot < start.size(); ++slot) {
    constexpr float dt = 1.0F / 300;
    glm::vec3 point = start.position(slot);
    for (int step = 0; step < 600; ++step) {
      point += dt * flow.field().sample(point + dt / 2 * flow.field().sample(point));
    }
    EXPECT_LT(glm::distance(flow.particles().position(slot), point),
              0.02 * glm::distance(start.position(slot), point));
  }
}

TEST(WindParticles, AreTheSameInAnyBatchesOnAnyThreads) {
  Random random(5);
  FlowSettings settings = anyWind(random);
  settings.obstacles.clear();
  settings.particles = 1500;
  VolumeFlow together(settings, {windLand(1)});
  VolumeFlow singly = together;
  together.advance(50);
  const ThreadLimit limit(1);
  for (int step = 0; step < 50; ++step) {
    singly.step();
  }
  EXPECT_EQ(together.particles().x, singly.particles().x);
  EXPECT_EQ(together.particles().y, singly.particles().y);
  EXPECT_EQ(together.particles().vz, singly.particles().vz);
}

TEST(WindParticles, LoopExactly) {
  for (std::uint64_t seed = 0; seed < 8; ++seed) {
    Random random(seed);
    FlowSettings settings = anyWind(random);
    settings.loop = 0.5;
    settings.bursts = random.integer(0, 2);
    settings.birthSpeed = random.integer(0, 1) * 0.1;
    VolumeFlow flow(settings, {windLand(1)});
    flow.settleIntoLoop();
    const Particles start = flow.particles();
    flow.advance(15);
    EXPECT_NE(flow.particles().x, start.x);
    flow.advance(15);
    EXPECT_EQ(flow.particles().x, start.x) << seed;
    EXPECT_EQ(flow.particles().y, start.y) << seed;
  }
}

TEST(WindParticles, AnEmitterThatIsSetBelowTheGroundStandsOnIt) {
  const SharedWindTerrain land = windLand(1);
  const VolumeFlow flow(
      {.particles = 1, .emitterRadius = 0, .emitterCenter = {0.1, -0.45, 0}, .terrain = true},
      {land});
  EXPECT_NEAR(flow.particles().y[0], land->groundAt(0.1, 0), 1e-4);
}

TEST(WindParticles, TheGroundEmitsWhereTheCameraLooksAndAtTheChosenHeights) {
  const SharedWindTerrain land = windLand(1);
  FlowSettings settings = {.particles = 500, .emitter = Emitter::Ground, .terrain = true};
  const Particles near = VolumeFlow(settings, {land, {{3, -2}, 0.5}}).particles();
  settings.emitterMinHeight = 0.7;
  const Particles high = VolumeFlow(settings, {land}).particles();
  for (std::size_t slot = 0; slot < near.size(); ++slot) {
    EXPECT_LE(std::max(std::abs(near.x[slot] - 3), std::abs(near.z[slot] + 2)), 0.25);
    EXPECT_LT(near.y[slot] - land->groundAt(near.x[slot], near.z[slot]), 0.21 * land->relief());
    EXPECT_GT(land->groundAt(high.x[slot], high.z[slot]),
              land->range().min + 0.65 * land->relief());
  }
}

} // namespace
} // namespace curlscape::test
