// What must hold for any stack of layers.

#include <algorithm>
#include <cmath>

#include <glm/geometric.hpp>
#include <gtest/gtest.h>
#include <rapidcheck/gtest.h>

#include "curlscape/scene/presets.h"
#include "curlscape/terrain/height_field.h"
#include "support/differences.h"
#include "support/random.h"
#include "support/simd_targets.h"

namespace curlscape::test {
namespace {

/// Random layers on the noise and the gullies of a preset.
struct Stack {
  explicit Stack(Random& random) {
    static const std::vector<Scene> presets = {
        findPreset("alps")->scene(),       findPreset("island")->scene(),
        findPreset("canyon")->scene(),     findPreset("craters")->scene(),
        findPreset("alps-plain")->scene(), Scene()};
    const Scene& scene = presets[random.integer(0, static_cast<int>(presets.size()) - 1)];
    noise = scene.noise;
    surface = scene.surface;
    surface.strength *= random.chance(0.2) ? 0 : 1;
    surface.layers.clear();
    for (int count = random.integer(1, 5); count > 0; --count) {
      add(random.anyLayer(), random);
    }
  }

  void add(const Layer& layer, Random& random) {
    surface.layers.push_back(layer);
    images.push_back(layer.type == LayerType::Image ? random.anyImage() : nullptr);
  }
  [[nodiscard]] HeightField field() const { return {noise, surface, images}; }

  NoiseSettings noise;
  SurfaceSettings surface;
  std::vector<SharedHeightImage> images;
};

Results landAt(const HeightField& field, std::span<const float> x, std::span<const float> z) {
  Results found(x.size());
  field.sample(x, z, {found.value, found.dx, found.dz});
  return found;
}

RC_GTEST_PROP(LayerStacks, KeepTheGradientExact, (std::uint64_t seed)) {
  Random random(seed);
  const HeightField field = Stack(random).field();
  for (int i = 0; i < 10; ++i) {
    constexpr double length = 0.002;
    const double angle = random.real(0, 7);
    const LinePoints line(random.vector(-0.5, 0.5),
                          length * glm::dvec3(std::cos(angle), 0, std::sin(angle)), 1000);
    const Results found = landAt(field, line.x, line.z);
    double steepness = 0;
    for (std::size_t k = 0; k < line.x.size(); ++k) {
      steepness += std::hypot(found.dx[k], found.dz[k]) / static_cast<double>(line.x.size());
    }
    RC_ASSERT(line.slopeError(found) < 0.005 * (steepness + 0.2));
  }
}

RC_GTEST_PROP(LayerStacks, StayWithinTheirRange, (std::uint64_t seed)) {
  Random random(seed);
  const HeightField field = Stack(random).field();
  const Results found =
      landAt(field, random.floats(1000, -0.7, 0.7), random.floats(1000, -0.7, 0.7));
  const auto [low, high] = std::ranges::minmax(found.value);
  RC_ASSERT(low >= field.range().min - 1e-5);
  RC_ASSERT(high <= field.range().max + 1e-5);
}

RC_GTEST_PROP(LayerStacks, GiveAPointOneHeightInAnyBatch, (std::uint64_t seed)) {
  Random random(seed);
  const HeightField field = Stack(random).field();
  const std::vector<float> x = random.floats(37, -0.5, 0.5);
  const std::vector<float> z = random.floats(37, -0.5, 0.5);
  const Results best = landAt(field, x, z);
  onEveryTarget([&] {
    const Results batch = landAt(field, x, z);
    Results grid(x.size() * 3);
    field.sampleGrid(x, std::span(z).first(3), {grid.value, grid.dx, grid.dz});
    for (std::size_t i = 0; i < 3; ++i) {
      const Results alone = landAt(field, {&x[i], 1}, {&z[i], 1});
      RC_ASSERT(alone.value[0] == batch.value[i] && alone.dx[0] == batch.dx[i]);
      RC_ASSERT(std::abs(grid.value[i * x.size() + i] - batch.value[i]) < 1e-4);
      RC_ASSERT(std::abs(best.value[i] - batch.value[i]) < 1e-4);
    }
  });
}

RC_GTEST_PROP(LayerStacks, MoveWithAShiftOfTheWorld, (std::uint64_t seed)) {
  Random random(seed);
  const HeightField field = Stack(random).field();
  const glm::dvec2 by = random.vector(-0.4, 0.4);
  RC_ASSERT(std::abs(field.shifted(by).sample(0.1, -0.2).height -
                     field.sample(0.1 + by.x, by.y - 0.2).height) < 1e-4);
}

RC_GTEST_PROP(LayerStacks, ChangeNothingOutsideACircleOrAShape, (std::uint64_t seed)) {
  Random random(seed);
  Stack stack(random);
  const HeightField before = stack.field();
  Layer layer = random.anyLayer();
  layer.invert = false;
  layer.mask = layer.type == LayerType::Shape ? layer.mask : LayerMask::Circle;
  stack.add(layer, random);
  const HeightField after = stack.field();
  for (int i = 0; i < 20; ++i) {
    const double angle = random.real(0, 7);
    const glm::dvec2 at = layer.center + layer.size * random.real(0.5, 0.6) *
                                             glm::dvec2(std::cos(angle), std::sin(angle));
    RC_ASSERT(std::abs(after.sample(at.x, at.y).height - before.sample(at.x, at.y).height) < 1e-5);
  }
}

RC_GTEST_PROP(LayerStacks, ChangeNothingWhenHidden, (std::uint64_t seed)) {
  Random random(seed);
  Stack stack(random);
  const std::vector<float> x = random.floats(20, -0.5, 0.5);
  const std::vector<float> z = random.floats(20, -0.5, 0.5);
  for (Layer& layer : stack.surface.layers) {
    layer.enabled = random.chance();
    layer.opacity *= layer.enabled ? 0 : 1;
  }
  const Results hidden = landAt(stack.field(), x, z);
  stack.surface.layers.clear();
  RC_ASSERT(hidden == landAt(HeightField(stack.noise, stack.surface), x, z));
}

} // namespace
} // namespace curlscape::test
