#include <cmath>

#include "cli/maps.h"
#include "support/image.h"

namespace curlscape::test {
namespace {

using Chunks = Maps;
using Engines = Maps;

TEST_F(Chunks, JoinByteForByteOnOneScale) {
  for (const std::string scene : {"dunes", "alps"}) {
    const auto chunk = [&](const std::string& center) {
      succeeds({"export", "height", scene, "-o", "c.r16", "--size", "33", "--extent", "0.3",
                "--center", center});
      return raw("c.r16");
    };
    const std::vector<int> east = chunk("1000000.4,-0.1");
    const std::vector<int> north = chunk("1000000.1,0.2");
    const std::vector<int> home = chunk("1000000.1,-0.1");
    for (std::size_t i = 0; i < 33; ++i) {
      ASSERT_EQ(home[i * 33 + 32], east[i * 33]) << scene;
      ASSERT_EQ(home[i], north[32L * 33 + i]) << scene;
    }
    EXPECT_NEAR(std::lerp(number("c.r16", "/min"), number("c.r16", "/max"), home[0] / 65535.0),
                sample({"surface", scene}, {999999.95, 0.05})[0], 1e-5);
  }
}

TEST_F(Chunks, OfAFlowMapShareTheirSpeed) {
  write("flowmap", "a.png", {"--center", "0,0"});
  write("flowmap", "b.png", {"--center", "1,0"});
  EXPECT_EQ(number("a.png", "/max_speed"), number("b.png", "/max_speed"));
  EXPECT_EQ(Image(folder / "a.png").at(32, 9), Image(folder / "b.png").at(0, 9));
}

TEST_F(Chunks, OfAMeshMeetInTheWorld) {
  const auto vertex = [&](const std::string& center, int index) {
    std::istringstream lines(succeeds({"export", "mesh", "dunes", "-o", "-", "--size", "2",
                                       "--extent", "0.1", "--center", center}));
    std::string line;
    while (std::getline(lines, line) && !(line.starts_with("v ") && index-- == 0)) {
    }
    return line;
  };
  EXPECT_TRUE(vertex("3,2", 1).starts_with("v 3.05 ")) << vertex("3,2", 1);
  EXPECT_EQ(vertex("3,2", 1), vertex("3.1,2", 0));
  EXPECT_EQ(vertex("3,2", 2), vertex("3,2.1", 0));
  EXPECT_NE(warningsOf({"mesh", "-o", "m.obj", "--center", "1e7,0"}).find(".glb"),
            std::string::npos);
  EXPECT_EQ(warningsOf({"mesh", "-o", "m.glb", "--center", "1e7,2"}), "");
  EXPECT_NE(contentsOf(folder / "m.glb").find(R"("translation":[10000000.0,0.0,-2.0])"),
            std::string::npos);
}

TEST_F(Engines, UnrealsRawComesWithTheJsonThatItReads) {
  succeeds({"export", "height", "-o", "plain.raw", "--size", "127"});
  EXPECT_EQ(contentsOf(folder / "plain.json"), "");
  folder.write("mine.json", "{}");
  fails({"export", "height", "-o", "mine.raw", "--for", "unreal", "--size", "127"}, 2,
        {"mine.json"});
  succeeds({"export", "height", "-o", "h.raw", "--for", "unreal", "--size", "127"});
  succeeds({"export", "height", "-o", "h.raw", "--for", "unreal", "--size", "253x127"});
  EXPECT_EQ(nlohmann::json::parse(contentsOf(folder / "h.json")),
            (nlohmann::json{{"width", 253}, {"height", 127}, {"bpp", 16}}));
  EXPECT_NE(
      warningsOf({"height", "-o", "h.r16", "--for", "unreal", "--size", "127"}).find("h.json"),
      std::string::npos);
}

TEST_F(Engines, TilesLaidSideBySideMakeOneEvenMap) {
  struct Case {
    const char* engine;
    int size;
    std::array<const char*, 4> fromNorthWest;
  };
  for (const auto& [engine, size, names] :
       {Case{"unreal", 127, {"t_x0_y0", "t_x1_y0", "t_x0_y1", "t_x1_y1"}},
        Case{"godot", 32, {"t_0_1", "t_1_1", "t_0_0", "t_1_0"}}}) {
    write("height", "t.r16",
          {"--for", engine, "--tiles", "2", "--size", std::to_string(size), "--range", "-1,1"});
    write("height", "whole.r16", {"--size", std::to_string(2 * size), "--range", "-1,1"});
    const std::vector<int> whole = raw("whole.r16");
    for (int t = 0; t < 4; ++t) {
      const std::vector<int> tile = raw(names[t] + std::string(".r16"));
      ASSERT_EQ(tile.size(), size * size) << names[t];
      for (int i = 0; i < size * size; ++i) {
        ASSERT_EQ(tile[i], whole[(t / 2 * size + i / size) * 2 * size + t % 2 * size + i % size])
            << names[t];
      }
    }
  }
  EXPECT_NEAR(number("t_0_0.r16", "/godot/vertex_spacing"), 1000.0 / 63, 1e-9);
}

TEST_F(Engines, Terrain3dsChunksRepeatNoRow) {
  write("height", "a.r16", {"--for", "godot", "--size", "32", "--center", "0,0"});
  write("height", "shared.r16", {"--center", "0,0"});
  EXPECT_EQ(raw("a.r16")[31 * 32 + 31], raw("shared.r16")[31 * 33 + 31]);
  EXPECT_EQ(number("a.r16", "/godot/vertex_spacing"), 1000.0 / 32);
}

TEST_F(Engines, Terrain3dsSpacingStaysInItsLimitsAndInProportion) {
  for (const auto& [metres, spacing] : {std::pair("2", 0.25), {"50000", 100.0}}) {
    const std::string warning =
        warningsOf({"height", "-o", "h.exr", "--for", "godot", "--size", "32", "--metres", metres});
    EXPECT_NE(warning.find("Vertex Spacing"), std::string::npos);
    EXPECT_NEAR(number("h.exr", "/godot/vertex_spacing"), spacing, 1e-9);
    EXPECT_NEAR(number("h.exr", "/godot/import_scale"), spacing * 31, 1e-9);
  }
}

TEST_F(Engines, UnityIsToldThatTheFieldIsSigned) {
  EXPECT_NE(succeeds({"export", "field", "-o", "f.vf", "--for", "unity", "--size", "2x2x2"})
                .find("Signed"),
            std::string::npos);
}

} // namespace
} // namespace curlscape::test
