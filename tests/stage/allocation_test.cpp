#include <atomic>
#include <cstdlib>

#include <gtest/gtest.h>

#include "curlscape/noise/parallel.h"
#include "curlscape/stage/flow_layer.h"

namespace {
std::atomic<long> allocations = 0;
} // namespace

void* operator new(std::size_t bytes) {
  ++allocations;
  if (void* memory = std::malloc(bytes)) {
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
  for (const View view : {View::Surface, View::Flow}) {
    Scene scene;
    scene.view = view;
    scene.gizmos.arrows = true;
    scene.flow.particles = 2000;
    scene.flow.morphSpeed = 0.2;
    scene.flow.obstacles = {{}};
    scene.flow.lifetime = scene.surfaceFlow.lifetime = 0.1;
    Simulation simulation(scene);
    FlowLayer layer;
    drawFlow(simulation, maxStrokes, layer);
    ASSERT_GT(allocations, 0);
    const long before = allocations;
    for (int frame = 0; frame < 20; ++frame) {
      simulation.step();
      drawFlow(simulation, maxStrokes, layer);
    }
    EXPECT_EQ(allocations, before);
  }
}

} // namespace
} // namespace curlscape
