#include "curlscape/render/renderer.h"

#include <algorithm>
#include <set>

#include <gtest/gtest.h>

#include "curlscape/render/gl/headless_context.h"
#include "curlscape/scene/presets.h"
#include "curlscape/scene/scene_file.h"
#include "curlscape/terrain/picking.h"
#include "render/context.h"
#include "support/drawables.h"

namespace curlscape {
namespace {

Picture capture(const Scene& scene, const PictureOptions& options, int tileSide = 2048) {
  useHeadlessContext();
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

/// The share of pixels whose normal is within 4 degrees of the terrain's, in a close view.
double shareOfTrueNormals(bool detail, const glm::dvec2& place) {
  Scene scene = findPreset("alps")->scene();
  scene.display.detail = detail;
  scene.display.shading = Shading::Normals;
  scene.surfaceFlow.enabled = false;
  const HeightField field = terrainOf(scene)->field;
  const glm::ivec2 size(480, 300);
  scene.camera.surface = {.yaw = 30, .pitch = 60, .fov = 35};
  scene.camera.surface.target = {place.x, field.sample(place.x, place.y).height, place.y};
  scene.camera.surface.distance = 0.02 * Viewpoint(scene.camera.surface, size).focalPixels / size.x;
  const Picture picture = capture(scene, {size, 1});
  const Viewpoint viewpoint(scene.camera.surface, size);
  double close = 0;
  double count = 0;
  for (int index = 0; index < size.x * size.y; index += 367, ++count) {
    const glm::vec2 pixel = glm::vec2(index % size.x, size.y - 1 - index / size.x) + 0.5F;
    const glm::dvec3 way = viewpoint.rayThrough(pixel).direction;
    const glm::dvec3 hit =
        viewpoint.exactEye +
        way * distanceToGround(field, viewpoint.exactEye, way, {0, 0.2}, -9).value_or(0);
    const glm::vec3 shown = glm::normalize(toUnit(unpack(picture.pixels[index])) * 2.0F - 1.0F);
    const float cosine =
        glm::dot({shown.x, shown.z, shown.y}, normalOf(field.sample(hit.x, hit.z).slope));
    close += cosine > std::cos(glm::radians(4.0F)) ? 1 : 0;
  }
  return close / count;
}

TEST(Detail, ShowsTheExactNormalsInAViewAFiftiethWide) {
  for (const glm::dvec2 place : {glm::dvec2(0, 0), {0.21, -0.3}}) {
    EXPECT_GE(shareOfTrueNormals(true, place), 0.95);
  }
  EXPECT_LT(shareOfTrueNormals(false, {0, 0}), 0.95) << "the plain mesh must fail this test";
}

Scene lowOverEndlessLand() {
  Scene scene = light("alps-plain");
  scene.display.extent = Extent::Horizon;
  scene.surfaceFlow.enabled = false;
  scene.camera.surface = {.yaw = 20, .pitch = 35, .distance = 0.05};
  scene.camera.surface.target.y = terrainOf(scene)->field.sample(0, 0).height + 0.02;
  return scene;
}

TEST(Detail, LeavesNoCrack) {
  Scene scene = lowOverEndlessLand();
  for (const double yaw : {20, 135}) {
    scene.camera.surface.yaw = yaw;
    const Picture picture = capture(scene, {{240, 150}, 1, true});
    EXPECT_EQ(std::ranges::count_if(picture.pixels,
                                    [](std::uint32_t pixel) { return pixel >> 24 != 255; }),
              0);
  }
}

TEST(Detail, LooksTheSameFarFromTheOriginOnLandThatRepeats) {
  Scene scene = lowOverEndlessLand();
  scene.noise = {.frequency = 4, .octaves = 8, .seamless = true};
  scene.camera.surface.target.y = terrainOf(scene)->field.sample(0, 0).height + 0.02;
  const Picture home = capture(scene, {{120, 75}, 1});
  scene.camera.surface.target += glm::dvec3(8192, 0, -4096);
  const Picture away = capture(scene, {{120, 75}, 1});
  int different = 0;
  for (std::size_t i = 0; i < home.pixels.size(); ++i) {
    different +=
        glm::distance(toUnit(unpack(home.pixels[i])), toUnit(unpack(away.pixels[i]))) > 0.02F;
  }
  EXPECT_LT(different, 45);
}

TEST(Detail, ShowsEveryOverlayAndKindOfAir) {
  std::set<std::vector<std::uint32_t>> pictures;
  Scene scene = lowOverEndlessLand();
  scene.camera.surface = {.yaw = 20, .pitch = 14, .distance = 0.9};
  for (const char* change :
       {"display.haze=0", "light.shadows=false", "light.occlusion=0", "display.water=true",
        "gizmos.normals=true", "surface_flow.enabled=true", "display.contours=true",
        "display.outline=true", "display.sky=true", "display.haze=0.6", "display.mist=0.8",
        "display.clouds=0.6"}) {
    applyAssignment(scene, change);
    EXPECT_TRUE(pictures.insert(capture(scene, {{64, 40}, 1}).pixels).second) << change;
  }
}

TEST(Renderer, SaysWhenItLeavesAGpuUnused) {
  capture(light("alps"), {.size = {8, 8}});
  EXPECT_EQ(warnIfGpuUnused(true).size(), gl::isSoftware() ? 1 : 0);
  EXPECT_TRUE(warnIfGpuUnused(false).empty());
}

} // namespace
} // namespace curlscape
