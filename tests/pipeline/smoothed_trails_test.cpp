#include <algorithm>

#include <glm/geometric.hpp>
#include <gtest/gtest.h>

#include "curlscape/pipeline/strokes/flow_strokes.h"
#include "curlscape/scene/scene_file.h"
#include "support/drawables.h"

namespace curlscape {
namespace {

TEST(SmoothedTrails, DrawTheWelcomeTrailsWithFewKinks) {
  const Scene scene = loadScene("welcome");
  Simulation simulation(scene, terrainOf(scene));
  Progress progress;
  simulation.runTo(5, progress);
  FlowStrokes strokes;
  drawFlow(simulation, maxStrokes, strokes);
  int joints = 0;
  int kinks = 0;
  for (std::size_t i = 1; i < strokes.particles.size(); ++i) {
    const Stroke& a = strokes.particles[i - 1];
    const Stroke& b = strokes.particles[i];
    if (a.to == b.from && a.from != a.to && b.from != b.to && b.alphaFrom > 25) {
      ++joints;
      kinks +=
          glm::dot(glm::normalize(a.to - a.from), glm::normalize(b.to - b.from)) < std::cos(0.35F)
              ? 1
              : 0;
    }
  }
  EXPECT_GT(joints, 3000);
  EXPECT_LT(kinks, joints / 50) << "turns of over 20 degrees";
}

TEST(SmoothedTrails, KeepTheirParticlesContourAndLeaveTheFlowAlone) {
  Scene scene = loadScene("welcome");
  Simulation simulation(scene, terrainOf(scene));
  SurfaceFlow bare(HeightField(scene.noise, scene.surface), scene.surfaceFlow);
  for (int step = 0; step < 200; ++step) {
    simulation.step();
    bare.step();
  }
  EXPECT_EQ(simulation.particles()->x, bare.particles().x);
  scene.surface.strength *= 2;
  simulation.configure(scene, terrainOf(scene));
  ASSERT_EQ(simulation.trails().size(), 450);
  for (std::size_t slot = 0; slot < 450; ++slot) {
    EXPECT_NEAR(simulation.trails().point(slot, 20).y, simulation.particles()->y[slot], 0.003);
  }
}

} // namespace
} // namespace curlscape
