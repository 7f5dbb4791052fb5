#include "curlscape/viewer/model/landscape_switch.h"

#include <gtest/gtest.h>

#include "curlscape/render/camera.h"
#include "curlscape/scene/presets.h"
#include "curlscape/scene/scene_file.h"
#include "curlscape/scene/views.h"
#include "curlscape/viewer/model/document.h"
#include "support/drawables.h"

namespace curlscape::viewer {
namespace {

TEST(LandscapeSwitch, TakesAnyTerrainToAViewOfItsLandAndBack) {
  for (const char* change :
       {"noise.seed=2", "surface.strength=0", "surface.strength=-3", "surface.island=1",
        "display.water=true", "noise.frequency=40", "display.shading=normals"}) {
    Scene before = findPreset("trade-winds")->scene();
    applyAssignment(before, change);
    const HeightField field = terrainOf(before)->field;
    Scene scene = before;
    LandscapeSwitch landscape;
    landscape.flip(scene, {field});
    EXPECT_TRUE(showsHorizon(scene) && showsSky(scene) && !scene.surface.materials.empty())
        << change;
    EXPECT_EQ(staleBetween(before, scene) & stale::ground, 0) << change;
    EXPECT_TRUE(parseScene(toToml(scene)) == scene) << change;

    const Drawables drawables = drawablesOf(scene);
    const TerrainCollider ground(scene, drawables);
    const Viewpoint view(scene.camera.surface, {100, 100});
    EXPECT_LT(shortfallOf(scene.camera.surface, ground), 0) << change;
    EXPECT_TRUE(ground.under(view.exactEye, view.rayThrough({50, 35}).direction)) << change;
    EXPECT_FALSE(ground.under(view.exactEye, view.rayThrough({50, 99}).direction)) << change;
    landscape.flip(scene, {field});
    EXPECT_TRUE(scene == before) << change;
  }
}

TEST(LandscapeSwitch, KeepsMaterialsThatWereChangedAndRemembersALandscape) {
  const Scene preset = findPreset("summits")->scene();
  const HeightField field({}, {});
  Scene scene = preset;
  LandscapeSwitch landscape;
  landscape.flip(scene, {field});
  EXPECT_FALSE(showsDetail(scene) || showsSky(scene) || scene.display.haze > 0);
  EXPECT_TRUE(scene.surface.materials == preset.surface.materials);
  landscape.flip(scene, {field});
  EXPECT_TRUE(scene == preset);
}

TEST(LandscapeSwitch, SandGetsNoSnow) {
  for (const auto& [preset, source] : {std::pair("dunes", "badlands"), {"alps", "summits"}}) {
    const Scene before = findPreset(preset)->scene();
    Scene scene = before;
    LandscapeSwitch landscape;
    landscape.flip(scene, *terrainOf(before));
    EXPECT_TRUE(scene.surface.materials == findPreset(source)->scene().surface.materials) << preset;
    landscape.flip(scene, *terrainOf(before));
    EXPECT_TRUE(scene == before) << preset;
  }
}

TEST(LandscapeSwitch, UndoBringsTheCameraBackToo) {
  const Scene first = findPreset("trade-winds")->scene();
  Document document(KeptScene{first, {}});
  LandscapeSwitch().flip(document.scene(), *terrainOf(first));
  const Scene flipped = document.scene();
  document.commit();
  document.undo();
  EXPECT_TRUE(document.scene() == first);
  document.redo();
  EXPECT_TRUE(document.scene() == flipped);
}

} // namespace
} // namespace curlscape::viewer
