#include "window/desktop.h"

namespace curlscape::test {
namespace {

using Scattering = Desktop;

// Under another name, Mesa's software renderer takes the path that a GPU would.
TEST_F(Scattering, AButtonPlantsTreesThatTheViewShowsAsARenderDoesOnEitherPath) {
  folder.write(".drirc", R"(<driconf><device><application name="all">
      <option name="force_gl_renderer" value="Some GPU"/></application></device></driconf>)");
  const std::string shore = folder.write("shore.toml", contentsOf(plain) + R"(
    surface.strength = 0.1
    display = { sky = true, water = true }
    camera.surface = { pitch = 14, distance = 0.9, target = [0, 0, 0] })");
  for (const bool isGpu : {false, true}) {
    const Words settings = isGpu ? Words{"HOME=" + folder.path().string()} : Words();
    start({shore}, settings);
    act(offTheView);
    const Image bare(grab("view"));
    click("Scatter");
    click("Conifer");
    act(offTheView);
    const Image live(grab("view"));
    press("ctrl+z");
    EXPECT_LT(Image(grab("view")).distanceTo(bare), 0.001);
    press("ctrl+y");
    outputOf(command({"render", screenshot(), "--supersample", "1", "-o", "render.png", "--size",
                      std::to_string(live.width) + "x" + std::to_string(live.height)},
                     settings));
    EXPECT_LT(live.distanceTo(Image(folder / "render.png")), live.distanceTo(bare) / 10) << isGpu;
    press("ctrl+z"); // Or the next start would tell of unsaved work.
    askToStop();
  }
}

TEST_F(Scattering, AMissingModelIsReportedAndItsEntryKept) {
  start({plain, "--set", "scatter.0.kind=model", "--set", "scatter.0.file=gone.glb"});
  click("Scatter");
  EXPECT_TRUE(find("model problem"));
  EXPECT_TRUE(scene().scatter.at(0).file.ends_with("gone.glb"));
}

} // namespace
} // namespace curlscape::test
