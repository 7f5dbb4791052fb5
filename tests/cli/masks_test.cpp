#include <ImfFrameBuffer.h>
#include <ImfInputFile.h>
#include <cmath>
#include <numeric>

#include "cli/maps.h"
#include "support/image.h"

namespace curlscape::test {

namespace {

class GameMaps : public Maps {
protected:
  /// Six layers: the ramp, and five materials. The last lies on all that is steeper than 40
  /// degrees.
  std::string painted = folder.write("painted.toml", contentsOf(lopsided) + R"(
    materials = [{ name = "a/b", max_height = 0.4, softness = 1 }, { name = "A:B", min_hollowness = 0 }, { enabled = false },
      { facing_width = 120, opacity = 0.6 }, { min_height = 0.7 }, { name = "Rock", min_slope = 40, ragged = 0, softness = 0 }])");

  void writePainted(const std::string& product, const std::string& name,
                    const Words& more = {}) const {
    succeeds(Words{"export", product, painted, "-o", name, "--size", "33"} + more);
  }
  [[nodiscard]] double degreesAt(int column, int row) const {
    const std::vector<double> ground = groundAt(column, row);
    return std::atan(std::hypot(ground[1], ground[2])) * 180 / M_PI;
  }
};

TEST_F(GameMaps, EachEnginesMasksHoldTheSameWeightsWhichSumToOne) {
  writePainted("masks", "u.png");
  writePainted("masks", "e.png", {"--for", "unreal"});
  writePainted("masks", "g.exr", {"--for", "godot"});
  const std::array splats = {Image(folder / "u.png"), Image(folder / "u-2.png")};
  std::vector<Image> greys;
  for (const std::string name : {"ground", "a-b", "a-b3", "material-4", "material-5", "rock"}) {
    greys.emplace_back(folder / ("e-" + name + ".png"));
  }
  std::array<std::array<std::uint32_t, 33>, 33> control{};
  Imf::InputFile file((folder / "g.exr").c_str());
  Imf::FrameBuffer buffer;
  buffer.insert(
      "R", Imf::Slice(Imf::FLOAT, reinterpret_cast<char*>(control.data()), 4, sizeof(control[0])));
  file.setFrameBuffer(buffer);
  file.readPixels(0, 32);

  for (int index = 0; index < 33 * 33; ++index) {
    std::array<double, 8> weights{};
    for (std::size_t layer = 0; layer < 8; ++layer) {
      weights[layer] = splats[layer / 4].at(index % 33, index / 33)[layer % 4];
      ASSERT_EQ(weights[layer], layer < 6 ? greys[layer].at(index % 33, index / 33)[0] : 0);
    }
    ASSERT_NEAR(std::accumulate(weights.begin(), weights.end(), 0.0), 1, 1e-9);
    const std::uint32_t word = control[index / 33][index % 33];
    const double base = weights.at(word >> 27);
    const double overlay = word >> 27 == (word >> 22 & 31) ? 0 : weights.at(word >> 22 & 31);
    ASSERT_GT(base, std::ranges::max(weights) - 0.01);
    ASSERT_NEAR((word >> 14 & 255) / 255.0, overlay / (base + overlay), 0.02);
  }
  for (int row = 0; row < 33; row += 3) {
    EXPECT_EQ(greys[5].at(9, row)[0], degreesAt(9, row) > 40 ? 1 : 0);
  }
}

TEST_F(GameMaps, TilesAndChunksAreCutFromTheWholeMap) {
  for (const std::string product : {"masks", "slope", "curvature", "occlusion"}) {
    succeeds({"export", product, painted, "-o", "whole.png", "--size", "65"});
    writePainted(product, "t.png", {"--tiles", "2"});
    writePainted(product, "c.png", {"--center", "0.25,-0.25", "--extent", "0.5"});
    outputOf(
        {"convert", folder / "whole.png", "-crop", "33x33+32+32", "+repage", folder / "cut.png"});
    EXPECT_EQ(Image(folder / "t_1_0.png").distanceTo(Image(folder / "cut.png")), 0) << product;
    EXPECT_LT(Image(folder / "c.png").distanceTo(Image(folder / "cut.png")), 1e-3) << product;
    EXPECT_GT(Image(folder / "t_0_1.png").distanceTo(Image(folder / "cut.png")), 0.02) << product;
  }
}

TEST_F(GameMaps, SlopeIsInDegreesAndUnitysRawStartsInTheSouth) {
  write("slope", "s.png", {"--bits", "16"});
  write("slope", "s.raw", {"--for", "unity"});
  for (const auto& [column, row] : places) {
    EXPECT_NEAR(Image(folder / "s.png").at(column, row)[0] * number("s.png", "/max"),
                degreesAt(column, row), 0.01);
    EXPECT_NEAR(raw("s.raw")[(32 - row) * 33 + column] / 65535.0 * 90, degreesAt(column, row),
                0.01);
  }
}

TEST_F(GameMaps, ABowlHasItsCurvatureAndHidesTheSkyThatItsRimDoes) {
  constexpr double radius = 0.8;
  std::string grid = "ncols 41\nnrows 41\ncellsize 0.025\n";
  for (int index = 0; index < 41 * 41; ++index) {
    const auto [row, column] = std::div(index, 41);
    grid += std::to_string(
                -std::sqrt(radius * radius - std::pow(std::hypot(row - 20, column - 20) / 40, 2))) +
            " ";
  }
  for (const std::string product : {"curvature", "occlusion"}) {
    succeeds({"export", product, folder.write("bowl.asc", grid), "-o", product + ".png", "--size",
              "65", "--bits", "16", "--range", "-2,2"});
  }
  EXPECT_NEAR(4 * Image(folder / "curvature.png").at(20, 41)[0] - 2, -1 / radius, 0.02);
  // The horizon is sought 0.375 away, and a chord rises by half the arc that it spans.
  EXPECT_NEAR(4 * Image(folder / "occlusion.png").at(32, 32)[0] - 2,
              1 - std::sin(std::asin(0.375 / radius) / 2), 0.02);
}

TEST_F(GameMaps, WaterLiesWhereTheGroundIsBelowIt) {
  const Words sea{"--set", "display.water=true", "--set", "display.water_level=0.01"};
  write("water", "w.png", sea);
  write("water-level", "l.png", sea + Words{"--range", "-1,1"});
  for (int row = 0; row < 33; row += 4) {
    const double height = groundAt(11, row)[0];
    EXPECT_EQ(Image(folder / "w.png").at(11, row)[0] > 0.5, height < 0.01);
    EXPECT_NEAR(2 * Image(folder / "l.png").at(11, row)[0] - 1, std::max(height, 0.01), 1e-4);
  }
  EXPECT_NE(warningsOf({"water", "-o", "w.png", "--size", "33"}).find("no water"),
            std::string::npos);
}

TEST_F(GameMaps, AllWritesWhatTheSingleExportsDoOrNothing) {
  writePainted("all", "new/out",
               {"--for", "unity", "--set", "display.water=true", "--metres", "500"});
  for (const std::string name :
       {"height.raw", "masks.png", "colors.png", "normals.png", "water.png"}) {
    writePainted(name.substr(0, name.find('.')), name,
                 {"--for", "unity", "--set", "display.water=true"});
    EXPECT_TRUE(contentsOf(folder / name) == contentsOf(folder / ("new/out/" + name))) << name;
  }
  EXPECT_EQ(succeeds({"scene", "new/out/scene.toml"}),
            succeeds({"scene", painted, "--set", "display.water=true"}));
  EXPECT_NE(contentsOf(folder / "new/out/import.txt").find("Terrain Size X and Z: 500\n"),
            std::string::npos);

  std::filesystem::create_directories(folder / "blocked/normals.png");
  fails({"export", "all", "-o", "blocked", "--size", "33"}, 1, {"normals.png", "folder"});
  EXPECT_FALSE(std::filesystem::exists(folder / "blocked/height.png"));
  fails({"export", "all", "-o", "colors.png"}, 2, {"folder"});
  fails({"export", "all", "-o", "other", "--for", "unreal", "--size", "1025"}, 2, {"1009"});
}

TEST_F(GameMaps, SheetsHoldSlicesFromTheTopLeftByRows) {
  writePainted("field", "f.png", {"--size", "6", "--bits", "16", "--time", "1"});
  writePainted("field", "g.png", {"--size", "6", "--bits", "16", "--time", "1", "--for", "godot"});
  writePainted("volume", "v.png", {"--size", "6", "--bits", "16"});
  EXPECT_EQ(Image(folder / "v.png").height, 12);
  for (const auto& [x, y, z] : {std::array{0, 0, 0}, {4, 1, 2}, {2, 5, 4}}) {
    const std::vector point{(x - 2.5) / 6, (y - 2.5) / 6, (z - 2.5) / 6};
    const auto cell = [&, column = x, row = y](const char* name, int slice) {
      return Image(folder / name).at(slice % 3 * 6 + column, slice / 3 * 6 + row);
    };
    const std::vector<double> velocity = sample({"flow", painted, "--time", "1"}, point);
    for (int axis = 0; axis < 3; ++axis) {
      EXPECT_NEAR((2 * cell("f.png", z)[axis] - 1) * number("f.png", "/max_speed"), velocity[axis],
                  1e-3);
      EXPECT_NEAR((2 * cell("g.png", 5 - z)[axis] - 1) * number("g.png", "/max_speed"),
                  axis == 2 ? -velocity[2] : velocity[axis], 1e-3);
    }
    EXPECT_NEAR(std::lerp(number("v.png", "/min"), number("v.png", "/max"), cell("v.png", z)[0]),
                sample({"noise", painted}, point)[0], 1e-4);
  }
  fails({"export", "volume", "-o", "v.png", "--size", "251"}, 2, {"256"});
}

} // namespace

} // namespace curlscape::test
