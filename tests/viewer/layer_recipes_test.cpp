#include "curlscape/viewer/model/layer_recipes.h"

#include <algorithm>

#include <glm/geometric.hpp>
#include <gtest/gtest.h>

#include "curlscape/render/camera.h"
#include "curlscape/scene/layer_doubts.h"
#include "curlscape/scene/scene_file.h"
#include "curlscape/viewer/model/island.h"
#include "curlscape/viewer/model/layer_handles.h"
#include "curlscape/viewer/model/list_edits.h"

namespace curlscape::viewer {
namespace {

/// A preset, and the buttons of the Add menu.
struct Workbench {
  explicit Workbench(const char* preset) : scene(loadScene(preset)) {
    scene.surface.riverGrid = 257;
  }

  [[nodiscard]] HeightField land() const { return {scene.noise, scene.surface}; }

  Layer& press(std::string_view label, std::optional<std::size_t> chosen = {}) {
    const LayerRecipe& recipe = *std::ranges::find(layerRecipes(), label, &LayerRecipe::label);
    const Layer layer = recipe.make(siteIn(scene, land(), recipe.size, chosen), recipe.size);
    std::vector<Layer>& layers = scene.surface.layers;
    return *layers.insert(layers.begin() + static_cast<int>(placeInStack(layer, layers)), layer);
  }

  /// The lowest and the highest ground on a circle, whose radius is a share of the layer's.
  [[nodiscard]] static Interval ring(const HeightField& land, const Layer& layer, double share) {
    Interval heights{HUGE_VAL, -HUGE_VAL};
    for (int step = 0; step < 48; ++step) {
      const glm::dvec2 at =
          layer.center +
          share * layer.size / 2 * glm::dvec2(std::cos(step / 7.64), std::sin(step / 7.64));
      const double height = land.sample(at.x, at.y).height;
      heights = {std::min(heights.min, height), std::max(heights.max, height)};
    }
    return heights;
  }

  Scene scene;
};

TEST(LayerRecipes, EachChangesTheLandAndRaisesNoDoubt) {
  for (const LayerRecipe& recipe : layerRecipes()) {
    Workbench bench("welcome");
    const HeightField before = bench.land();
    Layer& layer = bench.press(recipe.label);
    for (int end = 0; layer.type == LayerType::Line && end < 2; ++end) {
      extendPath(layer, {0, end - 0.5}, 0);
    }
    const HeightField after = bench.land();
    float change = 0;
    for (const double z : {-0.2, -0.1, 0.0, 0.1}) {
      const glm::dvec2 at = layer.center + glm::dvec2(0, z);
      change = std::max(
          change, std::abs(after.sample(at.x, at.y).height - before.sample(at.x, at.y).height));
    }
    EXPECT_GT(change, 0.002) << recipe.label;
    EXPECT_EQ(doubtLayers(bench.scene), Warnings()) << recipe.label;
    EXPECT_TRUE(parseScene(toToml(bench.scene)) == bench.scene) << recipe.label;
  }
}

TEST(LayerRecipes, AVolcanoHasACraterAndAMesaALevelTopSideBySideAmongRivers) {
  for (const char* preset : {"river-island", "lakeside", "highlands", "alps"}) {
    Workbench bench(preset);
    const Layer volcano = bench.press("Volcano");
    const Layer mesa = bench.press("Mesa");
    const HeightField land = bench.land();
    const double floor = Workbench::ring(land, volcano, 0).max;
    EXPECT_GT(Workbench::ring(land, volcano, 0.12).min, floor + 0.1 * volcano.height) << preset;
    EXPECT_LT(Workbench::ring(land, volcano, 0.5).max, floor) << preset;
    const Interval top = Workbench::ring(land, mesa, 0.25);
    EXPECT_LT(top.max - top.min, 0.05 * mesa.height) << preset;
    EXPECT_LT(Workbench::ring(land, mesa, 0.7).min, top.min - 0.5 * mesa.height) << preset;
  }
}

TEST(LayerRecipes, FromTheGroundALandformComesInFrontOfTheCamera) {
  Workbench bench("lakeside");
  const Layer volcano = bench.press("Volcano");
  const Camera& camera = bench.scene.camera.surface;
  const glm::dvec3 way =
      glm::dvec3(volcano.center.x, volcano.base + volcano.height, volcano.center.y) - eyeOf(camera);
  EXPECT_GT(glm::length(way), volcano.size);
  EXPECT_GT(glm::dot(glm::normalize(way), aheadOf(camera)), std::cos(glm::radians(camera.fov / 2)));
}

TEST(LayerRecipes, ATerraceLeavesTheSeaFloorAndKeepsToTheChosenLandform) {
  Workbench bench("river-island");
  const HeightField before = bench.land();
  bench.press("Terrace");
  const HeightField after = bench.land();
  int stepped = 0;
  for (int i = 0; i < 400; ++i) {
    const double x = i / 400.0 - 0.5;
    const double old = before.sample(x, 0.2).height;
    const double now = after.sample(x, 0.2).height;
    ASSERT_TRUE(old > bench.scene.display.waterLevel || std::abs(now - old) < 1e-4) << x;
    stepped += std::abs(now - old) > 0.001 ? 1 : 0;
  }
  EXPECT_GT(stepped, 50);

  const Layer mesa = bench.press("Mesa");
  const Layer terrace = bench.press("Terrace", 1);
  EXPECT_EQ(terrace.mask, LayerMask::Circle);
  EXPECT_EQ(terrace.center, mesa.center);
}

TEST(LayerRecipes, APlainAndANoiseSpareTheSeaAndTheLandforms) {
  for (const char* label : {"Plain", "Noise"}) {
    Workbench bench("river-island");
    const Layer volcano = bench.press("Volcano");
    const HeightField before = bench.land();
    bench.press(label);
    const HeightField after = bench.land();
    EXPECT_NEAR(Workbench::ring(after, volcano, 0.2).max, Workbench::ring(before, volcano, 0.2).max,
                0.01)
        << label;
    EXPECT_LT(Workbench::ring(after, {.size = 1}, 1).max, bench.scene.display.waterLevel) << label;
  }
}

TEST(LayerRecipes, ALandformTakesItsTerraceWithIt) {
  Workbench bench("welcome");
  bench.press("Mesa");
  bench.press("Terrace", 0);
  bench.press("Curve");
  deleteItem(settingNamed("layers"), bench.scene, 0);
  ASSERT_EQ(bench.scene.surface.layers.size(), 1);
  EXPECT_EQ(bench.scene.surface.layers[0].type, LayerType::Curve);
}

TEST(MakeIsland, LeavesSeaAllRoundAndLandWithin) {
  for (const char* preset : {"trade-winds", "highlands", "dunes", "coast", "craters", "mesas"}) {
    Workbench bench(preset);
    makeIsland(bench.scene);
    const HeightField land = bench.land();
    int dry = 0;
    for (int i = 0; i < 21 * 21; ++i) {
      const glm::dvec2 at = glm::dvec2(glm::ivec2(i % 21, i / 21)) / 20.0 - 0.5;
      const bool isDry = land.sample(at.x, at.y).height > bench.scene.display.waterLevel;
      dry += isDry ? 1 : 0;
      EXPECT_FALSE(isDry && std::max(std::abs(at.x), std::abs(at.y)) == 0.5) << preset;
    }
    EXPECT_GT(dry, 100) << preset;
  }
}

} // namespace
} // namespace curlscape::viewer
