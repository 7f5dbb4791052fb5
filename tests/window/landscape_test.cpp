#include "curlscape/scene/presets.h"
#include "curlscape/scene/scene_file.h"
#include "support/image.h"
#include "window/desktop.h"

namespace curlscape::test {

namespace {

class Landscape : public Desktop {
protected:
  std::string endless = folder.write(
      "endless.toml", contentsOf(plain) + "surface.strength = 0.05\ndisplay.extent = \"horizon\"\n"
                                          "camera.surface = { yaw = 0, pitch = 70 }\n");
};

TEST_F(Landscape, TheMaterialsTabFillsEditsAndMasksTheList) {
  start({plain});
  click("Materials");
  click("Alpine");
  const std::size_t count = allMaterialSets()[0].materials.size();
  click("Add Material");
  click("Show Its Mask");
  const Scene masked = scene();
  EXPECT_EQ(masked.surface.materials.size(), count + 1);
  EXPECT_EQ(masked.display.mask, count);
  const Image view(grab("view"));
  EXPECT_GT(view.share([](const Image::Pixel& p) { return p[1] > 0.6; }), 0.01);
  EXPECT_EQ(
      view.share([](const Image::Pixel& p) { return p[1] > p[0] + 0.1 && p[1] > p[2] + 0.1; }), 0);
  click("Shape");
  EXPECT_TRUE(find("Show Colours"));
  act({"key", "ctrl+z", "ctrl+z"});
  EXPECT_TRUE(scene().surface.materials == allMaterialSets()[0].materials);
}

TEST_F(Landscape, TheFirstScreenHasShowNormalsInViewAndOneSwitchGoesThereAndBack) {
  start({});
  const Scene first = findPreset("trade-winds")->scene();
  EXPECT_LT(await("gizmos.normals").top + await("gizmos.normals").height,
            await("view").top + await("view").height);
  click("Landscape");
  EXPECT_GT(state("patches"), 0);
  const Image view(grab("view"));
  EXPECT_GT(view.at(view.width / 2, 2)[2], 0.7) << "the sky is at the top";
  click("Landscape");
  EXPECT_EQ(state("patches"), 0);
  EXPECT_TRUE(scene() == first);
}

TEST_F(Landscape, AfterEachKindOfChangeItEndsOnThePictureOfAFreshStart) {
  start({endless});
  act(offTheView);
  const Image first(grab("view"));
  drag("surface.resolution", 0.1, 0.6);
  act(offTheView);
  EXPECT_EQ(Image(grab("view")).distanceTo(first), 0) << "Resolution is for the mesh alone";
  drag("noise.frequency", 0.3, 0.4);
  click("surface.coloring_for_strength");
  click("Materials");
  click("Alpine");
  act(onto("view") + Words{"keydown", "ctrl", "mousedown", "1"});
  act({"mousemove_relative", "150", "0"});
  act(Words{"mouseup", "1", "keyup", "ctrl"} + offTheView);
  const Image changed(grab("view"));
  EXPECT_GT(changed.distanceTo(first), 0.05);
  press("ctrl+s");
  quit();
  start({endless});
  act(offTheView);
  EXPECT_LT(Image(grab("view")).distanceTo(changed), 0.004);
}

TEST_F(Landscape, KeysMoveUnderTheRightButtonOrInFlyAndADoubleClickGoesThere) {
  start({endless});
  EXPECT_GT(state("patches"), 0);
  const auto camera = [&] {
    press("ctrl+s");
    return loadScene(endless).camera.surface;
  };
  const Camera first = camera();
  act(onto("view", 0.7) + Words{"click", "--repeat", "2", "--delay", "30", "1"});
  ASSERT_TRUE(fallsIdle());
  const Camera there = camera();
  EXPECT_GT(there.target.x, 0.1);
  EXPECT_LT(there.distance, first.distance / 2);

  act({"mousedown", "3"});
  act({"keydown", "d"}, false);
  act({"keyup", "d", "mouseup", "3"});
  const Camera flown = camera();
  EXPECT_NE(flown, there);
  EXPECT_EQ(flown.yaw, there.yaw);
  EXPECT_GT(flown.target.x, there.target.x);

  press("v");
  press("w");
  const Camera ahead = camera();
  EXPECT_NE(ahead, flown);
  EXPECT_FALSE(loadScene(endless).surface.wireframe);
  EXPECT_EQ(camera(), ahead) << "Ctrl+S does not steer";
}

TEST_F(Landscape, ACameraThatOpensInTheGroundIsRaised) {
  start({endless, "--set", "camera.surface.pitch=0", "--set", "camera.surface.distance=0.05"});
  EXPECT_GT(scene().camera.surface.target.y, -0.03);
}

} // namespace

} // namespace curlscape::test
