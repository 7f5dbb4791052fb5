#include <algorithm>

#include <glm/geometric.hpp>
#include <gtest/gtest.h>
#include <rapidcheck/gtest.h>

#include "curlscape/scene/presets.h"
#include "curlscape/scene/wind.h"
#include "flow/wind.h"
#include "support/simd_targets.h"

namespace curlscape::test {
namespace {

glm::dvec3 aboveGround(const WindTerrain& land, double x, double z, double altitude) {
  return {x, land.groundAt(x, z) + altitude, z};
}

/// By central differences, as a share of its three terms.
double divergenceShare(const VelocityField& field, Random& random, double step = 2e-4) {
  double sums = 0, terms = 0;
  for (int tried = 0; tried < 60; ++tried) {
    const glm::dvec3 point = aboveGround(*field.land(), random.real(-0.6, 0.6),
                                         random.real(-0.6, 0.6), random.real(0.003, 0.2));
    if (outsideObstacles(field.settings().obstacles, point) != glm::vec3(point)) {
      continue;
    }
    double sum = 0;
    for (int axis = 0; axis < 3; ++axis) {
      glm::dvec3 offset(0);
      offset[axis] = step;
      const double term =
          field.samplePrecisely(point + offset)[axis] - field.samplePrecisely(point - offset)[axis];
      sum += term;
      terms += std::abs(term);
    }
    sums += std::abs(sum);
  }
  return sums / terms;
}

/// The speed through the ground, whose normal comes from differences, as a share of the speed.
double leakShare(const VelocityField& field, Random& random, double step = 3e-4) {
  const WindTerrain& land = *field.land();
  double leak = 0, speed = 0;
  for (int tried = 0; tried < 60; ++tried) {
    const double x = random.real(-0.6, 0.6), z = random.real(-0.6, 0.6);
    const glm::vec3 normal =
        glm::normalize(glm::vec3(land.groundAt(x - step, z) - land.groundAt(x + step, z), 2 * step,
                                 land.groundAt(x, z - step) - land.groundAt(x, z + step)));
    const glm::vec3 velocity = field.samplePrecisely(aboveGround(land, x, z, 0));
    leak += std::abs(glm::dot(velocity, normal));
    speed += glm::length(velocity);
  }
  return leak / speed;
}

/// A round hill at the origin, 0.15 high, on level ground.
SharedWindTerrain loneHill() {
  return std::make_shared<WindTerrain>(HeightField(
      {}, {.strength = 0, .layers = {{.size = 0.6, .height = 0.15, .shape = Shape::Hill}}}));
}

RC_GTEST_PROP(WindField, HasNoDivergenceAndNeverCrossesTheGround, (std::uint64_t seed)) {
  Random random(seed);
  const VelocityField field(anyWind(random), windLand(random.integer(0, 99)), 2);
  RC_ASSERT(divergenceShare(field, random) < 0.005);
  RC_ASSERT(leakShare(field, random) < 0.001);
}

TEST(WindField, DoesSoOverGulliesRiversAndASea) {
  for (const char* preset : {"alps", "river-island"}) {
    Scene scene = findPreset(preset)->scene();
    scene.surface.riverGrid = 129;
    scene.flow = {.strength = 0.01, .wind = {0.1, 0, 0.05}, .terrain = true, .channel = 0.5};
    const VelocityField field(scene.flow, windTerrainOf(scene, *TerrainBuilder().build(scene)));
    Random random(1);
    EXPECT_LT(divergenceShare(field, random, 4e-5), 0.02) << preset;
    EXPECT_LT(leakShare(field, random, 4e-5), 0.01) << preset;
  }
}

TEST(WindField, SpeedsUpOverACrestAndForgetsTheLandFarAbove) {
  const SharedWindTerrain hill = loneHill();
  const VelocityField field({.strength = 0, .wind = {0.1, 0, 0}, .terrain = true}, hill);
  const auto windAt = [&](double x, double altitude) {
    return field.sample(aboveGround(*hill, x, 0, altitude));
  };
  EXPECT_GT(windAt(0, 0.005).x, 1.5 * windAt(-0.6, 0.005).x);
  EXPECT_GT(windAt(-0.15, 0.005).y, 0.02);
  EXPECT_LT(windAt(0.15, 0.005).y, -0.02);
  EXPECT_LT(glm::distance(windAt(0.1, 1), glm::vec3(0.1, 0, 0)), 1e-5);
  EXPECT_EQ(windAt(0, -0.01), glm::vec3(0));
}

TEST(WindField, AChannelSendsItRoundAHill) {
  const SharedWindTerrain hill = loneHill();
  const auto windAt = [&](double channel, double x, double z) {
    return VelocityField({.strength = 0, .wind = {0.1, 0, 0}, .terrain = true, .channel = channel},
                         hill)
        .sample(aboveGround(*hill, x, z, 0.002));
  };
  EXPECT_NEAR(windAt(0, -0.2, 0.1).z, 0, 1e-6);
  EXPECT_GT(windAt(1, -0.2, 0.1).z, 0.02);
  EXPECT_LT(windAt(1, -0.2, -0.1).z, -0.02);
  EXPECT_NEAR(windAt(0.5, -0.2, 0.1).z, windAt(1, -0.2, 0.1).z / 2, 1e-5);
  EXPECT_GT(windAt(1, 0, 0.26).x, 1.15 * windAt(0, 0, 0.26).x);
  EXPECT_LT(windAt(1, 0, 0).x, 0.8 * windAt(0, 0, 0).x);
}

TEST(WindField, TheLeeIsRougherWhicheverWayItBlows) {
  const SharedWindTerrain hill = loneHill();
  for (const glm::dvec3 downwind : {glm::dvec3(1, 0, 0), glm::dvec3(-0.6, 0, -0.8)}) {
    for (const double frequency : {1, 12}) {
      FlowSettings settings = {.strength = 0, .wind = 0.1 * downwind, .terrain = true};
      const VelocityField steady(settings, hill);
      settings.strength = 0.01;
      double lee = 0, windward = 0;
      for (int seed = 0; seed < 30; ++seed) {
        settings.noise = {.seed = seed, .frequency = frequency};
        const VelocityField field(settings, hill);
        const auto gustAt = [&](const glm::dvec3& place) {
          const glm::vec3 point = aboveGround(*hill, place.x, place.z, 0.01);
          return glm::distance(field.sample(point), steady.sample(point));
        };
        lee += gustAt(0.17 * downwind);
        windward += gustAt(-0.17 * downwind);
      }
      EXPECT_GT(lee, 1.4 * windward) << frequency;
    }
  }
}

TEST(WindField, SlidesRoundAnObstacleThatStandsInTheGround) {
  const SharedWindTerrain land = windLand(4);
  const Obstacle sphere{aboveGround(*land, 0.1, 0.2, 0.03), 0.08};
  const VelocityField field({.strength = 0.02,
                             .wind = {0.1, 0, 0.03},
                             .rise = 0.05,
                             .obstacles = {sphere},
                             .terrain = true,
                             .channel = 0.5},
                            land);
  Random random(2);
  double fastest = 0;
  for (int tried = 0; tried < 100; ++tried) {
    const glm::dvec3 outward = glm::normalize(random.vector(-1, 1));
    const glm::dvec3 velocity = field.samplePrecisely(sphere.center + outward * sphere.radius);
    EXPECT_NEAR(glm::dot(velocity, outward), 0, 1e-4);
    fastest = std::max(fastest, glm::length(velocity));
  }
  EXPECT_TRUE(fastest > 0.1 && fastest < 1) << fastest;
}

TEST(WindField, IsTheSameOnEveryTargetInBatchesAndShifted) {
  Random random(7);
  const VelocityField field(anyWind(random), windLand(1, 0.0), 1);
  const std::vector<float> x = random.floats(301, -2, 2);
  const std::vector<float> y = random.floats(301, 0.1, 0.3);
  const std::vector<float> z = random.floats(301, -2, 2);
  std::vector<glm::vec3> wanted;
  for (std::size_t i = 0; i < x.size(); ++i) {
    wanted.push_back(field.samplePrecisely({x[i], y[i], z[i]}));
  }
  onEveryTarget([&] {
    Results found(x.size());
    field.sample({x, y, z}, {found.dx, found.dy, found.dz});
    for (std::size_t i = 0; i < x.size(); ++i) {
      EXPECT_LT(glm::distance({found.dx[i], found.dy[i], found.dz[i]}, wanted[i]), 2e-4);
    }
  });
  EXPECT_LT(glm::distance(field.shifted({x[0], y[0], z[0]}).sample({0, 0, 0}), wanted[0]), 2e-4);
}

TEST(WindField, NeedsItsLand) {
  EXPECT_THROW(VelocityField({.terrain = true}), std::invalid_argument);
  EXPECT_EQ(VelocityField({}, windLand(1)).sample({0, -1, 0.3}),
            VelocityField(FlowSettings()).sample({0, -1, 0.3}));
}

} // namespace
} // namespace curlscape::test
