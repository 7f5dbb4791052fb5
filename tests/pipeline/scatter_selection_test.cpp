#include <algorithm>
#include <tuple>
#include <utility>

#include <glm/ext/matrix_clip_space.hpp>
#include <gtest/gtest.h>

#include "curlscape/pipeline/scatter/scatter_tiles.h"
#include "support/drawables.h"

namespace curlscape {
namespace {

/// From just above a level plain, looking north.
ScatterSelection selectionOf(const Scatter& entry, double focalPixels) {
  Scene scene;
  scene.surface.strength = 0;
  scene.display.extent = Extent::Horizon;
  scene.scatter = {entry};
  const LodView view{{0, entry.spacing, 0}, glm::perspectiveLH(0.7, 1.5, 1e-6, 1.0), focalPixels};
  return ScatterTiles().select(drawablesOf(scene).scatter, view, scene.light);
}

TEST(ScatterSelection, ItsSizeFollowsThePixelsAndNotTheSpacing) {
  const auto count = [](double spacing, double focal) {
    return static_cast<double>(
        selectionOf({.spacing = spacing, .clumping = 0}, focal).drawnCount());
  };
  const double usual = count(1e-3, 200);
  EXPECT_GT(usual, 1000);
  EXPECT_NEAR(count(1e-6, 200), usual, 0.1 * usual);
  EXPECT_NEAR(count(1e-3, 400), 4 * usual, 0.6 * usual);
}

TEST(ScatterSelection, KeptTilesGiveWhatFreshOnesDoAfterAnyChange) {
  Scene scene;
  scene.display.detail = true;
  scene.scatter = {{.spacing = 0.01}};
  const LodView view{{0, 0.3, -0.6}, glm::perspectiveLH(1.2, 1.5, 1e-3, 9.0), 400};
  const auto looksOf = [&](ScatterTiles& tiles, const Drawables& drawables) {
    std::vector<std::tuple<glm::vec3, Color, std::uint8_t>> looks;
    const ScatterSelection selection = tiles.select(drawables.scatter, view, scene.light);
    for (const ObjectInstance& each : selection.entries.at(0).casters) {
      looks.emplace_back(each.foot, each.color, each.horizon);
    }
    return looks;
  };
  TerrainBuilder terrains;
  ScatterTiles kept;
  auto before = looksOf(kept, buildDrawables(scene, terrains.build(scene), {}));
  for (const auto change :
       {+[](Scene& s) {
          s.surface.coloring = {{0, rgb(0xff0000)}};
        },
        +[](Scene& s) { s.scatter[0].seed += 1; }, +[](Scene& s) { s.scatter[0].size = 0.05; },
        +[](Scene& s) { s.light.azimuth = 100; }, +[](Scene& s) { s.noise.seed += 1; }}) {
    change(scene);
    const Drawables drawables = buildDrawables(scene, terrains.build(scene), {});
    ScatterTiles fresh;
    const auto expected = looksOf(fresh, drawables);
    EXPECT_TRUE(looksOf(kept, drawables) == expected);
    EXPECT_FALSE(std::exchange(before, expected) == expected);
  }
}

TEST(ScatterSelection, MeshesGiveWayToImpostorsWhichShrinkAndTakeTheGroundsColour) {
  const ScatterSelection selection =
      selectionOf({.clumping = 0, .sizeRange = 0, .color = rgb(0xff00ff)}, 300);
  const ScatterSelection::Entry& entry = selection.entries.at(0);
  const auto distanceOf = [](const ObjectInstance& each) { return glm::length(each.foot); };
  const auto [nearest, farthest] = std::ranges::minmax(entry.impostors, {}, distanceOf);
  ASSERT_FALSE(entry.meshes.empty());
  EXPECT_LT(distanceOf(entry.meshes.front().instances.front()), distanceOf(nearest));
  EXPECT_GT(nearest.meshShare, 200);
  EXPECT_EQ(nearest.color.green, 0);
  EXPECT_LT(farthest.scale, 0.02 * nearest.scale);
  EXPECT_GT(farthest.color.green, 140); // The ramp's middle is green.
}

TEST(ObjectModels, EachKindHasVariantsThatAreOneTallOnTheOrigin) {
  for (const ScatterKind kind : {ScatterKind::Conifer, ScatterKind::Broadleaf, ScatterKind::Bush,
                                 ScatterKind::Grass, ScatterKind::Rock}) {
    const SharedModels models = modelsOf({.kind = kind});
    ASSERT_EQ(models->variants.size(), 4);
    EXPECT_NE(models->variants[0].back().vertices[0].anchor,
              models->variants[1].back().vertices[0].anchor);
    for (const ObjectModel& model : models->variants) {
      Interval heights;
      for (const ModelPart& part : model) {
        for (const ModelVertex& vertex : part.vertices) {
          heights = {std::min<double>(heights.min, positionOf(vertex).y),
                     std::max<double>(heights.max, positionOf(vertex).y)};
          ASSERT_NEAR(glm::length(vertex.normal), 1, 1e-4);
        }
      }
      EXPECT_LT(heights.min, -0.03);
      EXPECT_NEAR(heights.max, 1, 0.1) << traitsOf(kind).name;
    }
  }
}

} // namespace
} // namespace curlscape
