#include <cmath>
#include <regex>

#include "cli/maps.h"

namespace curlscape::test {
namespace {

using ExportWarnings = Maps;

double numberAt(const std::string& text, const char* pattern) {
  std::smatch match;
  return std::regex_search(text, match, std::regex(pattern)) ? std::stod(match[1]) : NAN;
}

TEST_F(ExportWarnings, AClippedMapTellsTheShareAndTheRealRange) {
  const Words alps = {"height", "alps", "--size", "129", "-o", "h.r16"};
  EXPECT_EQ(warningsOf(alps), "");
  const double lowest = number("h.r16", "/min");
  const Outcome outcome = run(command(Words{"export"} + alps + Words{"--range", "0,1"}));
  EXPECT_NEAR(numberAt(outcome.out, "Heights run from (\\S+) "), lowest, 1e-8);
  EXPECT_NEAR(numberAt(outcome.err, "([0-9.]+)% of the map"),
              100.0 * std::ranges::count(raw("h.r16"), 0) / (129 * 129), 0.1);

  std::smatch advice;
  ASSERT_TRUE(std::regex_search(outcome.err, advice, std::regex("--range (\\S+,[-0-9.]*[0-9])")));
  EXPECT_EQ(warningsOf(alps + Words{"--range", advice[1]}), "");
}

TEST_F(ExportWarnings, ASlopeRangeInRadiansTellsTheShareClippedAndTheUnit) {
  const Words slope = {"slope", "alps", "--size", "129", "-o", "s.r16"};
  EXPECT_EQ(warningsOf(slope), "");
  const std::string warning = warningsOf(slope + Words{"--range", "0,1.57"});
  EXPECT_NEAR(numberAt(warning, "([0-9.]+)% of the map"),
              100.0 * std::ranges::count(raw("s.r16"), 65535) / (129 * 129), 0.1);
  std::smatch advice;
  ASSERT_TRUE(
      std::regex_search(warning, advice, std::regex("degrees.*--range (\\S+,[-0-9.]*[0-9])")));
  EXPECT_EQ(warningsOf(slope + Words{"--range", advice[1]}), "");
}

TEST_F(ExportWarnings, AWideRangeTellsTheLevelsLeft) {
  const std::string warning =
      warningsOf({"height", "alps", "--size", "129", "-o", "h.r16", "--range", "-1,500"});
  const auto [low, high] = std::ranges::minmax(raw("h.r16"));
  EXPECT_NEAR(numberAt(warning, "only (\\d+) of"), high - low + 1, 1);
}

TEST_F(ExportWarnings, OtherSurprisesNameTheirCause) {
  const std::pair<Words, const char*> cases[] = {
      {{"height", "-o", "h.png", "--size", "257", "--set", "noise.frequency=256"},
       "flat.*noise.frequency"},
      {{"mesh", "-o", "m.ply", "--size", "9", "--set", "noise.frequency=7.3"}, "too far apart"},
      {{"normals", "-o", "n.png", "--size", "65", "--extent", "1000"}, "--size"},
      {{"height", "-o", "h.png", "--size", "9", "--set", "surface.strength=0"},
       "surface.strength is 0"},
      {{"height", "-o", "h.exr", "--size", "9", "--range", "0,1"}, "real heights"},
      {{"slope", "-o", "s.exr", "--size", "9", "--range", "0,1"}, "real values"},
      {{"occlusion", "-o", "o.png", "--size", "9", "--bits", "8", "--range", "0,100"},
       "only \\d+ levels"},
      {{"flowmap", "-o", "f.png", "--size", "33", "--max-speed", "0.01"}, "% of the map is faster"},
      {{"flowmap", "-o", "f.png", "--size", "33", "--max-speed", "100"}, "only \\d+ levels"}};
  for (const auto& [words, pattern] : cases) {
    const std::string warning = warningsOf(words);
    EXPECT_TRUE(std::regex_search(warning, std::regex(pattern)))
        << pattern << " is not in " << warning;
  }
}

} // namespace
} // namespace curlscape::test
