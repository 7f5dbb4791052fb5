#include <algorithm>
#include <fstream>
#include <set>
#include <sstream>

#include <gtest/gtest.h>
#include <rapidcheck/gtest.h>

#include "oracle.h"
#include "support/random.h"
#include "support/simd_targets.h"

namespace curlscape::test {
namespace {

struct Row {
  std::string text;
  NoiseSettings settings;
  glm::vec3 point{0};
  NoiseSample expected;
  Tolerance tolerance;
};

Row parseRow(std::string line) {
  const std::array<std::string, 9> names = {"value",
                                            "perlin",
                                            "simplex",
                                            "simplex-value",
                                            "simplex-turbulence",
                                            "simplex-smooth-turbulence",
                                            "voronoi-f1",
                                            "voronoi-f2",
                                            "voronoi-f2-f1"};
  Row row;
  row.text = line;
  std::replace(line.begin(), line.end(), ',', ' ');
  std::istringstream fields(line);
  std::string type;
  NoiseSettings& s = row.settings;
  glm::vec3& g = row.expected.gradient;
  fields >> type >> s.dimensions >> s.seed >> s.frequency >> s.octaves >> s.lacunarity >>
      s.persistence >> row.point.x >> row.point.y >> row.point.z >> row.expected.value >> g.x >>
      g.y >> g.z;
  s.type = allNoiseTypes.at(std::find(names.begin(), names.end(), type) - names.begin());
  float reach = 0;
  for (int axis = 0; axis < s.dimensions; ++axis) {
    reach = std::max(reach, std::abs(row.point[axis]));
  }
  row.tolerance = roundingTolerance(s, reach);
  return row;
}

std::vector<Row> referenceRows() {
  std::ifstream file(CURLSCAPE_SOURCE_DIR "/tests/data/noise.csv");
  std::vector<Row> rows;
  std::string line;
  std::getline(file, line);
  while (std::getline(file, line)) {
    rows.push_back(parseRow(line));
  }
  EXPECT_EQ(rows.size(), 648);
  return rows;
}

void expectMatches(const Row& row, const NoiseSample& found) {
  EXPECT_NEAR(found.value, row.expected.value, row.tolerance.value) << row.text;
  for (int axis = 0; axis < 3; ++axis) {
    const double tolerance = axis < row.settings.dimensions ? row.tolerance.gradient : 0;
    EXPECT_NEAR(found.gradient[axis], row.expected.gradient[axis], tolerance) << row.text;
  }
}

TEST(Reference, EveryRowHoldsOnEveryTargetAndPath) {
  const std::vector<Row> rows = referenceRows();
  onEveryTarget([&] {
    std::cout << "Tested on " << simdTarget() << ".\n";
    for (const Row& row : rows) {
      const Noise noise(row.settings);
      const glm::vec3& p = row.point;
      expectMatches(row, noise.sample(p));
      NoiseSample found;
      const Samples out = {{&found.value, 1},
                           {&found.gradient.x, 1},
                           {&found.gradient.y, 1},
                           {&found.gradient.z, 1}};
      noise.sample({{&p.x, 1}, {&p.y, 1}, {&p.z, 1}}, out);
      expectMatches(row, found);
      found = {9, {9, 9, 9}};
      noise.sampleGrid({{&p.x, 1}, {&p.y, 1}, p.z}, out);
      expectMatches(row, found);
    }
  });
}

TEST(Reference, TheOracleAgreesToo) {
  for (const Row& row : referenceRows()) {
    EXPECT_NEAR(oracleValue(row.settings, row.point), row.expected.value, row.tolerance.value)
        << row.text;
  }
}

RC_GTEST_PROP(Domain, FollowsTheFormulasWithEveryFade, (std::uint64_t seed)) {
  Random random(seed);
  NoiseSettings settings = random.plainNoise();
  settings.fade = static_cast<Fade>(random.integer(0, 3));
  const glm::dvec3 point = random.vector(-2, 2);
  RC_ASSERT(std::abs(Noise(settings).sample(point).value - oracleValue(settings, point)) < 1e-5);
}

TEST(FarFromTheOrigin, ValuesKeepTheirDetail) {
  Random random(1);
  for (const NoiseType type : allNoiseTypes) {
    for (int trial = 0; trial < 12; ++trial) {
      const NoiseSettings settings = {.type = type,
                                      .dimensions = 1 + trial % 3,
                                      .frequency = 4,
                                      .octaves = 6,
                                      .offset = random.vector(-1e9, 1e9),
                                      .rotation =
                                          trial < 6 ? glm::dvec3(0) : random.vector(-90, 90)};
      const std::vector<float> x = random.floats(5, -0.5, 0.5);
      const std::vector<float> y = random.floats(4, -0.5, 0.5);
      Results found(20);
      Noise(settings).sampleGrid({x, y, 0.25}, found.samples());
      for (int i = 0; i < 20; ++i) {
        EXPECT_NEAR(found.value[i], oracleValue(settings, {x[i % 5], y[i / 5], 0.25}), 1e-4);
      }
    }
  }
}

TEST(Permutation, EachSeedShufflesAllTheBytes) {
  std::set<detail::Permutation> tables;
  for (const int seed : {0, 1, 2, -1, INT32_MIN, INT32_MAX}) {
    const detail::Permutation table = detail::makePermutation(seed);
    EXPECT_EQ(std::set(table.begin(), table.begin() + 256).size(), 256);
    tables.insert(table);
  }
  EXPECT_EQ(tables.size(), 6);
}

TEST(Permutation, TheGeneratorIsSplitMix64) {
  std::uint64_t state = 1234567; // The check values published with the generator.
  EXPECT_EQ(detail::nextRandom(state), 6457827717110365317U);
  EXPECT_EQ(detail::nextRandom(state), 3203168211198807973U);
}

} // namespace
} // namespace curlscape::test
