#include <gtest/gtest.h>

#include "render/pictures.h"

namespace curlscape {
namespace {

Scene greyPlain() {
  Scene scene;
  scene.surface = {.resolution = 8, .strength = 0, .coloring = {{0, rgb(0xa0a0a0)}}};
  scene.surfaceFlow.enabled = false;
  return scene;
}

bool isRed(const glm::vec3& color) { return color.r > 1.5F * color.g + 0.03F; }

TEST(ScatterPicture, ObjectsShowAndShadeTheGroundAsMeshesAndAsImpostors) {
  for (const double spacing : {0.25, 0.04}) {
    for (const bool isDetailed : {false, true}) {
      Scene scene = greyPlain();
      scene.display.detail = isDetailed;
      scene.camera.surface.distance = 1.4;
      const Picture bare = capture(scene, {{240, 200}, 1});
      scene.scatter = {{.spacing = spacing, .size = 1.5 * spacing, .color = rgb(0xd02020)}};
      const auto countShaded = [&] {
        return countPixels(capture(scene, {{240, 200}, 1}), bare, [](glm::vec3 now, glm::vec3 was) {
          return now.g < 0.8F * was.g && now.b >= now.r;
        });
      };
      EXPECT_GT(countPixels(capture(scene, {{240, 200}, 1}), bare,
                            [](glm::vec3 now, glm::vec3) { return isRed(now); }),
                600);
      const int shaded = countShaded();
      scene.light.shadows = false;
      EXPECT_GT(shaded, 300 + 2 * countShaded()) << spacing;
    }
  }
}

TEST(ScatterPicture, TheBreezeSwaysPlantsAndNothingMovesWithoutIt) {
  Scene scene = greyPlain();
  scene.scatter = {{.kind = ScatterKind::Grass, .spacing = 0.1}};
  const auto changedIn = [&](double seconds) {
    useHeadlessContext();
    const Drawables drawables = drawablesOf(scene);
    const FlowStrokes flow;
    PictureCapture camera;
    Progress progress;
    const Picture first = camera.capture({scene, drawables, flow}, {{200, 150}, 1}, progress);
    return pixelsApart(
        first,
        camera.capture({.scene = scene, .drawables = drawables, .flow = flow, .seconds = seconds},
                       {{200, 150}, 1}, progress));
  };
  EXPECT_EQ(changedIn(1), 0);
  scene.display.breeze = 1;
  EXPECT_GT(changedIn(1), 200);
  scene.flow.loop = 3;
  EXPECT_EQ(changedIn(3), 0);
}

TEST(WaterPicture, MirrorsAHillWholeAndInTiles) {
  Scene scene = greyPlain();
  scene.surface.coloring = {{0, rgb(0xff2010)}};
  scene.surface.layers = {{.center = {0, 1}, .size = 0.7, .height = 0.15, .shape = Shape::Hill}};
  scene.display.extent = Extent::Horizon;
  scene.display.sky = scene.display.water = true;
  scene.display.waterLevel = 0.01;
  scene.display.waterClarity = 1e-4;
  scene.display.waterColor = rgb(0x101010);
  scene.light.azimuth = 180;
  scene.camera.surface = {.yaw = 0, .pitch = 0, .distance = 0.1, .target = {0, 0.015, 0}};
  for (const int tileSide : {2048, 64}) {
    const Picture picture = capture(scene, {{200, 120}, 1}, tileSide);
    const auto redInRow = [&](int row) {
      int count = 0;
      for (int column = 0; column < 200; ++column) {
        count += isRed(colorAt(picture, 200 * row + column)) ? 1 : 0;
      }
      return count;
    };
    ASSERT_GT(redInRow(48), 30);
    EXPECT_NEAR(redInRow(73), redInRow(48), 0.35 * redInRow(48)) << tileSide;
    EXPECT_EQ(redInRow(115), 0);
  }
}

} // namespace
} // namespace curlscape
