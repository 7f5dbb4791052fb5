#include <algorithm>

#include "curlscape/scene/scene_file.h"
#include "window/desktop.h"

namespace curlscape::test {
namespace {

using Editing = Desktop;

double yellowShare(const Image& image) {
  return image.share([](const Image::Pixel& p) { return p[0] > 0.85 && p[1] > 0.8 && p[2] < 0.4; });
}

TEST_F(Editing, ASliderReshapesTheTerrainAndOneUndoTakesItBack) {
  start({plain});
  const Image before(screenshot());
  drag("noise.frequency", 0.4, 0.7);
  const std::string dragged = screenshot();
  EXPECT_GT(loadScene(dragged).noise.frequency, 8);
  EXPECT_GT(Image(dragged).distanceTo(before), 0.03);
  std::string printed = viewer->outputSoFar();
  std::ranges::replace(printed, '\\', '/'); // As Windows writes it.
  EXPECT_NE(printed.find(dragged), std::string::npos);
  press("ctrl+z");
  EXPECT_EQ(Image(screenshot()).distanceTo(before), 0);
  press("ctrl+shift+z");
  EXPECT_TRUE(scene() == loadScene(dragged));
}

TEST_F(Editing, KeysToggleGizmosAndSwitchViews) {
  start({plain});
  EXPECT_EQ(yellowShare(Image(screenshot())), 0);
  press("n");
  const Image normals(screenshot());
  EXPECT_GT(yellowShare(normals), 0.002);
  EXPECT_EQ(normals.width, await("view").width);
  act({"key", "2", "space"});
  const std::string flow = screenshot();
  EXPECT_EQ(loadScene(flow).view, View::Flow);
  EXPECT_GT(Image(flow).share([](const Image::Pixel& p) { return p[0] > 2 * p[2] && p[0] > 0.2; }),
            0.005);
  press("h");
  EXPECT_EQ(await("view").width, 1366);
}

TEST_F(Editing, NumbersAreTypedRefusedAndReset) {
  start({plain});
  click("noise.octaves.box");
  type("12");
  click("noise.offset.y.box");
  type("2,5,1");
  EXPECT_TRUE(find("error"));
  click("surface.resolution.box");
  type("30");
  click("surface.resolution.reset");
  click("New");
  click("Analytical Derivatives");
  const Scene edited = scene();
  EXPECT_EQ(edited.view, View::Surface) << "typed digits are not shortcuts";
  EXPECT_EQ(edited.noise.octaves, 12);
  EXPECT_EQ(edited.noise.offset.y, 0);
  EXPECT_EQ(edited.surface.resolution, 24);
  EXPECT_NE(edited.noise.seed, 0);
  EXPECT_EQ(edited.surface.normals, NormalMethod::Central);
}

TEST_F(Editing, StopsAreAddedDraggedRecolouredAndDeleted) {
  start({plain});
  drag("surface.coloring", 0.17, 0.6);
  click("surface.coloring.color");
  click("color picker", 0.8);
  const Ramp added = scene().surface.coloring;
  ASSERT_EQ(added.size(), 6);
  EXPECT_NEAR(added[3].position, 0.6, 0.02);
  EXPECT_NE(added[3].color, colorAt(Scene().surface.coloring, 0.15));
  click("view", 0.02);
  click("surface.coloring", 0.6, "3");
  EXPECT_EQ(scene().surface.coloring, Scene().surface.coloring);
}

TEST_F(Editing, ThePointerOrbitsProbesAndDragsObstacles) {
  start({plain, "--set", "flow.obstacles=[{center=[0,0,0],radius=0.2}]", "--set",
         "camera.flow.yaw=0"});
  act(onto("view"));
  EXPECT_TRUE(find("probe"));
  drag("view", 0.5, 0.6);
  act({"key", "2", "space"});
  drag("view", 0.5, 0.7);
  const Scene edited = scene();
  EXPECT_NEAR(edited.camera.surface.yaw, 60, 1);
  EXPECT_EQ(edited.camera.flow.yaw, 0);
  EXPECT_GT(edited.flow.obstacles.at(0).center.x, 0.3);
}

TEST_F(Editing, TheGalleryOpensALessonAndTheTourGoesOn) {
  start({plain});
  act({"key", "g"}, false);
  act(onto("Tour") + Words{"click", "1"}, false);
  act(onto("hash-cells") + Words{"click", "1"}, false);
  click("→");
  EXPECT_TRUE(scene() == loadScene("fades"));
  EXPECT_TRUE(find("Lesson 2 of 21"));
  EXPECT_TRUE(find("noise.fade.pointer")) << "it lies below the fold";
}

TEST_F(Editing, ABoxTakesExactlyWhatWasTyped) {
  start({plain});
  click("surface.resolution.box");
  type("24");
  click("surface.strength.box");
  type("0,5");
  click("noise.frequency.box");
  act({"type", "7"});
  press("Escape");
  click("noise.offset.z.box");
  act({"type", "3"});
  click("noise.offset.x.box");
  act({"type", "1\t2"});
  press("KP_Enter");
  const Scene edited = scene();
  EXPECT_EQ(edited.surface.resolution, 24);
  EXPECT_EQ(edited.surface.strength, 0.5);
  EXPECT_EQ(edited.noise.frequency, 2);
  EXPECT_EQ(edited.noise.offset, glm::dvec3(1, 2, 3));
}

TEST_F(Editing, EscapeBacksOutOfOneThingAtATime) {
  start({plain});
  click("noise.type");
  ASSERT_TRUE(find("voronoi-f1"));
  press("Escape");
  EXPECT_FALSE(find("voronoi-f1"));

  act(onto("noise.frequency", 0.9) + Words{"mousedown", "1"});
  press("Escape");
  act(onto("noise.frequency", 0.8) + Words{"mouseup", "1"});
  EXPECT_EQ(scene().noise.frequency, 2);

  press("ctrl+e");
  click("What");
  press("Escape");
  click("Size.box");
  act({"type", "77"});
  press("Escape");
  EXPECT_TRUE(find("accept"));
  press("Escape");
  EXPECT_FALSE(find("accept"));
}

TEST_F(Editing, TheWheelKeepsRedoAndFBringsTheCameraUp) {
  start({plain, "--set", "camera.surface.pitch=-40"});
  press("f");
  press("w");
  press("ctrl+z");
  const Camera before = scene().camera.surface;
  EXPECT_GT(before.pitch, 15);
  act(onto("view", 0.6) + Words{"click", "--repeat", "3", "4"});
  press("ctrl+y");
  const Scene after = scene();
  EXPECT_TRUE(after.surface.wireframe);
  EXPECT_LT(after.camera.surface.distance, before.distance);
  EXPECT_NE(after.camera.surface.target, before.target);
}

TEST_F(Editing, WelcomeOpensCalmAndNoTooltipCoversAControl) {
  start({"welcome", "--set", "surface.resolution=24"});
  press("space");
  EXPECT_FALSE(find("surface.strength.reset") || find("surface.resolution.reset"));
  EXPECT_TRUE(find("legend"));
  click("surface.coloring");
  const Box tip = await("tooltip");
  EXPECT_LE(tip.left + tip.width, await("view").width);
  click("Flow");
  EXPECT_TRUE(find("no divergence"));
}

TEST_F(Editing, ALessonOpensOnItsControlAndFollowsTheArrows) {
  start({"sinks", "--set", "surface_flow.particles=10"});
  EXPECT_TRUE(find("surface_flow.mode.pointer") && find("divergence") && find("note"));
  click("Hide note");
  press("Left");
  EXPECT_TRUE(find("Lesson 11 of 21") && find("noise.type.pointer"));
  EXPECT_FALSE(find("note"));
}

TEST_F(Editing, TheColourPickerTakesTypingAndEscape) {
  start({plain});
  click("search");
  act({"type", "block colour"});
  click("display.block_color");
  click("color picker", 0.8);
  press("2");
  press("Escape");
  EXPECT_TRUE(scene() == loadScene(plain));
  click("display.block_color");
  const Box picker = await("color picker");
  act({"mousemove", "--window", "WINDOW", std::to_string(picker.left + 30),
       std::to_string(picker.top + picker.height - 38), "click", "1"});
  type("200");
  EXPECT_EQ(scene().display.blockColor.red, 200);
}

TEST_F(Editing, ARefusedValueHoldsUpItsDialog) {
  start({plain});
  press("ctrl+e");
  click("Size.box");
  act({"type", "2k"});
  click("accept");
  EXPECT_FALSE(find("file name"));
  click("Size.box");
  type("65");
  click("accept");
  EXPECT_TRUE(find("file name"));
}

TEST_F(Editing, UndoIsCtrlZOnAGermanKeyboard) {
  outputOf(onDisplay({"setxkbmap", "de"}));
  start({plain});
  click("noise.octaves.box");
  act({"key", "End", "2"});
  press("ctrl+z");
  press("Return");
  press("w");
  press("ctrl+z");
  EXPECT_TRUE(scene() == loadScene(plain));
}

TEST_F(Editing, TheSearchBoxFindsAFoldedSettingAndEscapeBringsTheTabsBack) {
  start({plain});
  click("Look");
  EXPECT_FALSE(find("light.shadows"));
  press("ctrl+f");
  act({"type", "shadows"});
  click("light.shadows");
  const Scene edited = scene();
  EXPECT_FALSE(edited.light.shadows || edited.surface.wireframe);
  press("Escape");
  click("Sun more");
  EXPECT_TRUE(find("light.shadows") && find("light.azimuth"));
}

TEST_F(Editing, DeleteRemovesTheChosenSphereAndTheNoteKeepsToItsView) {
  start({"smoke-ball", "--set", "flow.particles=100", "--set", "surface.resolution=8", "--set",
         "flow.obstacles=[{center=[0,0,0],radius=0.3}]", "--set", "camera.flow.target=0,0,0"});
  press("space");
  click("view");
  press("Delete");
  EXPECT_TRUE(scene().flow.obstacles.empty());
  EXPECT_TRUE(find("note"));
  press("1");
  EXPECT_FALSE(find("note"));
}

TEST_F(Editing, TheProbeMeasuresFromTheSea) {
  start({plain, "--set", "surface.strength=0", "--set", "display.water=true", "--set",
         "display.water_level=-0.012"});
  act(onto("view"));
  EXPECT_EQ(state("probe metres"), 12);
}

} // namespace
} // namespace curlscape::test
