// The settings table says what each key makes stale. Whatever it lets stand must equal a fresh
// build.

#include <algorithm>

#include <gtest/gtest.h>

#include "curlscape/pipeline/lod/terrain_lod_tree.h"
#include "curlscape/scene/scene_file.h"
#include "support/changes.h"

namespace curlscape::test {
namespace {

/// It shares rivers between scenes, and leaves out layers that lack their file.
Drawables built(const Scene& scene, const Drawables& old = {}) {
  static TerrainBuilder terrains;
  return buildDrawables(scene, terrains.buildLeniently(scene), old);
}

Drawables builtAfresh(const Scene& scene) {
  return buildDrawables(scene, TerrainBuilder().buildLeniently(scene));
}

template <typename Part, typename Same>
bool areAlike(const std::shared_ptr<const Part>& one, const std::shared_ptr<const Part>& fresh,
              const Same& same) {
  return !fresh || (one && same(*one, *fresh));
}

void expectAlike(const Drawables& updated, const Drawables& fresh, const std::string& key) {
  EXPECT_TRUE(areAlike(updated.mesh, fresh.mesh, [](const Mesh& a, const Mesh& b) {
    return a.level == b.level && a.amplitude == b.amplitude && a.normalX == b.normalX &&
           a.colors == b.colors;
  })) << key;
  EXPECT_TRUE(areAlike(updated.light, fresh.light, [](const LightMap& a, const LightMap& b) {
    return a.heights == b.heights && a.horizons == b.horizons;
  })) << key;
  EXPECT_TRUE(areAlike(updated.water, fresh.water, [](const WaterMap& a, const WaterMap& b) {
    return a.streams == b.streams && a.lakes == b.lakes;
  })) << key;
  EXPECT_TRUE(areAlike(updated.gizmos, fresh.gizmos, [](const Gizmos& a, const Gizmos& b) {
    return std::ranges::equal(a.strokes, b.strokes, {}, &Stroke::to, &Stroke::to) &&
           a.angles.mean == b.angles.mean;
  })) << key;
  EXPECT_TRUE(areAlike(updated.planet.land, fresh.planet.land,
                       [](const PlanetLand& a, const PlanetLand& b) {
                         return a.mesh.heights == b.mesh.heights &&
                                a.mesh.numericalNormals == b.mesh.numericalNormals &&
                                a.mesh.colors == b.mesh.colors;
                       }))
      << key;
  EXPECT_TRUE(areAlike(
      updated.planet.weather, fresh.planet.weather,
      [](const WeatherMaps& a, const WeatherMaps& b) { return a.ends.texels == b.ends.texels; }))
      << key;
  EXPECT_TRUE(areAlike(updated.texture, fresh.texture, [](const Picture& a, const Picture& b) {
    return a.pixels == b.pixels;
  })) << key;
}

TEST(Staleness, AfterAnyKeyTheMeshAndTheTextureEqualAFreshBuild) {
  for (const View view : {View::Surface, View::Texture}) {
    Scene scene = sceneWithEverything();
    scene.view = view;
    const Drawables before = built(scene);
    int changes = 0;
    forEachChange(scene, [&](const std::string& key, const Scene& changed) {
      changes += changed != scene ? 1 : 0;
      expectAlike(built(changed, before), builtAfresh(changed), key);
    });
    EXPECT_GT(changes, 250);
  }
}

TEST(Staleness, AfterAnyKeyAPlanetEqualsAFreshBuild) {
  Scene scene = sceneWithEverything();
  scene.surface.shape = SurfaceShape::Sphere;
  scene.surface.craters = 0.5;
  scene.weather = {.kind = WeatherKind::Clouds, .resolution = 16};
  const Drawables before = built(scene);
  ASSERT_TRUE(before.planet.land && before.planet.weather);
  forEachChange(scene, [&](const std::string& key, const Scene& changed) {
    expectAlike(built(changed, before), builtAfresh(changed), key);
  });
}

/// A root and one of its children, which inherits from it.
std::array<BakedChunk, 2> family(const ChunkBaker& baker, const std::array<BakedChunk, 2>& old = {},
                                 Stale stales = 0) {
  const ChunkKey key{0, -1, -1};
  const BakedChunk root = baker.bake({key, 32}, {}, old[0], stales);
  return {root, baker.bake({key.quarter(3), 32}, root, old[1], stales)};
}

Scene withDetail() {
  Scene scene = sceneWithEverything();
  scene.display.detail = true;
  return scene;
}

TEST(Staleness, AfterAnyKeyAChunkEqualsAFreshOneWithOrWithoutItsSources) {
  const Scene scene = withDetail();
  const Drawables before = built(scene);
  const std::array old = family(*before.baker);
  const std::array<BakedChunk, 2> bare = {{{old[0].chunk, {}}, {old[1].chunk, {}}}};
  ASSERT_TRUE(old[1].chunk->water);
  forEachChange(scene, [&](const std::string& key, const Scene& changed) {
    const Drawables fresh = builtAfresh(changed);
    const Drawables updated = built(changed, before);
    expectAlike(updated, fresh, key);
    ASSERT_EQ(updated.baker != nullptr, fresh.baker != nullptr) << key;
    if (!fresh.baker) {
      return;
    }
    const std::shared_ptr<const Chunk> wanted = family(*fresh.baker)[1].chunk;
    for (const auto& from : {old, bare}) {
      const auto found =
          family(*updated.baker, from, updated.baker->staleSince(*before.baker))[1].chunk;
      EXPECT_TRUE(found->shape->vertices == wanted->shape->vertices &&
                  found->shape->normals == wanted->shape->normals)
          << key;
      EXPECT_TRUE(found->shadows->horizons == wanted->shadows->horizons) << key;
      EXPECT_TRUE(*found->colors == *wanted->colors) << key;
      EXPECT_TRUE(wanted->water ? found->water && *found->water == *wanted->water : !found->water)
          << key;
    }
  });
}

TEST(Staleness, AChunksStagesAreMadeAgainOnlyForTheirOwnInputs) {
  const Drawables before = built(withDetail());
  const std::array old = family(*before.baker);
  const std::pair<const char*, const char*> cases[] = {
      {"surface.resolution=500", ""},
      {"light.elevation=5", ""},
      {"display.water_color=#ff0000", ""},
      {"display.water_clarity=0.2", ""},
      {"light.azimuth=10", "shadows "},
      {"surface.rock=1", "colors "},
      {"materials.0.color=#ff0000", "paint colors "},
      {"materials.0.min_slope=40", "paint colors shape shadows "},
      {"display.water=true", "water colors shape shadows "},
      {"noise.seed=1", "ground paint water colors shape shadows "}};
  for (const auto& [change, expected] : cases) {
    Scene scene = withDetail();
    applyAssignment(scene, change);
    const Drawables updated = built(scene, before);
    const auto [chunk, sources] =
        family(*updated.baker, old, updated.baker->staleSince(*before.baker))[1];
    std::string remade;
    remade += sources.ground != old[1].sources.ground ? "ground " : "";
    remade += sources.paint != old[1].sources.paint ? "paint " : "";
    remade += sources.water != old[1].sources.water ? "water " : "";
    remade += chunk->colors != old[1].chunk->colors ? "colors " : "";
    remade += chunk->shape != old[1].chunk->shape ? "shape " : "";
    remade += chunk->shadows != old[1].chunk->shadows ? "shadows " : "";
    EXPECT_EQ(remade, expected) << change;
    EXPECT_EQ(updated.baker == before.baker, remade.empty()) << change;
  }
}

} // namespace
} // namespace curlscape::test
