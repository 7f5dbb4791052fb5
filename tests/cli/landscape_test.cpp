#include "cli/program.h"
#include "support/image.h"

namespace curlscape::test {

namespace {

using Landscapes = Program;

TEST_F(Landscapes, AFlightsLastFrameEqualsTheStillThereOnAnyThreadCount) {
  const Words render{"render", "alps-plain",
                     "--size", "64x40",
                     "--set",  "display.extent=horizon",
                     "--set",  "display.sky=true",
                     "--set",  "surface_flow.enabled=false"};
  succeeds(render + Words{"-o", "f.png", "--frames", "3", "--fly-to", "1,0.25,-2", "--set",
                          "camera.surface.target=0,0.25,0"});
  succeeds(render +
           Words{"-o", "still.png", "--set", "camera.surface.target=1,0.25,-2", "--threads", "1"});
  EXPECT_EQ(Image(folder / "f_0002.png").distanceTo(Image(folder / "still.png")), 0);
  EXPECT_GT(Image(folder / "f_0000.png").distanceTo(Image(folder / "still.png")), 0.02);
  fails(render + Words{"-o", "f.png", "--fly-to", "1,2"}, 2, {"--frames"});
  fails(render + Words{"-o", "f.png", "--frames", "2", "--fly-to", "north"}, 2, {"X,Z", "north"});
}

// The near plane follows the camera's distance, and the same eye must see the same land with any.
TEST_F(Landscapes, DepthIsPreciseForACameraOnTheGroundWithOrWithoutClipControl) {
  const auto picture = [&](const std::string& distance, const std::string& extensions) {
    outputOf(Words{"env", "MESA_EXTENSION_OVERRIDE=" + extensions} +
             command({"render", "alps-plain", "-o", "a.png", "--size", "160x100", "--set",
                      "display.extent=horizon", "--set", "camera.surface.yaw=0", "--set",
                      "camera.surface.pitch=0", "--set", "camera.surface.distance=" + distance,
                      "--set", "camera.surface.target=0,0.12," + distance}));
    return Image(folder / "a.png");
  };
  for (const char* extensions : {"", "-GL_ARB_clip_control"}) {
    EXPECT_LT(picture("0.0001", extensions).distanceTo(picture("0.5", "")), 0.002) << extensions;
  }
}

TEST_F(Landscapes, WarnOfABuriedCameraAndOfAMaterialThatCannotShow) {
  const std::string said =
      run(command({"render", lopsided, "-o", "a.png", "--size", "16x16", "--set",
                   "display.extent=horizon", "--set", "camera.surface.target=0,-9,0", "--set",
                   "materials.0.min_wetness=0.8"}))
          .err;
  EXPECT_NE(said.find("in the ground"), std::string::npos) << said;
  EXPECT_NE(said.find("materials.0: Only rivers"), std::string::npos) << said;
}

TEST_F(Landscapes, ExportedColoursCarryTheMaterials) {
  succeeds({"export", "colors", lopsided, "-o", "c.png", "--size", "33", "--set",
            "materials.0.color=#ff00ff", "--set", "materials.0.min_slope=30", "--set",
            "materials.0.ragged=0"});
  const Image colors(folder / "c.png");
  for (int column = 0; column < 33; column += 4) {
    const std::vector<double> ground = sample({"surface", lopsided}, {column / 32.0 - 0.5, 0.25});
    const double slope = std::hypot(ground[1], ground[2]);
    EXPECT_TRUE(std::abs(slope - 0.577) < 0.03 || (colors.at(column, 8)[1] == 0) == (slope > 0.577))
        << column;
  }
}

TEST_F(Landscapes, WelcomeIsListedAsLakes) {
  EXPECT_EQ(succeeds({"scene", "welcome"}), succeeds({"scene", "lakes"}));
  EXPECT_EQ(succeeds({"presets"}).find("welcome"), std::string::npos);
}

TEST_F(Landscapes, ACameraInTheGroundIsRaisedAndAnEmptyPictureIsPointedOut) {
  const auto warningsOf = [&](const Words& words) {
    return run(command(Words{"render", "-o", "a.png", "--size", "64x40", "--supersample", "1"} +
                       words))
        .err;
  };
  EXPECT_NE(
      warningsOf({"lakeside", "--seed", "3", "--set", "surface.river_grid=257"}).find("was raised"),
      std::string::npos);
  EXPECT_EQ(
      run(command({"render", "a.png", "-o", "b.png", "--size", "64x40", "--supersample", "1"})).err,
      "")
      << "the picture carries the raised camera";
  EXPECT_NE(warningsOf({lopsided, "--set", "camera.surface.target=9,0,-9"}).find("shows nothing"),
            std::string::npos);
  EXPECT_EQ(warningsOf({lopsided, "--set", "camera.surface.pitch=-60"}), "")
      << "a view from beneath is left alone";
}

TEST_F(Landscapes, AMaskHasNoLightAndNoAir) {
  succeeds({"render", lopsided, "-o", "a.png", "--size", "64x40", "--set", "display.extent=horizon",
            "--set", "display.haze=1", "--set", "display.water=true", "--set",
            "camera.surface.pitch=80", "--set", "materials=[{}]", "--set", "display.mask=0"});
  EXPECT_EQ(Image(folder / "a.png").share([](const Image::Pixel& p) {
    return p[0] < 0.99 || p[2] < 0.99;
  }),
            0);
}

} // namespace

} // namespace curlscape::test
