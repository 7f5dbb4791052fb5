#include <algorithm>
#include <gtest/gtest.h>
#include <set>

#include "curlscape/flow/divergence.h"
#include "curlscape/flow/volume_flow.h"
#include "support/random.h"

namespace curlscape::test {

namespace {

FlowSettings loopingFlow(Random& random) {
  FlowSettings flow{.noise = {.type = NoiseType::Simplex, .octaves = 2},
                    .morphSpeed = random.real(0.1, 0.5),
                    .rise = 0.3,
                    .spread = true,
                    .timeScale = random.real(0.5, 2.5),
                    .particles = random.integer(40, 90),
                    .lifetime = std::exp(random.real(-2, 1.5)),
                    .obstacles = {{{0, 0.3, 0}, 0.1}}};
  flow.loop = random.integer(20, 70) * stepSeconds;
  return flow;
}

std::multiset<std::array<float, 6>> statesOf(const Particles& p) {
  std::multiset<std::array<float, 6>> states;
  for (std::size_t slot = 0; slot < p.size(); ++slot) {
    states.insert({p.x[slot], p.y[slot], p.z[slot], p.vx[slot], p.age[slot], p.remaining[slot]});
  }
  return states;
}

TEST(Loop, TheFieldRepeatsNeverRestsAndHasNoDivergence) {
  Random random(1);
  for (int trial = 0; trial < 10; ++trial) {
    FlowSettings flow = loopingFlow(random);
    flow.obstacles.clear();
    std::vector<glm::vec3> points(40);
    std::ranges::generate(points, [&] { return random.vector(-0.5, 0.5); });
    const auto change = [&](double from, double to) {
      double sum = 0;
      for (const glm::vec3& point : points) {
        sum += glm::distance(VelocityField(flow, from).sample(point),
                             VelocityField(flow, to).sample(point));
      }
      return sum;
    };
    const double time = random.real(0, 9);
    EXPECT_LT(change(time, time + 3 * flow.loop), 1e-4);
    EXPECT_NEAR(change(flow.loop - 0.001, flow.loop + 0.001) / change(time, time + 0.002), 1, 0.4);
    EXPECT_LT(measureDivergence(VelocityField(flow, time), points).relative, 0.01);
  }
}

TEST(Loop, ParticlesRepeatBitForBitFromTheStartWithNewIds) {
  Random random(2);
  for (int trial = 0; trial < 20; ++trial) {
    const FlowSettings settings = loopingFlow(random);
    VolumeFlow flow(settings);
    flow.settleIntoLoop();
    const Particles start = flow.particles();
    float oldest = 0;
    for (long step = 1; step <= 2 * stepsIn(settings.loop); ++step) {
      flow.step();
      ASSERT_EQ(statesOf(flow.particles()) == statesOf(start), step % stepsIn(settings.loop) == 0)
          << step;
      oldest = std::max(oldest, std::ranges::max(flow.particles().age));
    }
    EXPECT_NEAR(oldest / settings.lifetime, 1, 0.5);
    EXPECT_NE(flow.particles().generation, start.generation);
  }
}

} // namespace

} // namespace curlscape::test
