#include <gtest/gtest.h>

#include "render/pictures.h"

namespace curlscape {
namespace {

/// A ball of smoke above level, pale ground, seen from straight above, with the sun in the east.
Scene smokeOverGround() {
  Scene scene;
  scene.surface = {.resolution = 8, .strength = 0, .coloring = {{0, rgb(0xc0c0c0)}}};
  scene.surfaceFlow.enabled = false;
  scene.flow = {.strength = 0,
                .particles = 3000,
                .lifetime = 0.5,
                .size = 0.01,
                .emitterRadius = 0.08,
                .emitterCenter = {0.15, 0.3, 0},
                .terrain = true,
                .look = FlowLook::Smoke,
                .density = 8,
                .smokeColoring = {{0, rgb(0xff0000)}}};
  scene.light.azimuth = 90;
  scene.light.elevation = 45;
  scene.camera.surface = {.yaw = 0, .pitch = 90, .distance = 57.294, .target = {0, 0, 0}, .fov = 1};
  return scene;
}

Scene withoutWind(Scene scene) {
  scene.flow.terrain = false;
  return scene;
}

TEST(SmokePicture, CastsItsShadowAwayFromTheSun) {
  const Scene scene = smokeOverGround();
  const Picture smoky = capture(scene, {{100, 100}, 1});
  const Picture clear = capture(withoutWind(scene), {{100, 100}, 1});
  const auto at = [](const Picture& picture, int column) {
    return colorAt(picture, 5000 + column);
  };
  EXPECT_GT(at(smoky, 65).r, at(smoky, 65).g + 0.2);
  EXPECT_LT(at(smoky, 35).g, 0.8 * at(clear, 35).g);
  EXPECT_NEAR(at(smoky, 10).g, at(clear, 10).g, 0.01);
  EXPECT_NEAR(at(smoky, 90).g, at(clear, 90).g, 0.01);
}

TEST(SmokePicture, FireGlowsWithNoLight) {
  Scene scene = smokeOverGround();
  scene.light.intensity = scene.light.ambient = 0;
  const auto middle = [&] { return colorAt(capture(scene, {{100, 100}, 1}), 5065); };
  EXPECT_LT(middle().r, 0.05);
  scene.flow.look = FlowLook::Fire;
  const glm::vec3 flame = middle();
  EXPECT_TRUE(flame.r > 0.3 && flame.r > flame.g && flame.g > flame.b);
}

TEST(SmokePicture, AHillHidesSmokeAndRibbons) {
  for (const bool isDetailed : {false, true}) {
    for (const FlowLook look : {FlowLook::Streaks, FlowLook::Smoke}) {
      Scene scene = smokeOverGround();
      scene.surface.resolution = 32;
      scene.surface.layers = {{.size = 0.7, .height = 0.3, .shape = Shape::Hill}};
      scene.display.detail = isDetailed;
      scene.light.shadows = false;
      scene.flow.look = look;
      scene.flow.wind = {0.02, 0, 0};
      scene.flow.emitterRadius = 0.02;
      scene.flow.emitterCenter = {0, 0.03, 0.4};
      const auto pixelsFrom = [&](double yaw) {
        scene.camera.surface = {.yaw = yaw, .pitch = 3, .distance = 2, .target = {0, 0.05, 0}};
        return pixelsApart(capture(scene, {{160, 100}, 1}),
                           capture(withoutWind(scene), {{160, 100}, 1}));
      };
      EXPECT_EQ(pixelsFrom(0), 0);
      EXPECT_GT(pixelsFrom(180), 5);
    }
  }
}

TEST(SmokePicture, TilesDoNotShow) {
  Scene scene = light("eruption");
  scene.flow.loop = 0;
  scene.flow.lifetime = 1;
  EXPECT_EQ(
      pixelsApart(capture(scene, {{150, 100}, 1}), capture(scene, {{150, 100}, 1}, 64), 0.05F), 0);
}

} // namespace
} // namespace curlscape
