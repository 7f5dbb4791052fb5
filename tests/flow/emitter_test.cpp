#include <algorithm>

#include <glm/geometric.hpp>
#include <gtest/gtest.h>

#include "curlscape/flow/volume_flow.h"

namespace curlscape::test {
namespace {

FlowSettings stillAir(Emitter emitter) {
  return {.strength = 0,
          .particles = 2000,
          .lifetime = 1000,
          .emitter = emitter,
          .emitterRadius = 0.5,
          .emitterCenter = {1, 2, 3},
          .emitterDirection = {0, 3, 4},
          .emitterThickness = 0};
}

TEST(Emitters, ADiscARingAndALineLieAcrossTheirDirection) {
  // The share that lies within half of the radius.
  for (const auto& [emitter, inner] :
       {std::pair(Emitter::Disc, 0.25), {Emitter::Ring, 0}, {Emitter::Line, 0.5}}) {
    const Particles particles = VolumeFlow(stillAir(emitter)).particles();
    double within = 0;
    for (std::size_t slot = 0; slot < particles.size(); ++slot) {
      const glm::vec3 offset = particles.position(slot) - glm::vec3(1, 2, 3);
      EXPECT_NEAR(glm::dot(offset, {0, 0.6, 0.8}), 0, 1e-5);
      EXPECT_LE(glm::length(offset), 0.50001);
      EXPECT_TRUE(emitter != Emitter::Line || std::abs(offset.y) < 1e-5);
      within += glm::length(offset) < 0.25 ? 1.0 / 2000 : 0;
    }
    EXPECT_NEAR(within, inner, 0.01);
  }
}

TEST(Emitters, TheSpeedAtBirthIsLostToDrag) {
  FlowSettings settings = stillAir(Emitter::Disc);
  settings.birthSpeed = 2;
  settings.drag = 3;
  VolumeFlow flow(settings);
  const glm::vec3 start = flow.particles().position(7);
  flow.advance(60);
  const auto travel = static_cast<float>(2 * (1 - std::exp(-3.0)) / 3);
  EXPECT_LT(glm::distance(flow.particles().position(7), start + travel * glm::vec3(0, 0.6, 0.8)),
            1e-3);
}

TEST(Emitters, BurstsBearAllTheirParticlesInAFewSteps) {
  for (const double loop : {0, 2}) {
    FlowSettings settings = stillAir(Emitter::Ring);
    settings.lifetime = 2;
    settings.bursts = 4;
    settings.burstLength = 0.05;
    settings.loop = loop;
    VolumeFlow flow(settings);
    flow.advance(130);
    int busySteps = 0;
    long births = 0;
    for (int step = 0; step < 120; ++step) {
      flow.step();
      const long born = std::ranges::count(flow.particles().age, 0.0F);
      busySteps += born > 0 ? 1 : 0;
      births += born;
    }
    EXPECT_NEAR(births, 2000, 20) << loop;
    EXPECT_TRUE(busySteps >= 4 && busySteps <= 4 * 5) << busySteps;
  }
}

} // namespace
} // namespace curlscape::test
