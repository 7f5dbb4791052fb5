#include <csignal>

#include "curlscape/scene/scene_file.h"
#include "curlscape/sphere/coordinates.h"
#include "support/image.h"
#include "window/desktop.h"

namespace curlscape::test {
namespace {

class Globe : public Desktop {
protected:
  void pull(const std::string& handle, int right, int down) {
    act(onto(handle) + Words{"mousedown", "1"});
    act({"mousemove_relative", "--", std::to_string(right), std::to_string(down)});
    act({"mouseup", "1"});
  }

  std::string world = folder.write("world.toml", contentsOf(plain) + R"(
    surface.shape = "sphere"
    surface.strength = 0.1
    display.water = true
    camera.surface = { yaw = 0, pitch = 0, distance = 4.2, target = [0, 0, 0] })");
};

TEST_F(Globe, ChoosingTheSphereFramesAPlanetAndGoingBackLosesNothing) {
  start({plain});
  const auto choose = [&](const std::string& shape) {
    click("surface.shape", 0.7);
    click(shape);
  };
  choose("sphere");
  const Scene planet = scene();
  EXPECT_EQ(planet.surface.shape, SurfaceShape::Sphere);
  EXPECT_LT(planet.surface.strength, 0.2);
  act(offTheView);
  const Image view(grab("view"));
  EXPECT_LT(view.at(view.width / 2, 4)[1], 0.1);
  EXPECT_GT(view.at(view.width / 2 - 60, view.height / 2)[1], 0.2);
  act(onto("view"));
  EXPECT_TRUE(find("probe"));
  choose("square");
  EXPECT_TRUE(scene() == loadScene(plain));
  press("ctrl+z");
  EXPECT_TRUE(scene() == planet);
}

TEST_F(Globe, TheExportDialogDropsWhatOnlyTheSquareHas) {
  start({plain});
  const auto exportAs = [&](const std::string& name) {
    click("Size.box");
    type("32");
    click("accept");
    type(name);
  };
  press("ctrl+e");
  click("What");
  click("slope");
  click("Export more");
  click("Another Area");
  exportAs("square");
  click("surface.shape", 0.7);
  click("sphere");
  press("ctrl+e");
  exportAs("sphere");
  const Image map(folder / "sphere.png");
  EXPECT_EQ(map.width, 32);
  EXPECT_EQ(map.height, 16);
}

TEST_F(Globe, ACraterIsDraggedAcrossItAndTheCameraStaysOutside) {
  start({world});
  click("Layers");
  click("Road"); // It is grey.
  click("Crater");
  const Layer added = scene().surface.layers.at(0);
  pull("layers.0 move 0", 90, -40);
  pull("layers.0 height 0", 0, -30);
  const Scene edited = scene();
  ASSERT_EQ(edited.surface.layers.size(), 1);
  const Layer& layer = edited.surface.layers[0];
  const glm::dvec3 moved = directionOnMap(layer.center) - directionOnMap(added.center);
  EXPECT_TRUE(moved.x > 0.15 && moved.y > 0.05);
  EXPECT_GT(layer.height, added.height + 0.01);
  EXPECT_TRUE(edited.camera == loadScene(world).camera);
  click("Shape");
  act(onto("view") + Words{"click", "--repeat", "70", "--delay", "5", "4"});
  EXPECT_NEAR(scene().camera.surface.distance, 1.06, 0.06);
}

// Under another name, Mesa's software renderer takes the path that a GPU would.
TEST_F(Globe, WeatherMovesAndTheViewShowsWhatARenderDoesOnEitherPath) {
  folder.write(".drirc", R"(<driconf><device><application name="all">
      <option name="force_gl_renderer" value="Some GPU"/></application></device></driconf>)");
  for (const bool isGpu : {false, true}) {
    const Words settings = isGpu ? Words{"HOME=" + folder.path().string()} : Words();
    start({world, "--set", "weather.kind=clouds", "--set", "weather.resolution=200", "--set",
           "weather.loop=3", "--set", "surface.resolution=120"},
          settings);
    ASSERT_EQ(state("software"), isGpu ? 0 : 1);
    press("space");
    act(offTheView);
    const Image earlier(grab("view"));
    act({"key", "space", "sleep", "0.4", "key", "space"});
    EXPECT_GT(Image(grab("view")).distanceTo(earlier), 0.005);
    press("r");
    const Image live(grab("view"));
    outputOf(command({"render", screenshot(), "--supersample", "1", "-o", "render.png", "--size",
                      std::to_string(live.width) + "x" + std::to_string(live.height)},
                     settings));
    EXPECT_LT(live.distanceTo(Image(folder / "render.png")), 0.002) << isGpu;
    askToStop();
  }
}

} // namespace
} // namespace curlscape::test
