#include <nlohmann/json.hpp>

#include "cli/program.h"
#include "support/image.h"

namespace curlscape::test {
namespace {

class SmokeFiles : public Program {
protected:
  /// Debian's OpenVDB is for Debian's Python.
  [[nodiscard]] nlohmann::json readByOpenVdb(const std::string& name) const {
    return nlohmann::json::parse(
        outputOf({"/usr/bin/python3", CURLSCAPE_SOURCE_DIR "/tests/volumes/read_with_openvdb.py",
                  folder / name}));
  }

  /// A dense ball of radius 0.25 that hardly moves.
  std::string ball = folder.write("ball.toml", R"(format = 1
    view = "flow"
    camera.flow = { yaw = 0, pitch = 0, distance = 2, target = [0.5, 0.25, -0.125] }
    [flow]
    look = "smoke"
    strength = 0
    wind = [0.001, 0.002, -0.003]
    lifetime = 1
    particles = 8000
    size = 0.02
    growth = 1
    density = 4
    emitter_center = [0.5, 0.25, -0.125])");
};

TEST_F(SmokeFiles, OpenVdbReadsThreeGridsInWorldUnits) {
  succeeds({"export", "smoke", ball, "-o", "ball.vdb", "--size", "24"});
  const nlohmann::json facts = readByOpenVdb("ball.vdb");
  EXPECT_EQ(facts["types"], nlohmann::json::parse(R"(
    {"density": "float", "temperature": "float", "velocity": "vec3s"})"));
  EXPECT_EQ(facts["class"], "fog volume");
  EXPECT_EQ(facts["hottest"], 0);
  for (int axis = 0; axis < 3; ++axis) {
    EXPECT_NEAR(facts["middle"][axis], (std::array{0.5, 0.25, -0.125}[axis]), 0.01);
    EXPECT_NEAR(facts["velocity"][axis], (std::array{0.001, 0.002, -0.003}[axis]), 1e-6);
  }
}

TEST_F(SmokeFiles, TheMassDependsOnNeitherTheVoxelsNorTheParticles) {
  const auto massWith = [&](const Words& more) {
    succeeds(Words{"export", "smoke", ball, "-o", "ball.vdb"} + more);
    return readByOpenVdb("ball.vdb")["mass"].get<double>();
  };
  const double mass = massWith({"--size", "16"});
  EXPECT_GT(mass, 0.1);
  EXPECT_NEAR(massWith({"--size", "60", "--set", "flow.particles=3000"}), mass, 0.03 * mass);
  EXPECT_NEAR(massWith({"--size", "16", "--set", "flow.density=8"}), 2 * mass, 0.01 * mass);
}

TEST_F(SmokeFiles, FireIsInKelvinAndNeverHotterThanItsSetting) {
  succeeds({"export", "smoke", "campfire", "-o", "fire.vdb", "--size", "40", "--set",
            "flow.particles=5000"});
  const double hottest = readByOpenVdb("fire.vdb")["hottest"];
  EXPECT_TRUE(hottest > 1200 && hottest <= 2000) << hottest;
}

TEST_F(SmokeFiles, BlenderRendersTheSmokeInItsPlace) {
  succeeds({"export", "smoke", ball, "-o", "ball.vdb", "--size", "24", "--for", "blender"});
  const std::string script = CURLSCAPE_SOURCE_DIR "/tests/volumes/render_with_blender.py";
  const std::string log =
      outputOf({"blender", "--background", "--factory-startup", "--python-exit-code", "1",
                "--python", script, "--", folder / "ball.vdb", folder / "ball.png"});
  EXPECT_NE(log.find("grids: density temperature velocity"), std::string::npos) << log;
  const Image picture(folder / "ball.png");
  EXPECT_GT(picture.at(30, 15)[3], 0.7);
  EXPECT_NEAR(picture.share([](const Image::Pixel& pixel) { return pixel[3] > 0.3; }),
              3.14 * 0.25 * 0.25 / 4, 0.015);
}

TEST_F(SmokeFiles, FramesAreNumberedAndALoopComesRound) {
  succeeds({"export", "smoke", "campfire", "-o", "f.vdb", "--size", "24", "--frames", "3", "--fps",
            "1", "--set", "flow.loop=2", "--set", "flow.particles=2000"});
  EXPECT_EQ(readByOpenVdb("f_0002.vdb"), readByOpenVdb("f_0000.vdb"));
  EXPECT_NE(readByOpenVdb("f_0001.vdb")["middle"], readByOpenVdb("f_0000.vdb")["middle"]);
}

TEST_F(SmokeFiles, AVolumePastTheLimitIsRefusedAndTheUsualSizeNeverIs) {
  const Words everywhere = {"export", "smoke", "alps", "-o", "wide.vdb"};
  fails(everywhere + Words{"--size", "1024"}, 2, {"16 million voxels", "--size"});
  fails(everywhere + Words{"--fps", "30"}, 2, {"--frames"});
  EXPECT_FALSE(exists(folder.path() / "wide.vdb"));
  succeeds(everywhere);
  EXPECT_TRUE(exists(folder.path() / "wide.vdb"));
}

TEST_F(SmokeFiles, SixWaySheetsAreLitFromTheSidesThatUnityExpects) {
  succeeds({"render", ball, "-o", "s.png", "--sheet", "2x1", "--size", "64", "--six-way"});
  const Image positive(folder / "s-positive.png");
  const Image negative(folder / "s-negative.png");
  ASSERT_EQ(positive.width, 128);
  constexpr double clearly = 0.05;
  EXPECT_GT(positive.at(38, 32)[0], positive.at(26, 32)[0] + clearly); // Right.
  EXPECT_GT(negative.at(26, 32)[0], negative.at(38, 32)[0] + clearly); // Left.
  EXPECT_GT(positive.at(32, 26)[1], positive.at(32, 38)[1] + clearly); // Top.
  EXPECT_GT(negative.at(32, 38)[1], negative.at(32, 26)[1] + clearly); // Bottom.
  EXPECT_GT(negative.at(32, 32)[2], positive.at(32, 32)[2] + clearly); // Front, and back.
  EXPECT_GT(positive.at(32, 32)[3], 0.7);
  EXPECT_EQ(positive.at(2, 2)[3], 0);
  EXPECT_EQ(negative.at(32, 32)[3], 0);

  succeeds({"render", ball, "-o", "s.png", "--sheet", "1x1", "--size", "64", "--six-way", "--set",
            "flow.look=fire"});
  EXPECT_GT(Image(folder / "s-negative.png").at(32, 32)[3], 0.05);
}

TEST_F(SmokeFiles, SixWayNeedsASheetAndSmoke) {
  fails({"render", ball, "-o", "s.png", "--six-way"}, 2, {"--sheet"});
  fails({"render", "embers", "-o", "s.png", "--six-way", "--sheet", "2x2"}, 2, {"flow.look"});
}

} // namespace
} // namespace curlscape::test
