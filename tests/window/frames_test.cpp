#include <csignal>

#include "support/waiting.h"
#include "window/desktop.h"

namespace curlscape::test {
namespace {

using Frames = Desktop;

TEST_F(Frames, SurviveATinyWindowAndAHiddenOne) {
  start({plain});
  const Image before(screenshot());
  outputOf(xdotool({"windowsize", window, "1", "1"}));
  ASSERT_TRUE(eventually([&] { return await("view").width == 1; }));
  act({"windowsize", "WINDOW", "301", "333", "mousemove", "--window", "WINDOW", "3", "200"});
  EXPECT_TRUE(find("Keys"));
  // While it is hidden its frame is 0×0, as when it is minimised.
  act({"windowunmap", "--sync", "WINDOW", "sleep", "0.4", "windowmap", "--sync", "WINDOW",
       "windowsize", "--sync", "WINDOW", "1366", "736"});
  EXPECT_EQ(Image(screenshot()).distanceTo(before), 0);
}

TEST_F(Frames, AtScale15EverythingIsLargerAndStillInReach) {
  start({plain, "--ui-scale", "1.5"});
  EXPECT_EQ(await("view").width, 1366 - 570);
  EXPECT_LT(await("Keys").left + await("Keys").width, 1366);
  act(onto("noise.frequency") + Words{"click", "--repeat", "30", "--delay", "1", "5"});
  click("noise.seamless");
  EXPECT_TRUE(scene().noise.seamless);
}

TEST_F(Frames, TheLastOfRapidResolutionChangesWins) {
  start({plain});
  for (const char* resolution : {"4096", "900", "3000", "30"}) {
    act(onto("surface.resolution.box") + Words{"click", "1"}, false);
    act({"type", resolution}, false);
    act({"key", "Return"}, false);
    EXPECT_TRUE(eventually([&] { return state("vertices") > 25L * 25; }));
  }
  act(onto("view", 0.01));
  EXPECT_EQ(state("vertices"), 31 * 31);
  const Image afterChanges(screenshot());
  viewer->stop(SIGTERM);
  start({plain, "--set", "surface.resolution=30"});
  EXPECT_EQ(Image(screenshot()).distanceTo(afterChanges), 0);
}

TEST_F(Frames, NoneAreDrawnWhilePausedAndUntouched) {
  start({plain, "--set", "surface_flow.enabled=true"});
  press("space");
  EXPECT_TRUE(fallsIdle());
}

TEST_F(Frames, AnOldOpenGlGetsOneClearMessage) {
  const Outcome outcome = run(command({}, {"MESA_GL_VERSION_OVERRIDE=2.1"}));
  EXPECT_EQ(outcome.code, 1);
  EXPECT_NE(outcome.err.find("no OpenGL 3.3"), std::string::npos) << outcome.err;
}

// Under another name, Mesa's software renderer takes the path that a GPU would.
TEST_F(Frames, TheGpuPathShowsWhatARenderShows) {
  folder.write(".drirc", R"(<driconf><device><application name="all">
      <option name="force_gl_renderer" value="Some GPU"/></application></device></driconf>)");
  const std::string landscape = folder.write(
      "landscape.toml",
      contentsOf(plain) +
          "surface.strength = 0.1\ndisplay = { extent = \"horizon\", sky = true, water = true }\n"
          "camera.surface = { pitch = 12, distance = 0.8, target = [0, 0.05, 0] "
          "}\n[[materials]]\nmin_slope = 5\n");
  // The first is drawn whole in one draft, the second in parts after a thinned one, and the chunks
  // of the third fade in.
  for (const auto& [scene, resolution] : {std::pair(plain, "surface.resolution=200"),
                                          {plain, "surface.resolution=1030"},
                                          {landscape, "surface.resolution=8"}}) {
    start({scene, "--set", resolution}, {"HOME=" + folder.path().string()});
    ASSERT_EQ(state("software"), 0);
    act(offTheView);
    const Box view = await("view");
    outputOf(
        command({"render", scene, "--set", resolution, "--supersample", "1", "-o", "render.png",
                 "--size", std::to_string(view.width) + "x" + std::to_string(view.height)},
                {"HOME=" + folder.path().string()}));
    EXPECT_LT(Image(grab("view")).distanceTo(Image(folder / "render.png")), 0.001) << resolution;
    EXPECT_EQ(viewer->stop(SIGTERM).code, 0);
  }
}

TEST_F(Frames, TheToolbarIsOneRowOnASmallScreen) {
  start({plain});
  act({"windowsize", "--sync", "WINDOW", "1180", "650"});
  EXPECT_EQ(await("Keys").top, await("Surface").top);
  EXPECT_LT(await("Keys").left + await("Keys").width, 1180);
}

} // namespace
} // namespace curlscape::test
