#include <glm/geometric.hpp>
#include <gtest/gtest.h>

#include "curlscape/scene/terrain.h"
#include "support/differences.h"
#include "terrain/land_map.h"

namespace curlscape::test {
namespace {

constexpr double volcanoRadius = 0.25;

Layer resistantVolcano() {
  return {.size = 2 * volcanoRadius,
          .height = 0.15,
          .blend = Blend::Replace,
          .shape = Shape::Volcano,
          .roughness = 0,
          .resistance = 1};
}

Layer resistantTerrace() {
  return {.type = LayerType::Terrace, .steps = 12, .sharpness = 1, .resistance = 1};
}

Scene smoothAlps(int seed, std::vector<Layer> layers) {
  Scene scene = alpsWithRivers(seed, 257);
  scene.surface.gullies = 0;
  scene.surface.layers = std::move(layers);
  return scene;
}

HeightField landOf(const Scene& scene) { return {scene.noise, scene.surface}; }

TEST(Resistance, AVolcanoKeepsItsFormWhileRiversGoRoundItDownhill) {
  for (int seed = 1; seed <= 3; ++seed) {
    Scene scene = smoothAlps(seed, {resistantVolcano()});
    const HeightField carved = landOf(scene);
    double fall = 0;
    double climb = 0;
    for (const Reach& reach : carved.rivers()->reaches) {
      ASSERT_GT(glm::length(reach.from), 0.5 * volcanoRadius);
      if (reach.area > 0.002 && glm::length(reach.from) < 1.5 * volcanoRadius) {
        const double rise = carved.sample(reach.to.x, reach.to.y).height -
                            carved.sample(reach.from.x, reach.from.y).height;
        (rise > 0 ? climb : fall) += std::abs(rise);
      }
    }
    EXPECT_LT(climb, 0.05 * fall) << seed;

    scene.surface.layers[0].resistance = 0;
    const HeightField erased = landOf(scene);
    scene.surface.rivers = 0;
    const HeightField uncarved = landOf(scene);
    for (const double x : {0.0, 0.02, 0.0325, 0.06, 0.1}) {
      EXPECT_NEAR(carved.sample(x, 0).height, uncarved.sample(x, 0).height, 1e-5) << x;
    }
    EXPECT_GT(std::abs(erased.sample(0.0325, 0).height - uncarved.sample(0.0325, 0).height), 0.005);
    EXPECT_GT(std::abs(carved.sample(0.23, 0).height - uncarved.sample(0.23, 0).height), 1e-3)
        << "its foot is weathered";
  }
}

TEST(Resistance, ATerraceStepsTheCarvedLandAndSolvesNoRiversAgain) {
  TerrainBuilder builder;
  Scene scene = smoothAlps(1, {resistantVolcano()});
  const SharedRivers rivers = builder.build(scene)->field.rivers();
  scene.surface.layers.push_back(resistantTerrace());
  const HeightField stepped = builder.build(scene)->field;
  EXPECT_EQ(stepped.rivers(), rivers);
  const auto levelShare = [](const HeightField& land) {
    double level = 0;
    for (int i = 0; i < 500; ++i) {
      level += glm::length(land.sample(i / 500.0 - 0.5, 0.3).slope) < 1e-3 ? 1 / 500.0 : 0;
    }
    return level;
  };
  EXPECT_GT(levelShare(stepped), 0.8);
  scene.surface.layers.back().resistance = 0;
  EXPECT_LT(levelShare(landOf(scene)), 0.1);
}

TEST(Resistance, ALandformLaterInTheListIsNotTerracedAndKeepsItsGradient) {
  const HeightField both = landOf(smoothAlps(2, {resistantTerrace(), resistantVolcano()}));
  const HeightField alone = landOf(smoothAlps(2, {resistantVolcano()}));
  EXPECT_NEAR(both.sample(0.07, 0.02).height, alone.sample(0.07, 0.02).height, 1e-6);
  EXPECT_NE(both.sample(0.4, 0.02).height, alone.sample(0.4, 0.02).height);
  const LinePoints line({0.18, 0, 0.02}, {0.004, 0, 0.001}, 2000);
  Results found(line.x.size());
  both.sample(line.x, line.z, {found.value, found.dx, found.dz});
  EXPECT_LT(line.slopeError(found), 0.01);
}

TEST(Resistance, LakesKeepTheirShoresAndStayLevelUnderACurve) {
  Scene scene = smoothAlps(3, {});
  scene.surface.lakes = 0.6;
  const HeightField before = landOf(scene);
  scene.surface.layers = {
      {.type = LayerType::Curve, .curve = {{0, 0.2}, {1, 0.7}}, .resistance = 1}};
  const HeightField after = landOf(scene);
  int wet = 0;
  for (int i = 0; i < 64 * 64; ++i) {
    const glm::dvec2 at = glm::dvec2(glm::ivec2(i % 64, i / 64)) / 64.0 - 0.5;
    const auto depthIn = [&](const HeightField& land) {
      return land.amplitude() * (land.sampleLakes({&at.x, 1}, {&at.y, 1})[0] - 0.5) -
             land.sample(at.x, at.y).height;
    };
    if (depthIn(before) > 0) {
      ++wet;
      ASSERT_NEAR(depthIn(after), depthIn(before) / 2, 1e-5);
    }
  }
  EXPECT_GT(wet, 30);
}

TEST(WideRivers, KeepTheLargeFormsAtAnyWidth) {
  Scene scene = findPreset("highlands")->scene();
  scene.surface.rivers = 0;
  const LandMap uncarved(scene, 65);
  scene.surface.rivers = 1;
  for (const auto& [region, grid] :
       {std::pair(4.0, 513), {8.0, 513}, {32.0, 513}, {64.0, 513}, {16.0, 129}, {64.0, 65}}) {
    scene.surface.riverRegion = region;
    scene.surface.riverGrid = grid;
    const LandMap carved(scene, 65);
    EXPECT_GT(carved.relief(), 0.7 * uncarved.relief()) << region << ' ' << grid;
    EXPECT_GT(carved.correlationWith(uncarved), 0.75) << region << ' ' << grid;
  }
}

} // namespace
} // namespace curlscape::test
