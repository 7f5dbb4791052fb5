#include <csignal>

#include "curlscape/scene/scene_file.h"
#include "support/waiting.h"
#include "window/desktop.h"

namespace curlscape::test {
namespace {

using Files = Desktop;

TEST_F(Files, SaveAsWarnsBeforeOverwritingAndOpenBringsItBack) {
  const std::string taken = folder.write("my scene.toml", "format = 1\n");
  start({plain});
  press("w");
  press("ctrl+shift+s");
  type("my scene");
  EXPECT_EQ(contentsOf(taken), "format = 1\n");
  click("Replace");
  EXPECT_TRUE(loadScene(taken).surface.wireframe);

  press("t");
  press("ctrl+o");
  click("plain.toml");
  click("accept");
  click("Save first");
  EXPECT_TRUE(loadScene(taken).gizmos.tangents);
  EXPECT_TRUE(scene() == loadScene(plain));
}

TEST_F(Files, TheSceneComesBackAfterAQuitAndAfterAKill) {
  start({plain});
  outputOf(xdotool({"key", "w", "ctrl+q"}));
  EXPECT_EQ(viewer->wait().code, 0);
  start({});
  press("t");
  ASSERT_TRUE(eventually(
      [&] { return loadScene(folder / "state/curlscape/last-scene.toml").gizmos.tangents; }));
  viewer->stop(SIGKILL);
  start({});
  const Scene recovered = scene();
  EXPECT_TRUE(recovered.surface.wireframe && recovered.gizmos.tangents);
}

TEST_F(Files, AnEditElsewhereReloads) {
  start({plain});
  const std::string good = contentsOf(plain);
  folder.write("plain.toml", good + "noise.seed = 1,5\n");
  EXPECT_GT(await("error").width, 0);
  folder.write("plain.toml", good + "noise.seed = 15\n");
  EXPECT_GT(await("news").width, 0);
  EXPECT_EQ(scene().noise.seed, 15);
}

TEST_F(Files, APictureDroppedOnAnIdleWindowBringsBackItsScene) {
  outputOf(command({"render", plain, "-o", "à b.png", "--size", "16x16", "--set",
                    "surface.resolution=7", "--set", "camera.surface.yaw=-77"}));
  start({plain});
  ASSERT_TRUE(fallsIdle());
  drop(folder / "%C3%A0%20b.png");
  ASSERT_TRUE(eventually([&] { return state("vertices") == 8L * 8; }));
  EXPECT_TRUE(scene() == loadScene(folder / "à b.png"));
  drop(folder / "missing.toml");
  EXPECT_GT(await("error").width, 0);
}

TEST_F(Files, TheDialogsWriteWhatTheCommandsWrite) {
  start({plain});
  press("ctrl+e");
  click("What");
  click("height");
  click("Unity");
  click("accept");
  type("window");
  outputOf(command({"export", "height", plain, "--for", "unity", "-o", "command.raw"}));
  EXPECT_EQ(contentsOf(folder / "window.raw").size(), 2 * 1025 * 1025);
  EXPECT_TRUE(contentsOf(folder / "window.raw") == contentsOf(folder / "command.raw"));

  press("ctrl+p");
  click("Width.box");
  act({"type", "301\t99"});
  click("accept");
  type("window");
  outputOf(command({"render", plain, "--size", "301x99", "-o", "command.png"}));
  EXPECT_EQ(Image(folder / "window.png").distanceTo(Image(folder / "command.png")), 0);
}

TEST_F(Files, TheDialogsWriteAFolderALightMeshAndAFilm) {
  start({plain});
  press("ctrl+e");
  click("Size.box");
  type("33");
  click("accept");
  type("game");
  EXPECT_EQ(Image(folder / "game/masks.png").width, 33);

  press("ctrl+e");
  click("What");
  click("mesh");
  click("Simplify");
  click("Triangles.box");
  act({"type", "200\t32\t"});
  click("accept");
  type("window");
  outputOf(command({"export", "mesh", plain, "-o", "command.glb", "--triangles", "200",
                    "--texture-size", "32"}));
  EXPECT_TRUE(contentsOf(folder / "window.glb") == contentsOf(folder / "command.glb"));

  press("ctrl+r");
  click("Width.box");
  act({"type", "64\t40\t4\t1\t"});
  click("accept");
  type("window");
  outputOf(command({"render", plain, "-o", "command.webp", "--size", "64x40", "--frames", "4",
                    "--fps", "4", "--turntable"}));
  EXPECT_TRUE(contentsOf(folder / "window.webp") == contentsOf(folder / "command.webp"));
}

TEST_F(Files, AnExportCanBeStopped) {
  const std::string old = folder.write("big.png", "old");
  start({plain, "--set", "surface.gullies=1"});
  press("ctrl+e");
  click("What");
  click("height");
  click("Size.box");
  type("16385");
  click("accept");
  type("big");
  act(onto("Replace") + Words{"click", "1"}, false);
  click("Stop");
  EXPECT_EQ(contentsOf(old), "old");
  EXPECT_EQ(folder.names(), (Words{"big.png", "layout", "plain.toml", "state"}));
}

TEST_F(Files, ALightMeshAndARecordingCanBeStopped) {
  start({plain, "--set", "surface.gullies=1"});
  const auto startAndStop = [&](const std::string& name) {
    const std::string old = folder.write(name, "old");
    const Words before = folder.names();
    click("accept");
    type(name);
    act(onto("Replace") + Words{"click", "1"}, false);
    click("Stop");
    EXPECT_EQ(contentsOf(old), "old");
    EXPECT_EQ(folder.names(), before);
  };
  press("ctrl+e");
  click("What");
  click("mesh");
  click("Simplify");
  click("Triangles.box");
  act({"type", "2000000\t8192\t"});
  startAndStop("big.glb");

  press("ctrl+r");
  click("Width.box");
  act({"type", "640\t400\t30\t60\t"});
  startAndStop("long.webp");
}

TEST_F(Files, TheExportDialogTakesADataMapsRange) {
  start({plain});
  press("ctrl+e");
  click("What");
  click("slope");
  click("Size.box");
  type("33");
  click("Export more");
  click("Fixed Range");
  click("Highest.box");
  type("80");
  click("accept");
  type("window");
  outputOf(
      command({"export", "slope", plain, "--size", "33", "--range", "0,80", "-o", "command.png"}));
  EXPECT_TRUE(contentsOf(folder / "window.png") == contentsOf(folder / "command.png"));
}

TEST_F(Files, UnsavedWorkIsFoundInTheGallery) {
  std::filesystem::create_directories(folder / "state/curlscape/unsaved");
  const std::string older = folder.write("state/curlscape/unsaved/z.toml", "broken");
  folder.write("state/curlscape/unsaved/a.toml", contentsOf(plain) + "noise.seed = 31");
  std::filesystem::last_write_time(older,
                                   std::filesystem::last_write_time(older) - std::chrono::hours(3));
  start({plain});
  press("ctrl+o");
  click("Unsaved");
  EXPECT_LT(await("a.toml").left, await("z.toml").left);
  click("a.toml");
  EXPECT_EQ(scene().noise.seed, 31);
  press("ctrl+s");
  EXPECT_TRUE(find("file name")) << "it must not be saved among the unsaved";
}

TEST_F(Files, ASliderAPictureAndASaveWorkInAFolderOfAnyName) {
  std::filesystem::create_directory(folder / "Gelände 山");
  const std::string file = folder.write("Gelände 山/höhe.toml", contentsOf(plain));
  start({file});
  drag("noise.frequency", 0.4, 0.7);
  const std::string picture = screenshot();
  EXPECT_GT(loadScene(picture).noise.frequency, 8);
  press("ctrl+s");
  EXPECT_TRUE(loadScene(file) == loadScene(picture));
  quit();
  start({});
  press("w");
  press("ctrl+s");
  EXPECT_TRUE(loadScene(file).surface.wireframe) << "the scene comes back with its file";
  press("ctrl+o");
  click("Gelände 山");
  click("höhe.toml");
  click("accept");
  press("w");
  EXPECT_EQ(Image(screenshot()).distanceTo(Image(picture)), 0);
}

TEST_F(Files, AScreenshotDoesNotWaitForARecordingWhoseFrameWasShown) {
  start({plain});
  press("ctrl+r");
  click("Width.box");
  act({"type", "200\t400\t30\t600\t"});
  EXPECT_NEAR(await("picture frame").height, 2 * await("picture frame").width, 2);
  click("accept");
  act({"type", "long"});
  act({"key", "Return"}, false);
  (void)await("Stop");
  act({"key", "F12"}, false);
  ASSERT_TRUE(
      eventually([&] { return shots.names().size() == 1 && shots.names()[0].ends_with(".png"); }));
  EXPECT_EQ(Image(shots / shots.names()[0]).width, await("view").width);
  EXPECT_FALSE(std::filesystem::exists(folder / "long.webp"));
}

TEST_F(Files, ASlowOpenGivesWayToALaterOne) {
  // Sparse, so quick to make, and slow to read.
  std::filesystem::resize_file(folder.write("huge.r16", "ab"), 2L * 8193 * 8193);
  start({plain});
  drop(folder / "huge.r16");
  (void)await("Stop");
  drop(folder.write("later.toml", contentsOf(plain) + "noise.seed = 31"));
  ASSERT_TRUE(eventually([&] { return !find("Stop"); }));
  EXPECT_EQ(scene().noise.seed, 31);
}

TEST_F(Files, DialogsMakeAFolderRememberTheirOwnAndListRecentFiles) {
  start({plain});
  press("ctrl+shift+s");
  click("New Folder");
  press("Escape");
  click("New Folder");
  type("New one");
  type("first");
  EXPECT_TRUE(std::filesystem::exists(folder / "New one/first.toml"));
  press("ctrl+p");
  click("accept");
  EXPECT_TRUE(find("New one")) << "pictures have a folder of their own";
  act({"key", "Escape", "Escape"});
  press("w");
  press("ctrl+s");
  quit();
  start({plain});
  press("ctrl+o");
  click("Recent");
  click("first.toml");
  click("accept");
  EXPECT_TRUE(scene().surface.wireframe);
}

TEST_F(Files, ASurveyOnTheUnsavedShelfHasItsPicture) {
  std::filesystem::create_directories(folder / "state/curlscape/unsaved");
  outputOf(command({"scene", folder.write("site.asc", "ncols 2\nnrows 2\ncellsize 500\n0 10 20 90"),
                    "-o", "state/curlscape/unsaved/a.toml"}));
  start({plain});
  press("ctrl+o");
  click("Unsaved");
  EXPECT_FALSE(find("error"));
  EXPECT_GT(Image(grab("a.toml")).share([](const Image::Pixel& p) { return p[1] > p[2] + 0.05; }),
            0.05);
}

} // namespace
} // namespace curlscape::test
