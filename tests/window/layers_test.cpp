#include <filesystem>

#include "curlscape/scene/scene_file.h"
#include "window/desktop.h"

namespace curlscape::test {
namespace {

class LayerEditing : public Desktop {
protected:
  std::vector<Layer> layers() { return scene().surface.layers; }

  void hold(const std::string& handle, int right, int down) {
    act(onto(handle) + Words{"mousedown", "1"});
    act({"mousemove_relative", "--", std::to_string(right), std::to_string(down)});
  }
  void pull(const std::string& handle, int right, int down) {
    hold(handle, right, down);
    act({"mouseup", "1"});
  }

  std::string level = folder.write(
      "level.toml",
      contentsOf(plain) + "surface.strength = 0.05\ncamera.surface = { yaw = 0, pitch = 50 }\n");
};

TEST_F(LayerEditing, HandlesMoveSizeTurnAndRaiseALayerWithUndo) {
  start({level});
  click("Layers");
  click("Volcano");
  const Layer added = layers().at(0);
  hold("layers.0 move 0", 60, 0);
  press("Escape");
  act({"mouseup", "1"});
  EXPECT_TRUE(layers().at(0) == added);

  pull("layers.0 size 0", -90, 0);
  pull("layers.0 move 0", 60, 0);
  pull("layers.0 turn 0", -80, 0);
  pull("layers.0 height 0", 0, -30);
  const Scene edited = scene();
  const Layer& layer = edited.surface.layers.at(0);
  EXPECT_GT(layer.center.x, 0.05);
  EXPECT_LT(layer.size, 0.8 * added.size);
  EXPECT_GT(layer.angle, 10);
  EXPECT_GT(layer.height, added.height + 0.02);
  EXPECT_TRUE(edited.camera == loadScene(level).camera);
  act({"key", "ctrl+z", "ctrl+z", "ctrl+z", "ctrl+z"});
  EXPECT_TRUE(layers().at(0) == added);
}

TEST_F(LayerEditing, APathIsDrawnByClicksAndTheListOrdersHidesAndDeletes) {
  start({level});
  click("Layers");
  click("Road");
  press("Escape"); // It has no points, so it goes.
  click("Ridge");
  for (const double across : {0.38, 0.5, 0.62}) {
    click("view", across);
  }
  click("view", 0.7, "3");
  click("view", 0.45);
  click("Add Layer");
  click("Terrace");
  click("↑ Earlier");
  click("Duplicate");
  click("layers.0.shown");
  const std::vector<Layer> made = layers();
  ASSERT_EQ(made.size(), 3);
  EXPECT_TRUE(!made[0].enabled && made[1].enabled && made[1].type == LayerType::Terrace);
  ASSERT_EQ(made[2].points.size(), 3);
  EXPECT_NEAR(worldFromLayer(made[2], made[2].points[1]).x, 0, 0.01);
  press("Delete");
  EXPECT_EQ(layers().size(), 2);
  press("ctrl+z");
  EXPECT_TRUE(layers() == made);
}

TEST_F(LayerEditing, AMissingFileKeepsItsLayerUntilItIsFound) {
  const std::string map = folder.write("found.asc", "ncols 2\nnrows 2\n0 1 2 3");
  start({folder.write("lost.toml",
                      contentsOf(level) +
                          "[[layers]]\ntype = \"image\"\nfile = \"lost.asc\"\nheight = 0.4\n")});
  const Image without(screenshot());
  (void)await("file problem");
  click("Find…");
  type(map);
  press("Return");
  EXPECT_FALSE(find("file problem"));
  EXPECT_GT(Image(screenshot()).distanceTo(without), 0.02);
  press("ctrl+s");
  EXPECT_NE(contentsOf(folder / "lost.toml").find("file = \"found.asc\""), std::string::npos);
}

TEST_F(LayerEditing, ADroppedSurveyOpensAndIsNeverSavedOver) {
  const std::string text = "ncols 2\nnrows 2\ncellsize 500\n0 10 20 30";
  start({plain});
  drop(folder.write("cut.asc", text.substr(0, text.size() - 3)));
  (void)await("error");
  EXPECT_TRUE(layers().empty());
  drop(folder.write("site.asc", text));
  EXPECT_EQ(scene().surface.metres, 500);
  press("ctrl+s");
  (void)await("file name");
  EXPECT_EQ(contentsOf(folder / "site.asc"), text);
}

} // namespace
} // namespace curlscape::test
