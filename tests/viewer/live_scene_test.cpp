#include "curlscape/viewer/live_scene.h"

#include <glm/ext/matrix_clip_space.hpp>
#include <gtest/gtest.h>

#include "support/waiting.h"

namespace curlscape::viewer {
namespace {

/// A small landscape, driven as the window's loop does.
struct LiveLandscape {
  explicit LiveLandscape(bool isSoftware) : live(terrains, isSoftware, [] {}) {
    scene.display.detail = true;
    scene.surfaceFlow.enabled = false;
    live.setView(view);
  }

  void publish() { live.setScene(scene, 0, false); }
  [[nodiscard]] bool drawUntilIdle() {
    return test::eventually([&] {
      live.update();
      live.setDrawn(true);
      return live.isIdle();
    });
  }

  Scene scene;
  LodView view{{0, 0.5, -2}, glm::perspectiveLH(0.7, 1.5, 1e-3, 9.0), 60};
  TerrainBuilder terrains;
  LiveScene live;
};

TEST(LiveScene, OnlyASoftwareRendererRepeatsItsPictureAndOnlyWhileNewLandComes) {
  for (const bool isSoftware : {false, true}) {
    LiveLandscape land(isSoftware);
    land.publish();
    ASSERT_TRUE(land.drawUntilIdle());
    EXPECT_FALSE(land.live.canRepeatPicture());
    land.scene.light.azimuth += 40;
    land.publish();
    EXPECT_FALSE(land.live.canRepeatPicture());
    land.scene.noise.seed += 1;
    land.publish();
    EXPECT_EQ(land.live.canRepeatPicture(), isSoftware);
    land.view.eye.x += 0.1;
    land.live.setView(land.view);
    EXPECT_FALSE(land.live.canRepeatPicture());
    ASSERT_TRUE(land.drawUntilIdle());
    EXPECT_EQ(land.live.lod->baker->scene().noise.seed, land.scene.noise.seed);
  }
}

} // namespace
} // namespace curlscape::viewer
