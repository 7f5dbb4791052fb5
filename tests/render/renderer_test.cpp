#include <algorithm>
#include <set>

#include <gtest/gtest.h>

#include "render/pictures.h"
#include "support/changes.h"

namespace curlscape {
namespace {

TEST(Capture, TilesLeaveNoSeams) {
  for (const char* preset :
       {"welcome", "smoke-ball", "tutorial-texture", "under-sampled", "lakeside", "mistwood"}) {
    Scene scene = light(preset);
    const PictureOptions options{.size = {151, 97}};
    // Rounding may move a sample across an edge, so a few pixels may differ.
    EXPECT_LT(pixelsApart(capture(scene, options), capture(scene, options, 100)), 25)
        << preset << ": one seam would be 97 pixels or more";
  }
}

TEST(Capture, NorthIsUpAndEastIsRight) {
  Scene scene = light("alps-plain");
  scene.display.shading = Shading::Unlit;
  scene.camera.surface = {.yaw = 0, .pitch = 90, .distance = 1000, .fov = 0.0573};
  const Picture picture = capture(scene, {.size = {97, 97}});
  const Mesh mesh = *drawablesOf(scene).mesh;
  for (const auto& [column, row] : {std::pair(6, 9), {40, 5}, {11, 42}, {33, 30}}) {
    const Color shown = unpack(picture.pixels[(96 - 2 * row) * 97 + 2 * column]);
    EXPECT_LT(glm::distance(toUnit(shown), toUnit(unpack(mesh.colors[mesh.index(column, row)]))),
              0.06);
  }
}

TEST(Capture, ATransparentPictureIsClearOnlyRoundTheScene) {
  const Picture picture = capture(light("welcome"), {.size = {64, 48}, .transparent = true});
  EXPECT_EQ(picture.pixels[0] >> 24, 0);
  EXPECT_EQ(picture.pixels[24 * 64 + 32] >> 24, 255);
}

TEST(Capture, DenseStreaksNeverClipToWhite) {
  Scene scene = light("embers");
  scene.display.brightness = 1000;
  const Picture picture = capture(scene, {.size = {64, 48}});
  EXPECT_EQ(std::ranges::count(picture.pixels, 0xffffffff), 0);
  EXPECT_GT(unpack(std::ranges::max(picture.pixels)).red, 230);
}

TEST(Capture, EachShadingAndFilterLooksDifferent) {
  std::set<std::vector<std::uint32_t>> pictures;
  Scene surface = light("under-sampled");
  surface.surface.normals = NormalMethod::Central;
  for (int shading = 0; shading < 6; ++shading) {
    surface.display.shading = static_cast<Shading>(shading);
    EXPECT_TRUE(pictures.insert(capture(surface, {{64, 48}, 1}).pixels).second) << shading;
  }
  Scene texture = light("filtering");
  for (int filter = 0; filter < 4; ++filter) {
    texture.texture.filter = static_cast<Filter>(filter);
    EXPECT_TRUE(pictures.insert(capture(texture, {{64, 48}, 1}).pixels).second) << filter;
  }
}

// The opaque items are drawn again only if the settings table says so, or their data has changed.
TEST(Renderer, AfterAnyKeyAKeptPictureEqualsAFreshOne) {
  useHeadlessContext();
  TerrainBuilder terrains;
  PictureCapture kept;
  PictureCapture other;
  Progress progress;
  const FlowStrokes still;
  for (const View view : {View::Surface, View::Flow, View::Texture}) {
    Scene scene = test::sceneWithEverything();
    scene.view = view;
    scene.display.glow = 0; // Its small picture would come between any two.
    const Drawables before = buildDrawables(scene, terrains.buildLeniently(scene));
    int changedPictures = 0;
    test::forEachChange(scene, [&](const std::string& key, const Scene& changed) {
      if (changed.view != view || (staleBetween(scene, changed) & stale::ground) != 0) {
        return; // Such a change makes new data, as the pipeline's tests show.
      }
      const Drawables after = buildDrawables(changed, before.terrain, before);
      const PictureOptions options{{48, 32}, 1};
      const Picture first = kept.capture({scene, before, still}, options, progress);
      const Picture second = kept.capture({changed, after, still}, options, progress);
      other.capture({changed, after, still}, {{2, 2}, 1}, progress);
      EXPECT_TRUE(second.pixels == other.capture({changed, after, still}, options, progress).pixels)
          << key;
      changedPictures += first.pixels != second.pixels ? 1 : 0;
    });
    EXPECT_GE(changedPictures, view == View::Surface ? 55 : 8);
  }
}

TEST(Renderer, SaysWhenItLeavesAGpuUnused) {
  capture(light("alps"), {.size = {8, 8}});
  EXPECT_EQ(warnIfGpuUnused(true).size(), gl::isSoftware() ? 1 : 0);
  EXPECT_TRUE(warnIfGpuUnused(false).empty());
}

} // namespace
} // namespace curlscape
