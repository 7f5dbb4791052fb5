#include <array>
#include <cstring>

#include "cli/program.h"

namespace curlscape::test {
namespace {

using Flows = Program;

TEST_F(Flows, UnitysFieldHasXFastestAtCellCentres) {
  succeeds({"export", "field", lopsided, "-o", "f.vf", "--size", "4", "--time", "2"});
  const std::string bytes = contentsOf(folder / "f.vf");
  ASSERT_EQ(bytes.size(), 10 + 12 * 64);
  EXPECT_EQ(bytes.substr(0, 10), std::string("VF_V\4\0\4\0\4\0", 10));
  std::array<float, 3> stored{};
  std::memcpy(stored.data(), &bytes[10 + 12 * (1 + 4 * 2 + 16 * 3)], sizeof stored);
  const auto wanted = sample({"flow", lopsided, "--time", "2"}, {-0.125, 0.125, 0.375});
  for (int axis = 0; axis < 3; ++axis) {
    EXPECT_NEAR(stored[axis], wanted[axis], 1e-5);
  }
}

TEST_F(Flows, UnrealsFieldIsInItsOwnAxesWithOnlyCommasBetween) {
  succeeds({"export", "field", lopsided, "-o", "f.fga", "--size", "4"});
  std::string text = contentsOf(folder / "f.fga");
  std::erase(text, '\n');
  const std::vector<double> numbers = rowsOf("\n" + text).at(0);
  ASSERT_EQ(numbers.size(), 9 + 3 * 64);
  EXPECT_EQ(std::vector(numbers.begin(), numbers.begin() + 9),
            (std::vector<double>{4, 4, 4, -0.5, -0.5, -0.5, 0.5, 0.5, 0.5}));
  const double* stored = &numbers[9 + 3 * (1 + 4 * 2 + 16 * 3)];
  const auto wanted = sample({"flow", lopsided}, {0.125, 0.375, -0.125});
  for (int axis = 0; axis < 3; ++axis) {
    EXPECT_NEAR(stored[axis], wanted[(axis + 2) % 3], 1e-5);
  }
}

TEST_F(Flows, ParticlesCarryTheFieldsVelocity) {
  succeeds({"export", "particles", lopsided, "-o", "p.csv", "--time", "1", "--set", "view=flow"});
  const std::string csv = contentsOf(folder / "p.csv");
  EXPECT_TRUE(csv.starts_with("id,x,y,z,vx,vy,vz,age\n"));
  const auto rows = rowsOf(csv);
  ASSERT_EQ(rows.size(), 100);
  const auto wanted =
      sample({"flow", lopsided, "--time", "1"}, {rows[7][1], rows[7][2], rows[7][3]});
  for (int axis = 0; axis < 3; ++axis) {
    EXPECT_NEAR(rows[7][4 + axis], wanted[axis], 1e-5);
  }
}

TEST_F(Flows, SurfaceParticlesLieOnTheTerrain) {
  succeeds({"export", "particles", lopsided, "-o", "p.csv", "--time", "1"});
  const std::vector<double> particle = rowsOf(contentsOf(folder / "p.csv")).at(7);
  EXPECT_NEAR(particle[2], sample({"surface", lopsided}, {particle[1], particle[3]})[0], 1e-5);
}

} // namespace
} // namespace curlscape::test
