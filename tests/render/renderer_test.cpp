#include "curlscape/render/renderer.h"

#include <algorithm>
#include <set>

#include <gtest/gtest.h>

#include "curlscape/render/headless_context.h"
#include "curlscape/scene/presets.h"
#include "support/drawables.h"

namespace curlscape {
namespace {

Picture capture(const Scene& scene, const PictureOptions& options, int tileSide = 2048) {
  static const HeadlessContext context;
  Progress progress;
  Simulation simulation(scene, terrainOf(scene));
  simulation.runTo(1, progress);
  FlowStrokes flow;
  drawFlow(simulation, maxStrokes, flow);
  return Renderer().capture({scene, drawablesOf(scene), flow}, options, progress, tileSide);
}

Scene light(std::string_view preset) {
  Scene scene = findPreset(preset)->scene();
  scene.surface.resolution = 48;
  scene.flow.particles = 3000;
  return scene;
}

TEST(Capture, TilesLeaveNoSeams) {
  for (const char* preset : {"welcome", "smoke-ball", "tutorial-texture", "under-sampled"}) {
    const PictureOptions options{.size = {151, 97}};
    const Picture whole = capture(light(preset), options);
    const Picture tiled = capture(light(preset), options, 100);
    int different = 0; // Rounding may move a sample across an edge, so a few pixels may differ.
    for (std::size_t i = 0; i < whole.pixels.size(); ++i) {
      different +=
          glm::distance(toUnit(unpack(whole.pixels[i])), toUnit(unpack(tiled.pixels[i]))) > 0.02F;
    }
    EXPECT_LT(different, 25) << preset << ": one seam would be 97 pixels or more";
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

TEST(Renderer, SaysWhenItLeavesAGpuUnused) {
  capture(light("alps"), {.size = {8, 8}});
  EXPECT_EQ(doubtRenderer(true).size(), gl::isSoftware() ? 1 : 0);
  EXPECT_TRUE(doubtRenderer(false).empty());
}

} // namespace
} // namespace curlscape
