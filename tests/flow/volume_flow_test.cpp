#include "curlscape/flow/volume_flow.h"

#include <algorithm>
#include <map>

#include <glm/geometric.hpp>
#include <gtest/gtest.h>
#include <rapidcheck/gtest.h>

#include "curlscape/flow/divergence.h"
#include "curlscape/noise/parallel.h"
#include "support/random.h"

namespace curlscape::test {
namespace {

std::vector<glm::vec3> pointsOutside(const FlowSettings& settings, Random& random) {
  std::vector<glm::vec3> points;
  while (points.size() < 60) {
    const glm::vec3 point = random.vector(-0.5, 0.5);
    if (outsideObstacles(settings.obstacles, point) == point) {
      points.push_back(point);
    }
  }
  return points;
}

double divergenceOf(const FlowSettings& settings) {
  Random random(1);
  return measureDivergence(VelocityField(settings, 3), pointsOutside(settings, random)).relative;
}

FlowSettings obstructedFlow(Random& random) {
  FlowSettings settings = {
      .noise = {.dimensions = random.integer(2, 3), .seed = random.integer(0, 99)},
      .morphSpeed = 0.1,
      .wind = random.vector(-0.3, 0.3),
      .rise = random.real(0, 0.5)};
  for (int count = random.integer(1, 8); count > 0; --count) {
    settings.obstacles.push_back({random.vector(-0.4, 0.4), random.real(0.08, 0.2)});
  }
  return settings;
}

Particles after(int steps, const FlowSettings& settings) {
  VolumeFlow flow(settings);
  for (int step = 0; step < steps; ++step) {
    flow.step();
  }
  return flow.particles();
}

RC_GTEST_PROP(VelocityField, FollowsTheFormulas, (std::uint64_t seed)) {
  Random random(seed);
  FlowSettings settings = {.noise = random.plainNoise(), .strength = 0.3, .morphSpeed = 0.7};
  settings.noise.type = NoiseType::Perlin;
  const double seconds = 36000; // Ten hours of morphing.
  const double morph = 0.7 * seconds;
  const glm::vec3 p = random.vector(-0.5, 0.5);
  const auto slopes = [&](double x, double y, double z) {
    return 0.3F * Noise(settings.noise).sample({x, y, z}).gradient;
  };
  const glm::vec3 a = slopes(p.z, p.y, p.x + morph);
  const glm::vec3 b = slopes(p.x + 100.0, p.z, p.y + morph);
  const glm::vec3 e = slopes(p.y, p.x + 100.0, p.z + morph);
  const glm::vec3 j = slopes(p.x, p.y, p.z + morph);
  const auto found = [&](FlowField field) {
    settings.field = field;
    return VelocityField(settings, seconds).sample(p);
  };
  RC_ASSERT(glm::distance(found(FlowField::Curl), {e.x - b.y, a.x - e.y, b.x - a.y}) < 1e-3);
  RC_ASSERT(glm::distance(found(FlowField::FlatCurl), {j.y - j.z, j.z - j.x, j.x - j.y}) < 1e-3);
  RC_ASSERT(glm::distance(found(FlowField::Gradient), j) < 1e-3);
}

TEST(VelocityField, CurlsAreFreeOfDivergence) {
  EXPECT_LT(divergenceOf({.noise = {.octaves = 3, .rotation = {10, 20, 30}}, .morphSpeed = 1}),
            0.002);
  EXPECT_LT(divergenceOf({.noise = {.type = NoiseType::Simplex, .dimensions = 2}}), 0.002);
  EXPECT_LT(divergenceOf({.field = FlowField::FlatCurl}), 0.002);
  EXPECT_LT(divergenceOf({.rise = 1, .spread = true}), 0.002);
}

TEST(VelocityField, TheOthersHaveSourcesAndSinks) {
  EXPECT_GT(divergenceOf({.field = FlowField::Gradient}), 0.5);
  EXPECT_GT(divergenceOf({.normalize = true}), 0.2);
  EXPECT_GT(divergenceOf({.strength = 0, .rise = 1}), 0.9);
}

TEST(VelocityField, WindRiseAndNormalize) {
  EXPECT_EQ(VelocityField({.strength = 0, .wind = {1, 2, 3}, .rise = 1}).sample({0, 1, 0}),
            glm::vec3(1, 2.5, 3));
  EXPECT_FLOAT_EQ(VelocityField({.strength = 0, .rise = 1}).sample({0, -1, 0}).y, 10);
  EXPECT_FLOAT_EQ(
      glm::length(VelocityField({.strength = 0.4, .normalize = true}).sample({0.1, 0.2, 0.3})),
      0.4F);
}

TEST(VelocityField, FiniteAndBakedDerivativesComeCloseToTheExactOnes) {
  const NoiseSettings noise = {.dimensions = 2, .seamless = true};
  const auto sample = [&](FlowDerivatives way, double epsilon) {
    return VelocityField({.noise = noise, .derivatives = way, .epsilon = epsilon})
        .sample({0.13, -0.29, 0.41});
  };
  const glm::vec3 exact = sample(FlowDerivatives::Analytical, 0);
  EXPECT_LT(glm::distance(sample(FlowDerivatives::Finite, 1e-3), exact), 1e-3 * glm::length(exact));
  EXPECT_GT(glm::distance(sample(FlowDerivatives::Finite, 0.5), exact), 0.3 * glm::length(exact));
  EXPECT_LT(glm::distance(sample(FlowDerivatives::Baked, 0), exact), 0.03 * glm::length(exact));
}

RC_GTEST_PROP(Obstacles, NothingFlowsThroughThemAndNothingDiverges, (std::uint64_t seed)) {
  Random random(seed);
  const FlowSettings settings = obstructedFlow(random);
  const VelocityField field(settings, 2);
  const std::vector<glm::vec3> points = pointsOutside(settings, random);
  float typicalSpeed = 0;
  for (const glm::vec3& point : points) {
    typicalSpeed += glm::length(field.sample(point)) / static_cast<float>(points.size());
  }
  for (const Obstacle& obstacle : settings.obstacles) {
    const glm::dvec3 normal = glm::normalize(random.vector(-1, 1));
    const glm::dvec3 velocity = field.sample(obstacle.center + obstacle.radius * normal);
    RC_ASSERT(std::abs(glm::dot(velocity, normal)) < 1e-3 * typicalSpeed);
  }
  RC_ASSERT(measureDivergence(field, points).relative < 0.005);
}

TEST(Obstacles, NoParticleIsEverInside) {
  Random random(3);
  for (int trial = 0; trial < 6; ++trial) {
    FlowSettings settings = obstructedFlow(random);
    settings.particles = 200;
    settings.field = static_cast<FlowField>(trial % 3);
    VolumeFlow flow(settings);
    double nearest = 1;
    for (int step = 0; step < 90; ++step, flow.step()) {
      for (std::size_t i = 0; i < 200; ++i) {
        for (const Obstacle& obstacle : settings.obstacles) {
          nearest = std::min(
              nearest, glm::distance(glm::dvec3(flow.particles().position(i)), obstacle.center) -
                           obstacle.radius);
        }
      }
    }
    EXPECT_GE(nearest, 0);
  }
}

TEST(VolumeFlow, TheStepIsOfSecondOrder) {
  const auto end = [](int slowdown) {
    return after(30 * slowdown, {.strength = 0.5,
                                 .morphSpeed = 0.5,
                                 .timeScale = 1.0 / slowdown,
                                 .particles = 1,
                                 .lifetime = 1e9})
        .position(0);
  };
  // Halving a step that is short enough to hide the third-order term quarters the error.
  EXPECT_NEAR(glm::distance(end(2), end(32)) / glm::distance(end(4), end(32)), 4, 0.6);
}

TEST(VolumeFlow, EmittersHaveTheirShape) {
  const auto reach = [](Emitter emitter) {
    const Particles born = after(0, {.particles = 2000, .emitter = emitter, .emitterRadius = 0.1});
    float farthest = 0;
    for (std::size_t i = 0; i < born.size(); ++i) {
      farthest = std::max(farthest, glm::length(born.position(i)));
    }
    return farthest;
  };
  EXPECT_NEAR(reach(Emitter::Sphere), 0.0995, 0.0005);
  EXPECT_NEAR(reach(Emitter::Box), 0.165, 0.009);
}

TEST(VolumeFlow, AnIdBelongsToOneLife) {
  VolumeFlow flow({.particles = 20, .lifetime = 0.2});
  std::map<std::uint64_t, float> ages;
  for (int step = 0; step < 60; ++step, flow.step()) {
    for (std::size_t i = 0; i < 20; ++i) {
      const auto [entry, isNew] = ages.try_emplace(flow.particles().id(i), -1);
      EXPECT_GT(flow.particles().age[i], entry->second);
      entry->second = flow.particles().age[i];
    }
  }
  EXPECT_GT(ages.size(), 100);
}

TEST(VolumeFlow, IsTheSameOnOneThread) {
  const FlowSettings settings = {.particles = 3000, .lifetime = 0.1};
  const Particles many = after(20, settings);
  const ThreadLimit limit(1);
  EXPECT_EQ(after(20, settings).x, many.x);
}

TEST(VelocityField, PeriodicNoiseHasNoThreefoldAxis) {
  for (const FlowSettings& settings : {FlowSettings{.noise = {.seamless = true}},
                                       FlowSettings{.derivatives = FlowDerivatives::Baked}}) {
    const VelocityField field(settings);
    Random random(1);
    double agreement = 0;
    double squares = 0;
    for (int i = 0; i < 2000; ++i) {
      const glm::vec3 p = random.vector(-0.5, 0.5);
      const glm::vec3 v = field.sample(p);
      agreement += glm::dot(field.sample({p.y, p.z, p.x}), {v.y, v.z, v.x});
      squares += glm::dot(v, v);
      ASSERT_LT(glm::distance(field.sample(p + glm::vec3(1, -1, 1)), v), 1e-4)
          << "it must still tile";
    }
    EXPECT_LT(agreement / squares, 0.3) << "a threefold axis gives 1";
  }
}

TEST(VelocityField, KeepsItsDetailFarFromTheOrigin) {
  const FlowSettings settings = {.noise = {.frequency = 2.3}, .strength = 1, .wind = {0, 0.5, 0}};
  for (const double x : {1e6, 1000000.02}) {
    const auto slopes = [&](const glm::dvec3& at) {
      return Noise(settings.noise).sample(at).gradient;
    };
    const glm::vec3 a = slopes({0.7, -3.2, x});
    const glm::vec3 b = slopes({x + 100, 0.7, -3.2});
    const glm::vec3 e = slopes({-3.2, x + 100, 0.7});
    EXPECT_LT(glm::distance(VelocityField(settings).samplePrecisely({x, -3.2, 0.7}),
                            {e.x - b.y, a.x - e.y + 0.5F, b.x - a.y}),
              1e-4);
  }
}

RC_GTEST_PROP(VelocityField, ShiftedIsTheSameFlow, (std::uint64_t seed)) {
  Random random(seed);
  FlowSettings settings = obstructedFlow(random);
  settings.field = static_cast<FlowField>(random.integer(0, 2));
  settings.derivatives = random.chance() ? FlowDerivatives::Baked : FlowDerivatives::Analytical;
  const VelocityField field(settings, 2);
  const glm::vec3 point = pointsOutside(settings, random).front();
  const glm::vec3 by = random.vector(-3, 3);
  RC_ASSERT(glm::distance(field.shifted(by).sample(point - by), field.sample(point)) < 1e-3);
}

TEST(VolumeFlow, RefusesBadArguments) {
  EXPECT_THROW(VolumeFlow({.particles = -1}), std::invalid_argument);
  EXPECT_THROW(VolumeFlow({.timeScale = INFINITY}), std::invalid_argument);
  EXPECT_THROW(VelocityField({.obstacles = {{{0, 0, 0}, 0}}}), std::invalid_argument);
  EXPECT_THROW(VelocityField({.derivatives = FlowDerivatives::Finite, .epsilon = 0}),
               std::invalid_argument);
}

} // namespace
} // namespace curlscape::test
