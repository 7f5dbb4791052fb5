#include <atomic>
#include <cstdlib>

#include <gtest/gtest.h>

#include "curlscape/noise/parallel.h"
#include "curlscape/pipeline/lod/terrain_lod_tree.h"
#include "curlscape/pipeline/strokes/flow_strokes.h"
#include "support/drawables.h"

namespace {
std::atomic<long> allocations = 0;
std::atomic<long> failingAllocation = -1;
} // namespace

void* operator new(std::size_t bytes) {
  if (void* memory = ++allocations == failingAllocation ? nullptr : std::malloc(bytes)) {
    return memory;
  }
  throw std::bad_alloc();
}
void* operator new(std::size_t bytes, const std::nothrow_t& /*tag*/) noexcept {
  ++allocations;
  return std::malloc(bytes);
}
void operator delete(void* memory) noexcept { std::free(memory); }
void operator delete(void* memory, std::size_t /*bytes*/) noexcept { std::free(memory); }

namespace curlscape {
namespace {

TEST(SteadyFrame, AllocatesNothing) {
  const ThreadLimit limit(1);
  for (const auto& [view, gullies] :
       {std::pair(View::Surface, 0), {View::Surface, 1}, {View::Flow, 0}}) {
    Scene scene;
    scene.surface.gullies = gullies;
    scene.view = view;
    scene.gizmos.arrows = true;
    scene.flow.particles = 2000;
    scene.flow.morphSpeed = 0.2;
    scene.flow.obstacles = {{}};
    scene.flow.lifetime = scene.surfaceFlow.lifetime = 0.1;
    Simulation simulation(scene, terrainOf(scene));
    FlowStrokes strokes;
    drawFlow(simulation, maxStrokes, strokes);
    ASSERT_GT(allocations, 0);
    const long before = allocations;
    for (int frame = 0; frame < 20; ++frame) {
      simulation.step();
      drawFlow(simulation, maxStrokes, strokes);
    }
    EXPECT_EQ(allocations, before);
  }
}

TEST(SteadyFrame, OfWindAllocatesNothing) {
  const ThreadLimit limit(1);
  Scene scene;
  scene.flow = {.wind = {0.1, 0, 0}, .particles = 500, .lifetime = 0.1, .terrain = true};
  Simulation simulation(scene, terrainOf(scene));
  FlowStrokes strokes;
  drawFlow(simulation, maxStrokes, strokes);
  const long before = allocations;
  for (int frame = 0; frame < 10; ++frame) {
    simulation.advance(3);
    drawFlow(simulation, maxStrokes, strokes);
  }
  EXPECT_EQ(allocations, before);
}

TEST(FailedAllocation, LeavesTheParticlesWhole) {
  const ThreadLimit limit(1);
  const HeightField terrain({}, {});
  for (long nth = 1; nth <= 10; ++nth) {
    SurfaceFlow flow(terrain, {.particles = 10});
    failingAllocation = allocations + nth;
    try {
      flow.configure(terrain, {.particles = 1000});
      ADD_FAILURE() << "allocation " << nth << " was not made";
    } catch (const std::bad_alloc&) {
      const Particles& p = flow.particles();
      for (const std::size_t size :
           {p.x.size(), p.vz.size(), p.remaining.size(), p.generation.size()}) {
        EXPECT_EQ(size, 10);
      }
      flow.step();
    }
  }
}

TEST(FailedAllocation, LeavesTheChunksUsable) {
  const ThreadLimit limit(1);
  Scene scene;
  scene.display.detail = true;
  const auto baker = drawablesOf(scene).baker;
  const LodView view{{0, 3, 0}, glm::dmat4(1), 20};
  for (long nth = 1; nth <= 30; ++nth) {
    TerrainLodTree tree(baker, {32, 3, std::size_t{64} << 20, true, 0.015});
    failingAllocation = allocations + nth;
    EXPECT_THROW(tree.refine(view, 1, {}), std::bad_alloc) << nth;
    tree.setBaker(baker);
    (void)tree.select(view);
    tree.refine(view, 1, {});
    EXPECT_FALSE(tree.select(view).patches.empty());
  }
}

} // namespace
} // namespace curlscape
