#include <filesystem>

#include "cli/maps.h"

namespace curlscape::test {
namespace {

using Layers = Maps;

TEST_F(Layers, ReachTheSamplesTheMapsAndTheMeshes) {
  const double bare = groundAt(16, 16)[0];
  lopsided = folder.write("layered.toml",
                          contentsOf(lopsided) + "\n[[layers]]\nshape = \"hill\"\nheight = 2\n");
  const double top = groundAt(16, 16)[0];
  EXPECT_NEAR(top, bare + 2, 0.1);
  write("height", "h.r16", {"--set", "surface.metres=250"});
  EXPECT_EQ(number("h.r16", "/metres"), 250);
  EXPECT_NEAR(std::lerp(number("h.r16", "/min"), number("h.r16", "/max"),
                        raw("h.r16").at(16 * 33 + 16) / 65535.0),
              top, 1e-4);
  write("mesh", "m.obj");
  EXPECT_NE(contentsOf(folder / "m.obj").find(" " + std::to_string(top).substr(0, 5)),
            std::string::npos);
}

TEST_F(Layers, AnExportedHeightMapComesBackWithinOneStep) {
  for (const auto& [name, size, more] : std::vector<std::tuple<std::string, int, Words>>{
           {"a.png", 33, {}},
           {"a.r16", 33, {"--range", "-1,1"}},
           {"a.raw", 33, {"--for", "unity"}},
           {"b.raw", 127, {"--for", "unreal"}},
           {"a.exr", 33, {}},
           {"b.exr", 64, {"--for", "godot"}},
           {"a.tif", 33, {"--bits", "32"}},
           {"b.tif", 33, {"--bits", "16", "--metres", "40"}}}) {
    write("height", name, more + Words{"--size", std::to_string(size)});
    std::ostringstream points;
    points.precision(12);
    for (const auto& [column, row] : places) {
      points << column / (size - 1.0) - 0.5 << ',' << 0.5 - row / (size - 1.0) << '\n';
    }
    const auto original = rowsOf(succeeds({"sample", "surface", lopsided}, points.str()));
    const auto found = rowsOf(succeeds({"sample", "surface", name}, points.str()));
    for (std::size_t i = 0; i < std::size(places); ++i) {
      EXPECT_NEAR(found.at(i).at(2), original.at(i).at(2),
                  (number(name, "/max") - number(name, "/min")) / 65535)
          << name;
    }
  }
  write("height", "wide.r16", {"--size", "33x17"}); // Its shorter side is half the square's.
  EXPECT_NEAR(sample({"surface", "wide.r16"}, {0.25, 0.25})[0], 2 * groundAt(20, 12)[0],
              2.0 / 65535);
  fails({"scene", folder.write("cut.exr", contentsOf(folder / "a.exr").substr(0, 2000))}, 2,
        {"cut.exr", "cut-off"});
}

TEST_F(Layers, APictureNamesItsFileButNoFolder) {
  std::filesystem::create_directory(folder / "private");
  write("height", "private/map.png");
  const std::string map = contentsOf(folder / "private/map.png");
  const Words small = {"--size", "40x30", "--set", "surface.resolution=16"};
  fails(Words{"render", "private/map.png", "-o", "private/map.png"} + small, 2, {"made from"});
  fails({"export", "normals", "private/map.png", "-o", "private/map.png"}, 2, {"made from"});
  EXPECT_EQ(contentsOf(folder / "private/map.png"), map);

  succeeds(Words{"render", folder / "private/map.png", "-o", "shot.png"} + small);
  EXPECT_EQ(contentsOf(folder / "shot.png").find("private"), std::string::npos);
  fails({"sample", "surface", "shot.png"}, 2, {"layers.0", "map.png"});
  folder.write("map.png", map);
  EXPECT_EQ(warningsOf({"normals", "shot.png", "-o", "n.png", "--size", "17"}), "");
  write("height", "map.png", {"--seed", "2"});
  EXPECT_NE(warningsOf({"normals", "shot.png", "-o", "n.png", "--size", "17"})
                .find("map.png has changed"),
            std::string::npos);
}

TEST_F(Layers, AZippedTileAJpegAndATiffOpen) {
  folder.write("N46E010.hgt", std::string(1201L * 1201, '\1') + std::string(1201L * 1201, '\2'));
  outputOf({"zip", "-qj", folder / "tile ä.zip", folder / "N46E010.hgt"});
  EXPECT_NE(succeeds({"scene", "tile ä.zip"}).find("from 257 to 514 m"), std::string::npos);
  for (const std::string name : {"a.jpg", "a.tif"}) {
    outputOf({"convert", "-size", "20x30", "gradient:", "-compress", "zip", folder / name});
    EXPECT_GT(sample({"surface", name}, {0, 0})[2], 0.05) << name; // White is north.
  }
}

#ifndef __SANITIZE_ADDRESS__ // The sanitizer's own memory would count.
TEST_F(Layers, TheLargerHgtTileNeedsUnder250Megabytes) {
  std::string tile(2L * 3601 * 3601, '\0');
  for (std::size_t at = 0; at < tile.size(); at += 2) {
    tile[at] = static_cast<char>(at / 1000 % 3 == 0 ? 128 : at / 7202 % 9); // A third are voids.
  }
  folder.write("N46E010.hgt", tile);
  const Outcome outcome = run(Words{"time", "-f", "%M", "-o", folder / "memory"} +
                              command({"export", "height", "N46E010.hgt", "-o", "h.r16"}));
  EXPECT_EQ(outcome.code, 0) << outcome.err;
  EXPECT_LT(std::stol(contentsOf(folder / "memory")), 240'000);
}
#endif

} // namespace
} // namespace curlscape::test
