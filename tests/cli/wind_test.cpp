#include <cstring>

#include "cli/maps.h"
#include "support/image.h"

namespace curlscape::test {
namespace {

class WindFiles : public Maps {
protected:
  const Words overLand = {"--set", "flow.terrain=true", "--set", "flow.channel=0.5"};

  [[nodiscard]] std::vector<double> windAt(const std::vector<double>& point,
                                           const std::string& seconds = "0") const {
    return sample(Words{"flow", lopsided, "--time", seconds} + overLand, point);
  }
};

TEST_F(WindFiles, TheMapIsTheSampledWindAtItsHeight) {
  write("wind", "w.png", overLand + Words{"--height", "0.05", "--bits", "16", "--time", "2"});
  const Image map(folder / "w.png");
  const double fastest = number("w.png", "/max_speed");
  for (const auto& [column, row] : places) {
    const auto wanted =
        windAt({column / 32.0 - 0.5, groundAt(column, row)[0] + 0.05, 0.5 - row / 32.0}, "2");
    EXPECT_NEAR((2 * map.at(column, row)[0] - 1) * fastest, wanted[0], 1e-3);
    EXPECT_NEAR((2 * map.at(column, row)[1] - 1) * fastest, wanted[2], 1e-3);
  }
}

TEST_F(WindFiles, TheHeightMayBeInMetres) {
  write("wind", "w.png", {"--height", "30 m", "--set", "surface.metres=2000"});
  EXPECT_DOUBLE_EQ(number("w.png", "/height_above_ground"), 0.015);
  EXPECT_NE(warningsOf({"wind", lopsided, "-o", "w.png", "--size", "9", "--height", "30"})
                .find("\"30 m\""),
            std::string::npos);
  fails({"export", "wind", lopsided, "-o", "w.png", "--height", "-1"}, 2, {"--height"});
}

TEST_F(WindFiles, ChunksShareTheirEdges) {
  const Words same = overLand + Words{"--max-speed", "2", "--bits", "16"};
  write("wind", "west.png", same);
  write("wind", "east.png", same + Words{"--center", "1,0"});
  const Image west(folder / "west.png");
  const Image east(folder / "east.png");
  for (int row = 0; row < 33; ++row) {
    EXPECT_EQ(west.at(32, row), east.at(0, row));
  }
}

TEST_F(WindFiles, TheFieldAndTheParticlesHaveTheSampledWind) {
  write("field", "f.vf", overLand);
  std::array<float, 3> stored{};
  std::memcpy(stored.data(), &contentsOf(folder / "f.vf")[10 + 12 * (3 + 33 * (29 + 33 * 20))],
              sizeof stored);
  const auto inCell = windAt({3.5 / 33 - 0.5, 29.5 / 33 - 0.5, 20.5 / 33 - 0.5});
  succeeds(
      Words{"export", "particles", lopsided, "-o", "p.csv", "--time", "1", "--set", "view=flow"} +
      overLand);
  const std::vector<double> particle = rowsOf(contentsOf(folder / "p.csv")).at(7);
  const auto atParticle = windAt({particle[1], particle[2], particle[3]}, "1");
  for (int axis = 0; axis < 3; ++axis) {
    EXPECT_NEAR(stored[axis], inCell[axis], 1e-4);
    EXPECT_NEAR(particle[4 + axis], atParticle[axis], 1e-4);
  }
  EXPECT_GT(particle[2], sample({"surface", lopsided}, {particle[1], particle[3]})[0]);
  EXPECT_EQ(windAt({0, -1, 0}), std::vector<double>(3));
}

TEST_F(WindFiles, TheBundleHasTheWindOfAWindyScene) {
  write("all", "calm");
  write("all", "windy", overLand);
  EXPECT_FALSE(exists(folder.path() / "calm/wind.png"));
  EXPECT_TRUE(exists(folder.path() / "windy/wind.png"));
}

TEST_F(WindFiles, WhatLeavesTheLandOutSaysSo) {
  EXPECT_NE(warningsOf(Words{"particles", lopsided, "-o", "p.csv", "--time", "0"} + overLand)
                .find("the surface's particles"),
            std::string::npos);
  EXPECT_NE(
      warningsOf(Words{"shader", lopsided, "-o", "s.glsl"} + overLand).find("leaves the land out"),
      std::string::npos);
  EXPECT_NE(warningsOf({"particles", "embers", "-o", "p.csv", "--time", "0", "--set",
                        "flow.emitter=ground"})
                .find("flow.terrain"),
            std::string::npos);
}

} // namespace
} // namespace curlscape::test
