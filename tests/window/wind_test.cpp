#include <glm/geometric.hpp>

#include "curlscape/scene/scene_file.h"
#include "window/desktop.h"

namespace curlscape::test {
namespace {

class Wind : public Desktop {
protected:
  /// From the middle of a control, by so many pixels.
  void dragBy(const std::string& control, int right, int down) {
    act(onto(control));
    act({"mousedown", "1"});
    for (int half = 0; half < 2; ++half) {
      act({"mousemove_relative", "--", std::to_string(right / 2), std::to_string(down / 2)});
    }
    act({"mouseup", "1"});
  }

  std::string plume = folder.write("plume.toml", contentsOf(plain) + R"(
    surface.strength = 0.1
    camera.surface = { yaw = 0, pitch = 45 }
    flow.terrain = true
    flow.wind = [0.03, 0, 0.04]
    flow.rise = 0.1
    flow.strength = 0.02
    flow.lifetime = 3
    flow.look = "smoke"
    flow.density = 4
    flow.emitter = "disc"
    flow.emitter_radius = 0.04)");
};

TEST_F(Wind, TickingTheBoxShowsAWindAndUndoTakesItBack) {
  start({"tutorial-surface"});
  click("Flow");
  EXPECT_FALSE(find("wind compass") || find("flow.channel"));
  click("flow.terrain");
  const FlowSettings flow = scene().flow;
  EXPECT_TRUE(flow.terrain && flow.emitter == Emitter::Ground && glm::length(flow.wind) > 0);
  EXPECT_TRUE(find("wind compass") && find("flow.channel"));
  click("Plume");
  EXPECT_EQ(scene().flow.look, FlowLook::Smoke);
  press("ctrl+z");
  press("ctrl+z");
  EXPECT_TRUE(scene() == loadScene("tutorial-surface"));
}

TEST_F(Wind, TheCompassTurnsItAndTheEmitterIsDraggedAlongTheGround) {
  start({plume});
  click("wind compass", 0.5, "4");
  EXPECT_GT(glm::length(scene().flow.wind), 0.055);
  press("ctrl+z");
  dragBy("wind compass", -30, 0);
  EXPECT_LT(glm::distance(scene().flow.wind, {-0.05, 0, 0}), 0.003);
  act(offTheView);
  dragBy("emitter", 80, -40);
  const Scene dragged = scene();
  EXPECT_TRUE(dragged.flow.emitterCenter.x > 0.05 && dragged.flow.emitterCenter.z > 0.05);
  EXPECT_EQ(dragged.flow.emitterCenter.y, 0);
  EXPECT_TRUE(dragged.camera == loadScene(plume).camera);
  press("ctrl+z");
  press("ctrl+z");
  EXPECT_TRUE(scene() == loadScene(plume));
}

// Under another name, Mesa's software renderer takes the path that a GPU would.
TEST_F(Wind, TheLiveSmokeLooksLikeItsScreenshotOnEitherPath) {
  folder.write(".drirc", R"(<driconf><device><application name="all">
      <option name="force_gl_renderer" value="Some GPU"/></application></device></driconf>)");
  for (const bool isGpu : {false, true}) {
    start({plume, "--set", "display.detail=true"},
          isGpu ? Words{"HOME=" + folder.path().string()} : Words());
    ASSERT_EQ(state("software"), isGpu ? 0 : 1);
    press("space");
    press("h");
    act(offTheView);
    const Image live(grab("view"));
    const std::string size = std::to_string(live.width) + "x" + std::to_string(live.height);
    outputOf(command({"render", plume, "--set", "display.detail=true", "--set",
                      "flow.terrain=false", "--size", size, "-o", "clear.png"}));
    outputOf({"convert", screenshot(), "-resize", size + "!", folder / "shot.png"});
    EXPECT_LT(live.distanceTo(Image(folder / "shot.png")),
              live.distanceTo(Image(folder / "clear.png")) / 3);
    askToStop();
  }
}

} // namespace
} // namespace curlscape::test
