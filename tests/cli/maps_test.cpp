#include <cmath>
#include <csignal>
#include <cstring>
#include <set>

#include <ImfRgbaFile.h>

#include "cli/maps.h"
#include "support/image.h"
#include "support/waiting.h"

namespace curlscape::test {
namespace {

TEST_F(Maps, AHeightPngHas16BitsWithNorthFirst) {
  write("height", "h.png");
  const Image map(folder / "h.png");
  EXPECT_EQ(map.bits, 16);
  for (const auto& [column, row] : places) {
    EXPECT_NEAR(std::lerp(number("h.png", "/min"), number("h.png", "/max"), map.at(column, row)[0]),
                groundAt(column, row)[0], 2e-5);
  }
}

TEST_F(Maps, RawIsLittleEndianAndUnitysStartsInTheSouth) {
  write("height", "h.r16", {"--range", "-0.5,0.5"});
  EXPECT_NE(write("height", "u.raw", {"--range", "-0.5,0.5", "--for", "unity"}).find("Terrain"),
            std::string::npos);
  const std::vector<int> plain = raw("h.r16");
  ASSERT_EQ(plain.size(), 33 * 33);
  EXPECT_GT(std::set(plain.begin(), plain.end()).size(), 900) << "8 bits would make terraces";
  for (const auto& [column, row] : places) {
    EXPECT_NEAR(plain[row * 33 + column], (groundAt(column, row)[0] + 0.5) * 65535, 1);
    EXPECT_EQ(raw("u.raw")[(32 - row) * 33 + column], plain[row * 33 + column]);
  }
}

TEST_F(Maps, UnrealsScaleFollowsItsFormula) {
  succeeds({"export", "height", "-o", "h.png", "--for", "unreal", "--size", "127", "--range",
            "0,0.256", "--metres", "2000"});
  EXPECT_NEAR(number("h.png", "/unreal/scale_z"), 100, 0.01);
}

TEST_F(Maps, GodotsExrHoldsRealHeightsInRgb) {
  succeeds({"export", "height", lopsided, "-o", "h.exr", "--for", "godot", "--size", "32"});
  Imf::RgbaInputFile file((folder / "h.exr").c_str());
  EXPECT_EQ(file.channels(), Imf::WRITE_RGB);
  std::vector<Imf::Rgba> pixels(std::size_t{32} * 32);
  file.setFrameBuffer(pixels.data(), 1, 32);
  file.readPixels(0, 31);
  EXPECT_NEAR(pixels[31].g, sample({"surface", lopsided}, {0.5, 0.5})[0], 2e-4);
}

TEST_F(Maps, AFlatMapDoesNotDivideByZero) {
  write("height", "h.r16", {"--set", "surface.strength=0"});
  EXPECT_EQ(raw("h.r16"), std::vector<int>(std::size_t{33} * 33, 0));
}

TEST_F(Maps, NormalsAndFlowFollowTheExactGradient) {
  write("normals", "gl.png", {"--no-filter"});
  write("normals", "dx.png", {"--green", "directx", "--no-filter"});
  write("flowmap", "flow.png", {"--no-filter"});
  const Image gl(folder / "gl.png");
  const Image dx(folder / "dx.png");
  const Image flow(folder / "flow.png");
  const double perSpeed = 0.1 / number("flow.png", "/max_speed");
  for (const auto& [column, row] : places) {
    const std::vector<double> ground = groundAt(column, row);
    const double up = 1 / std::hypot(ground[1], ground[2], 1.0);
    const std::pair<double, double> pairs[] = {{gl.at(column, row)[0], -ground[1] * up},
                                               {gl.at(column, row)[1], -ground[2] * up},
                                               {gl.at(column, row)[2], up},
                                               {dx.at(column, row)[1], ground[2] * up},
                                               {flow.at(column, row)[0], ground[2] * perSpeed},
                                               {flow.at(column, row)[1], -ground[1] * perSpeed}};
    for (const auto& [stored, wanted] : pairs) {
      EXPECT_NEAR(2 * stored - 1, wanted, 1.1 / 255);
    }
  }
}

TEST_F(Maps, ColoursAndTheTextureFollowTheRamp) {
  const Words grey = {"--set", R"(surface.coloring=[[0,"#000000"],[1,"#ffffff"]])"};
  write("colors", "c.png", grey);
  write("texture", "t.png", grey);
  EXPECT_NEAR(Image(folder / "c.png").at(21, 12)[0], groundAt(21, 12)[0] + 0.5, 0.6 / 255);
  const double centre = sample({"surface", lopsided}, {21.5 / 33 - 0.5, 0.5 - 12.5 / 33})[0];
  EXPECT_NEAR(Image(folder / "t.png").at(21, 12)[0], centre / 0.6 + 0.5, 0.6 / 255);
}

TEST_F(Maps, TilesFromTheDocsParallelLineShareTheirEdges) {
  const std::string page = contentsOf(CURLSCAPE_SOURCE_DIR "/docs/exports.md");
  const std::size_t start = page.find("parallel curlscape");
  ASSERT_NE(start, std::string::npos);
  const std::string programs =
      std::filesystem::path(programUnderTest(CURLSCAPE_PROGRAM)).parent_path();
  outputOf({"env", "-C", folder.path(), "HOME=" + folder.path().string(),
            "PATH=" + programs + ":" + std::getenv("PATH"), "bash", "-c",
            page.substr(start, page.find('\n', start) - start)});
  const std::vector<int> tile = raw("world_0_0.r16");
  const std::vector<int> east = raw("world_1_0.r16");
  const std::vector<int> north = raw("world_0_1.r16");
  constexpr std::size_t side = 257;
  ASSERT_EQ(tile.size(), side * side);
  EXPECT_NE(tile, east);
  for (std::size_t i = 0; i < side; ++i) {
    ASSERT_EQ(tile[i * side + side - 1], east[i * side]);
    ASSERT_EQ(tile[i], north[(side - 1) * side + i]);
  }
}

TEST_F(Maps, AnInterruptLeavesTheOldFilesWhole) {
  write("height", "h.png");
  const Words before = folder.names();
  const std::string old = contentsOf(folder / "h.png");
  // With a range given, writing starts at once, and not after a pass to find the range.
  Process exporting(
      command({"export", "height", "alps", "-o", "h.png", "--size", "16385", "--range", "-1,1"}));
  const auto isPartlyWritten = [&](const std::string& name) {
    std::error_code error;
    return std::ranges::count(before, name) == 0 &&
           std::filesystem::file_size(folder / name, error) > 0 && !error;
  };
  ASSERT_TRUE(eventually([&] { return std::ranges::any_of(folder.names(), isPartlyWritten); }));
  EXPECT_EQ(exporting.stop(SIGINT).code, -SIGINT);
  EXPECT_EQ(folder.names(), before);
  EXPECT_EQ(contentsOf(folder / "h.png"), old);
}

TEST_F(Maps, AFullDiskLeavesTheOldFilesWhole) {
  for (const std::string name : {"h.png", "h.exr", "h.r16", "h.tif"}) {
    write("height", name);
    const Words before = folder.names();
    const std::string old = contentsOf(folder / name) + contentsOf(folder / (name + ".json"));
    expectFailure(
        run(Words{"prlimit", "--fsize=20000"} + command({"export", "height", "-o", name})), 1,
        {name, "too large"});
    EXPECT_EQ(folder.names(), before);
    EXPECT_EQ(contentsOf(folder / name) + contentsOf(folder / (name + ".json")), old);
  }
}

#ifndef __SANITIZE_ADDRESS__ // The sanitizer's own memory would count.
TEST_F(Maps, TheLargestNeedsUnder256Megabytes) {
  const Outcome outcome = run(Words{"time", "-f", "%M"} +
                              command({"export", "height", "-o", "h.r16", "--size", "16385"}));
  EXPECT_EQ(std::filesystem::file_size(folder / "h.r16"), 2L * 16385 * 16385);
  EXPECT_LT(std::stol(outcome.err), 250'000);
}
#endif

TEST_F(Maps, AnOblongOneHasSquareTexelsAndItsLongerSideSpansTheSquare) {
  write("height", "square.r16", {"--range", "-0.5,0.5"});
  write("height", "wide.r16", {"--range", "-0.5,0.5", "--size", "33x9"});
  const std::vector<int> square = raw("square.r16");
  EXPECT_EQ(raw("wide.r16"), std::vector(&square[12L * 33], &square[21L * 33]));
  write("texture", "square.png");
  write("texture", "tall.png", {"--size", "9x33"});
  const Image tall(folder / "tall.png");
  EXPECT_EQ(tall.width, 9);
  EXPECT_EQ(tall.at(1, 30), Image(folder / "square.png").at(13, 30));
}

TEST_F(Maps, DeepOnesHoldMoreDigits) {
  const std::vector<double> ground = groundAt(21, 12);
  const double east = -ground[1] / std::hypot(ground[1], ground[2], 1.0);
  for (const auto& [name, bits] : {std::pair("n.png", "16"), {"n.tif", "16"}, {"n.tiff", "32"}}) {
    write("normals", name, {"--bits", bits, "--no-filter"});
    const Image map(folder / name);
    EXPECT_EQ(map.bits, std::stoi(bits));
    EXPECT_NEAR(2 * map.at(21, 12)[0] - 1, east, 1e-4) << name;
  }
  write("flowmap", "f.png", {"--bits", "16", "--no-filter", "--max-speed", "1"});
  EXPECT_NEAR(2 * Image(folder / "f.png").at(21, 12)[0] - 1, 0.1 * ground[2], 1e-4);
  const Words grey = {"--set", R"(surface.coloring=[[0,"#000000"],[1,"#ffffff"]])"};
  write("texture", "t.png", grey + Words{"--bits", "16"});
  const double level =
      sample({"surface", lopsided}, {21.5 / 33 - 0.5, 0.5 - 12.5 / 33})[0] / 0.6 + 0.5;
  EXPECT_NEAR(Image(folder / "t.png").at(21, 12)[0], level, 3e-5);

  write("texture", "t.exr", grey);
  Imf::RgbaInputFile file((folder / "t.exr").c_str());
  std::vector<Imf::Rgba> pixels(std::size_t{33} * 33);
  file.setFrameBuffer(pixels.data(), 1, 33);
  file.readPixels(0, 32);
  EXPECT_NEAR(pixels[12 * 33 + 21].g, std::pow((level + 0.055) / 1.055, 2.4), 3e-4)
      << "floats are linear";
  fails({"export", "height", "-o", "h.png", "--bits", "8"}, 2, {"16"});
  fails({"export", "normals", "-o", "n.png", "--bits", "32"}, 2, {".exr"});
}

TEST_F(Maps, ATiffHoldsTheRealHeightsAsFloats) {
  write("height", "h.tif");
  // A plain TIFF's first strip follows its 8-byte header.
  float stored = 0;
  std::memcpy(&stored, &contentsOf(folder / "h.tif")[8 + 4 * (12 * 33 + 21)], sizeof stored);
  EXPECT_NEAR(stored, groundAt(21, 12)[0], 1e-6);
  EXPECT_EQ(outputOf({"identify", "-format", "%wx%h %z %[quantum:format]", folder / "h.tif"}),
            "33x33 32 floating-point");
}

TEST_F(Maps, DetailFinerThanTheTexelsIsFadedOutOfNormals) {
  const auto speckle = [&](const Words& more) {
    const std::string report = succeeds(Words{"export", "normals", "-o", "n.png", "--size", "257",
                                              "--set", "surface.strength=0.3"} +
                                        more);
    const Image map(folder / "n.png");
    double sum = 0;
    for (int i = 0; i < 256 * 256; ++i) {
      sum += std::abs(map.at(i % 256, i / 256)[0] - map.at(i % 256 + 1, i / 256)[0]);
    }
    return std::pair(sum, report.find("--no-filter") != std::string::npos);
  };
  for (const Words& detail : {Words{"--set", "noise.octaves=12", "--set",
                                    "noise.offset=0.13,0.27,0.31", "--set", "noise.frequency=2.3"},
                              Words{"--set", "surface.gullies=1", "--set", "surface.gully_detail=7",
                                    "--set", "surface.gully_scale=0.05"}}) {
    const auto [filtered, saysSo] = speckle(detail);
    const auto [points, saysSoAnyway] = speckle(detail + Words{"--no-filter"});
    EXPECT_LT(filtered, 0.6 * points) << detail[1];
    EXPECT_TRUE(saysSo && !saysSoAnyway);
  }
  EXPECT_FALSE(speckle({}).second) << "one coarse octave loses nothing";
}

} // namespace
} // namespace curlscape::test
