#include "curlscape/terrain/detail/rivers/carving_map.h"

#include <cmath>

#include <gtest/gtest.h>
#include <rapidcheck/gtest.h>

#include "support/random.h"
#include "terrain/land_map.h"

namespace curlscape::test {
namespace {

using detail::Carving;

TEST(CarvingMap, TellsTheMiddleOfTheRegionFromItsRimAndBeyond) {
  const Scene scene = alpsWithRivers(1, 513);
  const SharedRivers rivers = solveRivers({scene.noise, scene.surface});
  const auto half = static_cast<float>(rivers->width / 2);
  const detail::CarvingMap& map = *rivers->carving;
  EXPECT_EQ(map.within(glm::vec2(-0.7F * half), glm::vec2(0.7F * half)), Carving::Whole);
  EXPECT_EQ(map.within({0, 0}, {0.9F * half, 0}), Carving::Partial);
  for (const glm::vec2 way : {glm::vec2(1, 0), {-1, 0}, {0, 1}, {0, -1}}) {
    EXPECT_EQ(map.within(0.9F * half * way, 0.9F * half * way), Carving::Partial);
    EXPECT_EQ(map.within(2 * half * way - 0.1F, 2 * half * way + 0.1F), Carving::None);
  }
}

TEST(CarvingMap, LeavesAPointThatIsNotANumberAsItWas) {
  const Scene scene = alpsWithRivers(1, minRiverGrid);
  const std::vector<float> x = {0, NAN, 0.01F};
  Results found(x.size());
  HeightField(scene.noise, scene.surface).sample(x, std::vector<float>(3), {found.value});
  EXPECT_TRUE(std::isnan(found.value[1]));
  EXPECT_TRUE(std::isfinite(found.value[0] + found.value[2]));
}

RC_GTEST_PROP(CarvingMap, ChangesNoHeightOrSlope, (std::uint64_t seed)) {
  Random random(seed);
  NoiseSettings noise = random.anyNoise();
  noise.octaves = random.integer(1, 3);
  SurfaceSettings surface = random.erodedSurface();
  surface.rivers = random.real(0.2, 1);
  surface.riverGrid = minRiverGrid;
  if (Layer layer = random.anyLayer(); layer.type != LayerType::Image && !noise.seamless) {
    layer.keep = random.chance(0.3);
    layer.resistance = random.chance() ? 1 : random.real(0, 1);
    surface.layers = {layer};
  }
  const SharedRivers rivers = solveRivers({noise, surface});
  if (!rivers) { // The land is level.
    return;
  }
  Rivers unmapped = *rivers;
  unmapped.carving.reset();
  const std::vector<SharedHeightImage> images(surface.layers.size());
  const glm::dvec2 shift(random.real(-0.3, 0.3), random.real(-0.3, 0.3));
  const std::array fields = {
      HeightField(noise, surface, images, rivers).shifted(shift),
      HeightField(noise, surface, images, std::make_shared<Rivers>(unmapped)).shifted(shift)};
  for (int patch = 0; patch < 40; ++patch) {
    const double spacing = std::pow(10, random.real(-4, -2));
    std::array<std::vector<float>, 2> lines;
    for (std::vector<float>& line : lines) {
      for (const double first = random.real(-0.9, 0.9); line.size() < 5;) {
        line.push_back(static_cast<float>(first + spacing * static_cast<double>(line.size())));
      }
    }
    std::array found = {Results(25), Results(25)};
    for (std::size_t which = 0; which < 2; ++which) {
      Results& out = found[which];
      fields[which].sampleGrid(lines[0], lines[1], {out.value, out.dx, out.dz});
    }
    RC_ASSERT(found[0] == found[1]);
  }
}

} // namespace
} // namespace curlscape::test
