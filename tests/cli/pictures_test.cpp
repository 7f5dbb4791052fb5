#include "cli/program.h"
#include "support/image.h"

namespace curlscape::test {
namespace {

using Pictures = Program;

// After a change that is meant, `scripts/pictures presets` renders them again.
TEST_F(Pictures, EveryPresetMatchesItsBaseline) {
  std::istringstream lines(succeeds({"presets"}));
  int count = 0;
  for (std::string line; std::getline(lines, line); ++count) {
    const std::string name = line.substr(0, line.find(' '));
    succeeds(
        {"render", name, "-o", "a.png", "--size", "161x100", "--supersample", "1", "--time", "1"});
    EXPECT_TRUE(matchesBaseline(folder / "a.png",
                                CURLSCAPE_SOURCE_DIR "/tests/data/pictures/" + name + ".png"));
  }
  EXPECT_GE(count, 21);
}

TEST_F(Pictures, EachPresetsThumbnailShowsIt) {
  const auto blurred = [&](const std::string& file) {
    outputOf({"convert", file, "-resize", "x300", "-gravity", "center", "-crop", "420x300+0+0",
              "+repage", "-resize", "14x10", folder / "small.png"});
    return Image(folder / "small.png");
  };
  std::istringstream lines(succeeds({"presets"}));
  for (std::string line; std::getline(lines, line);) {
    const std::string name = line.substr(0, line.find(' '));
    std::string picture = CURLSCAPE_SOURCE_DIR "/tests/data/pictures/" + name + ".png";
    const std::string scene = succeeds({"scene", name});
    if (scene.find("view = \"flow\"") != std::string::npos ||
        scene.find("\nterrain = true") != std::string::npos ||
        scene.find("\nbreeze = 0\n") == std::string::npos) {
      picture = folder / "grown.png"; // Its baseline is of the first second.
      succeeds({"render", name, "-o", picture, "--size", "160x96"});
    }
    EXPECT_LT(blurred(CURLSCAPE_SOURCE_DIR "/assets/thumbnails/" + name + ".jpg")
                  .distanceTo(blurred(picture)),
              0.06)
        << name;
  }
}

TEST_F(Pictures, APngCarriesItsSceneAndRendersAgain) {
  succeeds({"render", lopsided, "-o", "à b.png", "--size", "64x40", "--set",
            "camera.surface.yaw=-77", "--threads", "1"});
  EXPECT_EQ(succeeds({"scene", "à b.png"}),
            succeeds({"scene", lopsided, "--set", "camera.surface.yaw=-77"}));
  succeeds({"render", "à b.png", "-o", "again.png", "--size", "64x40"});
  EXPECT_EQ(contentsOf(folder / "again.png"), contentsOf(folder / "à b.png"));
}

TEST_F(Pictures, APngWithoutASceneSaysSo) {
  outputOf({"convert", "-size", "4x4", "xc:red", folder / "red.png"});
  fails({"scene", "red.png"}, 2, {"red.png", "no scene"});
}

TEST_F(Pictures, AJpegShowsTheSame) {
  for (const char* name : {"a.png", "a.jpg"}) {
    succeeds({"render", lopsided, "-o", name, "--size", "65x41"});
  }
  EXPECT_LT(Image(folder / "a.jpg").distanceTo(Image(folder / "a.png")), 0.02);
  fails({"render", "-o", "b.jpg", "--transparent"}, 2, {"transparen"});
}

TEST_F(Pictures, AFrameOfASequenceEqualsTheStillAtItsTimeAndAngle) {
  succeeds({"render", lopsided, "-o", "f.png", "--size", "64x40", "--time", "0", "--frames", "4",
            "--fps", "10", "--turntable"});
  succeeds({"render", lopsided, "-o", "still.png", "--size", "64x40", "--time", "0.2", "--set",
            "camera.surface.yaw=210"});
  EXPECT_EQ(contentsOf(folder / "f_0002.png"), contentsOf(folder / "still.png"));
  EXPECT_EQ(folder.names().size(), 6);
}

TEST_F(Pictures, ABlurredOneFailsAndIsSavedWithItsDifference) {
  const std::string baseline = CURLSCAPE_SOURCE_DIR "/tests/data/pictures/smoke.png";
  outputOf({"convert", baseline, "-median", "5x5", folder / "blurred.png"});
  EXPECT_FALSE(matchesBaseline(folder / "blurred.png", baseline, folder / "failed"));
  EXPECT_EQ(contentsOf(folder / "failed/smoke.png"), contentsOf(folder / "blurred.png"));
  EXPECT_EQ(Image(folder / "failed/smoke-difference.png").width, 161);
}

TEST_F(Pictures, TheLessonsShowWhatTheyTeach) {
  const auto picture = [&](const std::string& lesson, const std::string& change) {
    succeeds(
        {"render", lesson, "-o", "a.png", "--size", "160x160", "--time", "1", "--set", change});
    return Image(folder / "a.png");
  };
  EXPECT_GT(picture("baked-flow", "flow.derivatives=baked")
                .distanceTo(picture("baked-flow", "flow.derivatives=analytical")),
            0.05);
  const auto isOrange = [](const Image::Pixel& p) { return p[0] > p[2] + 0.1; };
  EXPECT_GT(picture("value-perlin", "noise.seed=0").share(isOrange), 0.1);
  EXPECT_EQ(picture("value-perlin", "gizmos.lattice=false").share(isOrange), 0);
}

TEST_F(Pictures, WelcomeMatchesItsBaselineOnOneThread) {
  succeeds({"render", "welcome", "-o", "a.png", "--size", "161x100", "--supersample", "1", "--time",
            "1", "--threads", "1"});
  EXPECT_TRUE(
      matchesBaseline(folder / "a.png", CURLSCAPE_SOURCE_DIR "/tests/data/pictures/lakes.png"));
}

TEST_F(Program, RendersWithEgl14) {
  const Words render{"render", lopsided, "--size", "32x20", "--supersample", "1", "-o"};
  outputOf(command(render + Words{"soft.png"}, {"GALLIUM_DRIVER=softpipe"}));
  succeeds(render + Words{"usual.png"});
  EXPECT_LT(Image(folder / "soft.png").distanceTo(Image(folder / "usual.png")), 0.05);
}

TEST_F(Program, HidesObstaclesThatStillBendTheFlow) {
  const auto picture = [&](const Words& more) {
    succeeds(Words{"render", "smoke-ball", "--size", "64x40", "--time", "1", "-o", "a.png", "--set",
                   "flow.particles=2000"} +
             more);
    return Image(folder / "a.png");
  };
  const Image hidden = picture({"--set", "display.obstacles=false"});
  EXPECT_GT(hidden.distanceTo(picture({})), 0.005);
  EXPECT_GT(hidden.distanceTo(picture({"--set", "flow.obstacles=[]"})), 0.001);
}

} // namespace
} // namespace curlscape::test
