#include <thread>

// CI runs these under ThreadSanitizer. It cannot see into oneTBB, so each job keeps to its thread.

#include <gtest/gtest.h>

#include "curlscape/noise/parallel.h"
#include "curlscape/pipeline/drawables_worker.h"
#include "curlscape/pipeline/flow_worker.h"
#include "curlscape/pipeline/lod/terrain_lod_worker.h"
#include "support/drawables.h"
#include "support/waiting.h"

namespace curlscape::test {
namespace {

class HandOver : public testing::Test {
  ThreadLimit limit_{1};
};

std::shared_ptr<const Scene> atResolution(int resolution, int seed = 0) {
  Scene scene;
  scene.surface.resolution = resolution;
  scene.noise.seed = seed;
  scene.display.shading = Shading::Lambert;
  scene.surfaceFlow.particles = 50;
  return std::make_shared<const Scene>(scene);
}

TEST_F(HandOver, TheNewestRequestWins) {
  TerrainBuilder terrains;
  DrawablesWorker live(terrains, [] {});
  for (int request = 0; request < 60; ++request) {
    live.request(atResolution(request % 2 == 0 ? 900 : 20 + request, request), false);
    if (const auto mesh = live.latest()->mesh) {
      EXPECT_EQ(mesh->vertexCount(), mesh->layout.side() * mesh->layout.side());
    }
    std::this_thread::sleep_for(std::chrono::milliseconds(request % 7));
  }
  live.request(atResolution(500, 99), false);
  ASSERT_TRUE(eventually([&] { return !live.busy(); }));
  EXPECT_EQ(live.latest()->mesh->level, drawablesOf(*atResolution(500, 99)).mesh->level);
  EXPECT_EQ(live.takeError(), "");
}

TEST_F(HandOver, AHeavyMeshStaysCoarseDuringADrag) {
  TerrainBuilder terrains;
  DrawablesWorker live(terrains, [] {});
  for (const bool dragging : {true, false}) {
    live.request(atResolution(600), dragging);
    ASSERT_TRUE(eventually([&] { return !live.busy(); }));
    EXPECT_EQ(live.latest()->mesh->layout.resolution < 600, dragging);
  }
}

TEST_F(HandOver, DetailEndsOnTheNewestLandAndADragGetsADraft) {
  using Goal = TerrainLodWorker::Goal;
  TerrainLodWorker live([] {}, 0);
  TerrainLodWorker::Request request{nullptr, {{0, 0.6, 0}, glm::dmat4(1), 60}, {}, Goal::Sketch};
  for (int seed = 0; seed < 12; ++seed) {
    Scene scene = *atResolution(8, seed);
    scene.display.detail = true;
    request.baker = drawablesOf(scene).baker;
    live.request(request);
    EXPECT_TRUE(!live.latest() || !live.latest()->patches.empty());
  }
  for (const Goal goal : {Goal::Sketch, Goal::Draft, Goal::Surrounded}) {
    request.goal = goal;
    live.request(request);
    ASSERT_TRUE(eventually([&] { return !live.busy(); }));
    EXPECT_EQ(live.latest()->baker, request.baker);
    EXPECT_EQ(live.latest()->isComplete, goal == Goal::Surrounded);
  }
  live.request({});
  EXPECT_TRUE(eventually([&] { return !live.latest(); }));
  EXPECT_EQ(live.takeError(), "");
}

Simulation afterFrames(int frames, double secondsEach) {
  TerrainBuilder terrains;
  FlowWorker live(terrains, [] {});
  live.restart(FlowWorker::Start::FromZero);
  live.setScene(atResolution(8));
  FlowStrokes strokes;
  for (int frame = 0; frame < frames; ++frame) {
    live.advance(secondsEach);
    live.take(strokes);
    EXPECT_TRUE(eventually([&] { return !live.busy(); }));
  }
  return live.snapshot();
}

TEST_F(HandOver, MotionIsTheSameAtAnyFrameRate) {
  const Simulation slow = afterFrames(10, 1.0 / 20);
  const Simulation fast = afterFrames(72, 1.0 / 144);
  EXPECT_DOUBLE_EQ(slow.seconds(), 0.5);
  EXPECT_EQ(slow.particles()->x, fast.particles()->x);
}

TEST_F(HandOver, AHeldFlowWaitsAndThenTakesTheNewestScene) {
  TerrainBuilder terrains;
  FlowWorker live(terrains, [] {});
  FlowStrokes strokes;
  live.hold(true);
  live.restart(FlowWorker::Start::FromZero);
  live.setScene(atResolution(8));
  live.advance(0.1);
  EXPECT_FALSE(live.busy());
  live.hold(false);
  ASSERT_TRUE(eventually([&] { return !live.busy(); }));
  live.take(strokes);
  EXPECT_EQ(strokes.alive, 50);
  EXPECT_EQ(strokes.seconds, 0);
}

TEST_F(HandOver, AStallCausesNoLeap) {
  const double seconds = afterFrames(1, 30).seconds();
  EXPECT_GE(seconds, stepSeconds);
  EXPECT_LT(seconds, 0.15);
}

} // namespace
} // namespace curlscape::test
