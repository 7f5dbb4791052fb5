#include "curlscape/terrain/rivers.h"

#include <algorithm>
#include <cmath>

#include <glm/geometric.hpp>
#include <gtest/gtest.h>
#include <rapidcheck/gtest.h>

#include "curlscape/flow/surface_flow.h"
#include "curlscape/scene/presets.h"
#include "curlscape/scene/terrain.h"
#include "support/differences.h"
#include "support/random.h"
#include "terrain/land_map.h"

namespace curlscape::test {
namespace {

TEST(Rivers, DrainTheAlpsAndKeepTheirLargeForms) {
  std::vector<double> shares;
  for (int seed = 1; seed <= 5; ++seed) {
    Scene scene = alpsWithRivers(seed, SurfaceSettings().riverGrid);
    const HeightField field(scene.noise, scene.surface);
    shares.push_back(LandMap(field, 513).undrainedShare());
    scene.surface.rivers = 0;
    const LandMap before(scene, 129);
    EXPECT_GT(LandMap(field, 129).correlationWith(before), 0.8) << seed;
    EXPECT_GT(before.undrainedShare(), 0.02) << seed;
  }
  std::ranges::sort(shares);
  EXPECT_LE(shares[2], 0.003);
  EXPECT_LE(shares.back(), 0.015);
}

RC_GTEST_PROP(Rivers, KeepTheGradientExactAndTheRangeTrue, (std::uint64_t seed)) {
  Random random(seed);
  NoiseSettings noise = random.anyNoise();
  noise.octaves = random.integer(1, 3);
  noise.fade = Fade::Quintic;
  SurfaceSettings surface = random.erodedSurface();
  surface.strength *= random.chance() ? 1 : -1;
  surface.rivers = random.real(0, 1);
  surface.riverGrid = minRiverGrid;
  surface.riverRegion = random.chance(0.8) ? random.real(0.8, 2) : random.real(2, 8);
  surface.lakes = random.chance() ? 0 : random.real(0, 1);
  surface.sea = random.chance();
  if (Layer layer = random.anyLayer(); layer.type != LayerType::Image && !noise.seamless) {
    layer.keep = random.chance(0.3);
    layer.resistance = random.chance() ? 1 : random.real(0, 1);
    surface.layers = {layer};
  }
  const HeightField field(noise, surface);
  for (int i = 0; i < 5; ++i) {
    const double angle = random.real(0, 7);
    const LinePoints line(random.vector(-0.6, 0.6),
                          0.002 * glm::dvec3(std::cos(angle), 0, std::sin(angle)), 500);
    Results found(line.x.size());
    field.sample(line.x, line.z, {found.value, found.dx, found.dz});
    RC_ASSERT(line.slopeError(found) <
              0.005 * (field.typicalSlope() + std::hypot(found.dx[0], found.dz[0])));
    RC_ASSERT(found.value[0] >= field.range().min - 1e-5 &&
              found.value[0] <= field.range().max + 1e-5);
  }
}

TEST(Rivers, AreTheSameOnAnyThreadsAndInAnyChunk) {
  Scene scene = alpsWithRivers(1, 257);
  scene.surface.lakes = 0.5;
  const HeightField field(scene.noise, scene.surface);
  const ThreadLimit one(1);
  EXPECT_EQ(LandMap(scene, 65).heights, LandMap(field, 65).heights);
  EXPECT_NEAR(field.shifted({0.25, -0.125}).sample(0.1, 0.2).height,
              field.sample(0.35, 0.075).height, 1e-5);
}

TEST(Rivers, StayPutOnAFinerGridAndStartSmoothly) {
  EXPECT_GT(
      LandMap(alpsWithRivers(2, 257), 129).correlationWith(LandMap(alpsWithRivers(2, 513), 129)),
      0.98);
  Scene scene = alpsWithRivers(2);
  scene.surface.rivers = 0;
  const LandMap without(scene, 65);
  scene.surface.rivers = 0.001;
  EXPECT_GT(LandMap(scene, 65).correlationWith(without), 0.9999);
}

TEST(Rivers, RunDownhillWidenAndFavourNoAxis) {
  const Scene scene = alpsWithRivers(3, 257);
  const HeightField field(scene.noise, scene.surface);
  double fall = 0;
  double climb = 0;
  double length = 0;
  double alongAxes = 0;
  for (const Reach& reach : field.rivers()->reaches) {
    if (reach.area > 0.002 && std::max(std::abs(reach.to.x), std::abs(reach.to.y)) < 0.5F) {
      const double rise = field.sample(reach.to.x, reach.to.y).height -
                          field.sample(reach.from.x, reach.from.y).height;
      (rise > 0 ? climb : fall) += std::abs(rise);
      const glm::vec2 way = glm::abs(reach.to - reach.from);
      length += glm::length(way);
      alongAxes += std::min(way.x, way.y) < std::tan(glm::radians(15.0F)) * std::max(way.x, way.y)
                       ? glm::length(way)
                       : 0;
    }
  }
  EXPECT_LT(climb, 0.03 * fall);
  EXPECT_NEAR(alongAxes / length, 1.0 / 3, 0.1); // A third of all directions lie within 15° of one.
  const auto [brook, river] = std::ranges::minmax(field.rivers()->reaches, {}, &Reach::area);
  EXPECT_GT(river.width, 10 * brook.width);
  EXPECT_GT(field.wetness(river.from.x, river.from.y), 0.8);
}

TEST(Rivers, LeaveAKeptLayerAndTheLandBeyondTheirRegion) {
  Scene scene = alpsWithRivers(4, 257);
  scene.surface.layers = {{.size = 0.4,
                           .height = 0,
                           .base = 0.02,
                           .blend = Blend::Replace,
                           .shape = Shape::Flat,
                           .keep = true},
                          {.type = LayerType::Line,
                           .height = 0,
                           .base = -0.01,
                           .blend = Blend::Replace,
                           .points = {{-0.4, 0.3}, {0.4, 0.3}},
                           .width = 0.04,
                           .keep = true}};
  const HeightField field(scene.noise, scene.surface);
  for (const double x : {-0.05, 0.0, 0.03}) {
    EXPECT_NEAR(field.sample(x, 0.02).height, 0.02, 1e-5);
    EXPECT_NEAR(field.sample(6 * x, 0.305).height, -0.01, 1e-5);
  }
  scene.surface.gullies = 0;
  const float beyond = HeightField(scene.noise, scene.surface).sample(0.63, 0.1).height;
  scene.surface.rivers = 0;
  EXPECT_NEAR(beyond, HeightField(scene.noise, scene.surface).sample(0.63, 0.1).height, 1e-6);
}

TEST(Rivers, WrapWithSeamlessNoise) {
  Scene scene = alpsWithRivers(5);
  scene.noise.seamless = true;
  const HeightField field(scene.noise, scene.surface);
  for (const double along : {-0.3, 0.1, 0.45}) {
    EXPECT_NEAR(field.sample(0.499999, along).height, field.sample(-0.499999, along).height, 1e-5);
    EXPECT_NEAR(field.sample(along, 0.499999).slope.y, field.sample(along, -0.499999).slope.y,
                0.02);
    EXPECT_NEAR(field.sample(along + 3, 0.2).height, field.sample(along, 0.2).height, 1e-5);
  }
  EXPECT_GT(std::ranges::max(field.rivers()->reaches, {}, &Reach::area).area, 0.1);
}

TEST(Rivers, LakesAreLevelWithTheirOutlets) {
  Scene scene = alpsWithRivers(3, 257);
  scene.surface.lakes = 0.6;
  const HeightField field(scene.noise, scene.surface);
  const LandMap map(field, 257);
  const std::vector<float> levels = map.filled();
  const float relief = map.relief();
  int underWater = 0;
  for (int cell = 0; cell < std::ssize(levels); ++cell) {
    const float lake =
        field.amplitude() *
        (field.rivers()->lakeAt(glm::dvec2(glm::ivec2(cell % 257, cell / 257)) / 256.0 - 0.5) -
         0.5F);
    if (levels[cell] - map.heights[cell] > 0.02F * relief) {
      ++underWater;
      ASSERT_GT(lake, levels[cell] - 0.01F * relief); // Its outlet may lie beyond the square.
      ASSERT_LT(lake, levels[cell] + 0.03F * relief);
    }
  }
  EXPECT_GT(underWater, 500);
}

TEST(Rivers, OddGroundGivesSensibleLand) {
  Scene scene = alpsWithRivers(1);
  scene.surface.gullies = 0;
  scene.surface.sea = true;
  scene.surface.seaLevel = 1;
  const LandMap drowned(scene, 65);
  scene.surface.rivers = 0;
  EXPECT_GT(drowned.correlationWith(LandMap(scene, 65)), 0.99);

  scene = alpsWithRivers(1);
  scene.surface.strength = 0;
  EXPECT_EQ(LandMap(scene, 65).relief(), 0);

  scene.surface.layers = {{.size = 1, .height = -0.2, .shape = Shape::Hill}};
  const LandMap pit(scene, 129);
  EXPECT_NEAR(pit.relief(), 0.2, 0.08);
  EXPECT_LT(pit.undrainedShare(), 0.015);
}

TEST(Rivers, KeepTheFormsOfAHighSurveyAndTheHeightOfAPlateau) {
  const LandMap survey(alpsWithRivers(1), 129);
  const std::vector<SharedHeightImage> images = {
      std::make_shared<HeightImage>(survey.heights, glm::ivec2(129), 1)};
  SurfaceSettings surface = {
      .strength = 0,
      .layers = {{.type = LayerType::Image, .size = 1, .height = 1, .base = 2}},
      .riverGrid = 129};
  const LandMap before(HeightField({}, surface, images), 65);
  surface.rivers = 1;
  const LandMap after(HeightField({}, surface, images), 65);
  EXPECT_GT(after.correlationWith(before), 0.8);
  EXPECT_NEAR(after.relief() / before.relief(), 1, 0.3);

  surface.layers = {{.size = 0.9, .shape = Shape::Mesa}};
  EXPECT_LT(std::ranges::max(LandMap(HeightField({}, surface), 129).heights),
            1.2 * surface.layers[0].height);
}

TEST(Rivers, CarryDownhillParticlesOutOfTheSquare) {
  const auto stillInside = [](double rivers) {
    Scene scene = findPreset("streams")->scene();
    scene.surface.rivers = rivers;
    scene.surface.riverGrid = 257;
    SurfaceFlow flow(
        HeightField(scene.noise, scene.surface),
        {.mode = SurfaceFlowMode::Downhill, .strength = 0.15, .particles = 100, .lifetime = 3600});
    for (int step = 0; step < 900; ++step) {
      flow.step();
    }
    return std::ranges::count(flow.particles().generation,
                              std::ranges::min(flow.particles().generation));
  };
  EXPECT_GT(stillInside(0), 40);
  EXPECT_LT(stillInside(1), 10);
}

TEST(Rivers, AreSolvedAgainOnlyWhenTheLandsShapeChanges) {
  Scene scene = alpsWithRivers(1, 513);
  TerrainBuilder terrains;
  Progress cancelled;
  cancelled.cancel();
  EXPECT_THROW(solveRivers({scene.noise, scene.surface}, cancelled), Cancelled);
  EXPECT_TRUE(terrains.buildDraft(scene)->isDraft);
  const SharedTerrain first = terrains.build(scene);
  scene.surface.strength *= 2;
  const SharedTerrain taller = terrains.buildDraft(scene);
  EXPECT_NEAR(taller->field.sample(0.1, 0.2).height, 2 * first->field.sample(0.1, 0.2).height,
              1e-6);
  scene.surface.gullies = 0.3;
  scene.surface.resolution = 9;
  scene.surface.coloring = {{0, rgb(0)}};
  scene.light.azimuth = 3;
  EXPECT_EQ(terrains.build(scene)->field.rivers(), first->field.rivers());
  EXPECT_FALSE(taller->isDraft);
  scene.noise.seed = 2;
  EXPECT_NE(terrains.buildDraft(scene)->field.rivers(), first->field.rivers());
}

TEST(RiverDraft, IsNearerToTheFineGridInPeaksAndWetnessThanItsOwnGridIs) {
  Scene scene = findPreset("summits")->scene();
  const auto measuresOf = [](const SharedTerrain& terrain) {
    Random random(2);
    std::vector<double> heights(4000);
    double wetness = 0;
    for (double& height : heights) {
      const glm::dvec3 at = random.vector(-0.5, 0.5);
      height = terrain->field.sample(at.x, at.z).height;
      wetness += terrain->field.wetness(at.x, at.z);
    }
    std::ranges::sort(heights);
    return glm::dvec2(heights[heights.size() * 98 / 100], wetness);
  };
  const glm::dvec2 draft = measuresOf(TerrainBuilder().buildDraft(scene));
  const glm::dvec2 fine = measuresOf(TerrainBuilder().build(scene));
  scene.surface.riverGrid = 257;
  const glm::dvec2 coarse = measuresOf(TerrainBuilder().build(scene));
  EXPECT_LT(std::abs(draft.x - fine.x), 0.6 * std::abs(coarse.x - fine.x));
  EXPECT_LT(std::abs(draft.y - fine.y), 0.6 * std::abs(coarse.y - fine.y));
}

TEST(RiverGrids, HaveTheWetnessAndLakesOfTheirPoints) {
  for (const bool wraps : {false, true}) {
    const HeightField field({.frequency = 3, .seamless = wraps},
                            {.strength = 0.2, .rivers = 1, .riverGrid = 129, .lakes = 1});
    std::vector<double> lines;
    for (int line = -60; line < 60; ++line) {
      lines.push_back(line * 0.0123);
    }
    const std::vector<float> wetness = field.sampleWetness(lines, lines);
    const std::vector<float> lakes = field.rivers()->sampleLakes(lines, lines);
    EXPECT_GT(std::ranges::count_if(lakes, [](float level) { return level > 0; }), 10);
    for (std::size_t i = 0; i < wetness.size(); ++i) {
      const glm::dvec2 at(lines[i % lines.size()], lines[i / lines.size()]);
      ASSERT_NEAR(wetness[i], field.wetness(at.x, at.y), 1e-5);
      ASSERT_EQ(std::fmax(lakes[i], -1), std::fmax(field.rivers()->lakeAt(at), -1));
    }
  }
}

} // namespace
} // namespace curlscape::test
