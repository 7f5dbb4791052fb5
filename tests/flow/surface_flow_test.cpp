#include "curlscape/flow/surface_flow.h"

#include <algorithm>
#include <numeric>
#include <set>

#include <gtest/gtest.h>

#include "curlscape/flow/divergence.h"
#include "curlscape/scene/presets.h"
#include "support/random.h"

namespace curlscape::test {
namespace {

const NoiseSettings tutorial = {
    .frequency = 2.12, .octaves = 4, .offset = {7.9, 8.37, 9.7}, .rotation = {45, 45, 0}};

SurfaceFlow after(int steps, const SurfaceFlowSettings& settings) {
  SurfaceFlow flow(HeightField(tutorial, {}), settings);
  for (int step = 0; step < steps; ++step) {
    flow.step();
  }
  return flow;
}

/// The drift in height that 99% of particles stay within, over 10 s.
float driftOf(Integrator integrator) {
  SurfaceFlow flow =
      after(0, {.killAtEdge = false, .integrator = integrator, .particles = 1000, .lifetime = 1e9});
  const std::vector<float> start = flow.particles().y;
  std::vector<float> drift(start.size());
  for (int step = 0; step < 600; ++step) {
    flow.step();
    for (std::size_t i = 0; i < drift.size(); ++i) {
      drift[i] = std::max(drift[i], std::abs(flow.particles().y[i] - start[i]));
    }
  }
  std::sort(drift.begin(), drift.end());
  return drift[989];
}

TEST(SurfaceFlow, AccurateParticlesKeepTheirContour) {
  EXPECT_LT(driftOf(Integrator::Accurate), 2e-4);
}

TEST(SurfaceFlow, CurlStaysEvenOutToTheEdges) {
  for (const double strength : {0.1, -0.1}) {
    const SurfaceFlow flow = after(480, {.strength = strength, .particles = 256 * 30});
    std::array<int, 256> counts{};
    const auto cell = [](float at) { return std::min(static_cast<int>(16 * (at + 0.5)), 15); };
    for (std::size_t slot = 0; slot < flow.particles().size(); ++slot) {
      ++counts.at(16 * cell(flow.particles().z[slot]) + cell(flow.particles().x[slot]));
    }
    double squares = 0;
    for (const int count : counts) {
      squares += (count - 30) * (count - 30);
    }
    EXPECT_LT(squares / 256 / 30, 1.3); // Random places give 1, give or take 0.09.
  }
}

TEST(SurfaceFlow, TheEulerStepDriftsAsInTheTutorial) {
  EXPECT_NEAR(driftOf(Integrator::Euler), 0.027, 0.006);
}

TEST(SurfaceFlow, OnlyTheCurlIsFreeOfDivergence) {
  Random random(1);
  std::vector<glm::vec3> points(200);
  std::generate(points.begin(), points.end(), [&] { return random.vector(-0.5, 0.5); });
  const HeightField terrain(tutorial, {});
  EXPECT_LT(measureDivergence(terrain, tutorial, {}, points).relative, 0.005);
  EXPECT_GT(
      measureDivergence(terrain, tutorial, {.mode = SurfaceFlowMode::Downhill}, points).relative,
      0.5);
}

TEST(SurfaceFlow, DownhillAndUphillClumpAndCurlDoesNot) {
  const auto occupiedCells = [](SurfaceFlowMode mode) {
    const SurfaceFlow flow = after(300, {.mode = mode, .particles = 1000, .lifetime = 1e9});
    std::set<std::pair<long, long>> cells;
    for (std::size_t i = 0; i < 1000; ++i) {
      cells.emplace(std::lround(flow.particles().x[i] * 20),
                    std::lround(flow.particles().z[i] * 20));
    }
    return cells.size();
  };
  EXPECT_GT(occupiedCells(SurfaceFlowMode::Curl), 320);
  EXPECT_LT(occupiedCells(SurfaceFlowMode::Downhill), 160);
  EXPECT_LT(occupiedCells(SurfaceFlowMode::Uphill), 160);
}

TEST(SurfaceFlow, VelocityHasTheTutorialsSigns) {
  EXPECT_EQ(surfaceVelocity({.strength = 2}, {1, 3}), glm::vec2(6, -2));
  EXPECT_EQ(surfaceVelocity({.mode = SurfaceFlowMode::Downhill, .strength = 2}, {1, 3}),
            glm::vec2(-2, -6));
}

TEST(SurfaceFlow, KillAtEdgeKeepsParticlesOnTheSquare) {
  const auto farthest = [](bool kill) {
    const std::vector<float> x = after(120, {.killAtEdge = kill, .particles = 500}).particles().x;
    return *std::max_element(x.begin(), x.end());
  };
  EXPECT_LE(farthest(true), 0.5);
  EXPECT_GT(farthest(false), 0.5);
}

TEST(SurfaceFlow, ANewTerrainLiftsParticlesWithoutMovingThem) {
  SurfaceFlow flow = after(30, {.killAtEdge = false, .particles = 300, .lifetime = 1e9});
  const Particles before = flow.particles();
  const HeightField changed({.frequency = 3}, {.strength = 0.5});
  flow.configure(changed, flow.settings());
  EXPECT_EQ(flow.particles().x, before.x);
  flow.step();
  for (std::size_t i = 0; i < before.size(); ++i) {
    const glm::vec3 p = flow.particles().position(i);
    EXPECT_NEAR(p.y, changed.sample(p.x, p.z).height, 1e-5);
    EXPECT_LT(std::hypot(p.x - before.x[i], p.z - before.z[i]), 0.005);
  }
}

TEST(SurfaceFlow, TrailsRetraceThePath) {
  const SurfaceFlowSettings settings = {.killAtEdge = false, .particles = 50, .lifetime = 1e9};
  std::vector<glm::vec3> path(std::size_t{50} * 13);
  after(60, settings).traceBack(0, 50, 0.5, path);
  const Particles earlier = after(30, settings).particles();
  for (std::size_t i = 0; i < 50; ++i) {
    EXPECT_LT(std::hypot(path[600 + i].x - earlier.x[i], path[600 + i].z - earlier.z[i]), 0.01);
  }
}

TEST(SurfaceFlow, NoPresetsCurlMeasuresAsHavingDivergence) {
  Random random(1);
  std::vector<glm::vec3> points(300);
  std::generate(points.begin(), points.end(), [&] { return random.vector(-0.5, 0.5); });
  for (const Preset& preset : allPresets()) {
    const Scene scene = preset.scene();
    const HeightField terrain(scene.noise, scene.surface);
    const auto share = [&](SurfaceFlowMode mode) {
      return measureDivergence(terrain, scene.noise, {.mode = mode}, points).relative;
    };
    EXPECT_LT(share(SurfaceFlowMode::Curl), 0.005) << preset.name;
    EXPECT_TRUE(share(SurfaceFlowMode::Downhill) > 0.5 || scene.noise.fade >= Fade::Linear)
        << preset.name;
  }
}

TEST(SurfaceFlow, RefusesBadArguments) {
  const SurfaceFlow flow = after(0, {.particles = 600});
  std::vector<glm::vec3> path(2000);
  EXPECT_THROW(flow.traceBack(0, 513, 1, path), std::invalid_argument);
  EXPECT_THROW(flow.traceBack(599, 2, 1, path), std::invalid_argument);
  EXPECT_THROW(flow.traceBack(0, 10, 1, std::span(path).first(9)), std::invalid_argument);
  EXPECT_NO_THROW(flow.traceBack(0, 0, 1, path));
  EXPECT_THROW(after(0, {.particles = -1}), std::invalid_argument);
  EXPECT_THROW(after(0, {.lifetime = 0}), std::invalid_argument);
}

} // namespace
} // namespace curlscape::test
