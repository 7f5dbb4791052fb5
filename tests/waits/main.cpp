// The waits that a user feels, from the input to the pixels, in units of stb_perlin's 1024² grid.
// Arguments name the presets to time, or "flow" for those of wind and smoke, or "planets".
// $CURLSCAPE_PROGRAM times another build.

#define STB_PERLIN_IMPLEMENTATION
#include <stb_perlin.h>

#include <algorithm>
#include <array>
#include <chrono>
#include <cmath>
#include <sstream>

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "waits/timed_viewer.h"

namespace curlscape::waits {
namespace {

using test::operator+; // NOLINT(misc-unused-using-decls): it joins Words.

template <typename Work> double secondsOf(const Work& work) {
  const auto start = std::chrono::steady_clock::now();
  work();
  return std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count();
}

/// Of three tries, so that neither a stall nor a lucky run counts.
template <typename Measure> double median(const Measure& measure) {
  std::array values = {measure(0), measure(1), measure(2)};
  std::ranges::sort(values);
  return values[1];
}

/// A shared machine changes pace, so it is measured beside each row.
double unitSeconds() {
  constexpr int side = 1024;
  constexpr float step = 4.0F / side;
  static volatile float sink = 0;
  const auto grid = [] {
    for (int row = 0; row < side; ++row) {
      for (int column = 0; column < side; ++column) {
        sink = stb_perlin_fbm_noise3(static_cast<float>(column) * step - 2,
                                     static_cast<float>(row) * step - 2, 1.48F, 2, 0.5F, 6);
      }
    }
  };
  return std::min({secondsOf(grid), secondsOf(grid), secondsOf(grid)});
}

std::string cell(double value, double goal) {
  return fmt::format("{0}{1:.1f}{0}", value <= goal ? "" : "**", value);
}

/// A forest may add half to the time to a finished picture, and this much memory.
constexpr double forestAllowance = 1.5;
constexpr double forestMegabytes = 150;

bool hasScatter(const std::string& preset) {
  return test::outputOf({test::programUnderTest(CURLSCAPE_PROGRAM), "scene", preset})
             .find("[[scatter]]") != std::string::npos;
}

void timeWindow(Screen& screen, const std::string& preset) {
  const double unitBefore = unitSeconds();
  // The lowest material would hide the ramp, and so any change of it.
  TimedViewer viewer(screen, {preset, "--set", "materials.0.opacity=0.9"});
  // The steps are large, so that even a draft is plainly nearer the new land than the old.
  const std::array clicks = {viewer.click("noise.persistence", 0.3),
                             viewer.click("noise.persistence", 0.5),
                             viewer.click("noise.persistence", 0.35)};
  const double first = median([&](int round) { return clicks[round].first; });
  const double finished = median([&](int round) { return clicks[round].finished; });
  const double drag = viewer.drag("noise.persistence", 0.15, 0.45);
  const double ramp =
      median([&](int) { return viewer.click("surface.coloring_for_strength").finished; });
  viewer.click("Materials");
  const double material = median([&](int round) {
    return viewer.click("materials.0.max_height", 0.3 + 0.1 * round).finished;
  });
  viewer.click("Look");
  const double sun =
      median([&](int round) { return viewer.click("light.azimuth", 0.6 + 0.1 * round).finished; });
  const double orbit = viewer.drag("view", 0.65, 0.95);
  const double unit = (unitBefore + unitSeconds()) / 2;
  const double allowance = hasScatter(preset) ? forestAllowance : 1;
  fmt::print("| `{}` | {:.0f} ms | {} | {} | {} | {} | {} | {} | {} |\n", preset, 1000 * unit,
             cell(first / unit, 2), cell(drag / unit, 2), cell(orbit / unit, 1),
             cell(finished / unit, 15 * allowance), cell(sun / unit, 8 * allowance),
             cell(material / unit, 8 * allowance), cell(ramp / unit, 8 * allowance));
  (void)std::fflush(stdout);
}

/// The pictures in a second, and then a slider's first and finished pictures, in units.
std::array<double, 3> timeMoving(Screen& screen, const test::Words& arguments, bool hasLand) {
  const double unitBefore = unitSeconds();
  std::array<TimedViewer::Wait, 3> clicks{};
  double pace = 0;
  {
    TimedViewer viewer(screen, arguments);
    pace = viewer.pace();
    for (std::size_t round = 0; hasLand && round < clicks.size(); ++round) {
      clicks[round] = viewer.click("noise.persistence", std::array{0.25, 0.5, 0.3}[round], true);
    }
  }
  const double unit = (unitBefore + unitSeconds()) / 2;
  return {pace, median([&](int round) { return clicks[round].first; }) / unit,
          median([&](int round) { return clicks[round].settled; }) / unit};
}

void timeFlow(Screen& screen, const std::string& preset, bool hasLand) {
  constexpr double leastPace = 10;
  const auto [pace, first, finished] = timeMoving(screen, {preset}, hasLand);
  fmt::print("| `{0}` | {1}{2:.1f}{1} |", preset, pace < leastPace ? "**" : "", pace);
  if (hasLand) {
    const auto still = timeMoving(screen, {preset, "--set", "flow.terrain=false"}, true);
    fmt::print(" {:.1f} | {:.1f} | {:.1f} | {:.1f} |\n", first, still[1], finished, still[2]);
  } else {
    fmt::print(" | | | |\n");
  }
  (void)std::fflush(stdout);
}

void timePlanet(Screen& screen, const std::string& preset, const std::string& slider) {
  const double pace = preset == "moon" ? 0 : TimedViewer(screen, {preset}).pace();
  const double unitBefore = unitSeconds();
  TimedViewer viewer(screen, {preset, "--set", "weather.loop=0"});
  const std::array clicks = {viewer.click(slider, 0.3), viewer.click(slider, 0.5),
                             viewer.click(slider, 0.35)};
  const double drag = viewer.drag(slider, 0.15, 0.45);
  const double orbit = viewer.drag("view", 0.65, 0.95);
  const double unit = (unitBefore + unitSeconds()) / 2;
  fmt::print("| `{}` | {:.0f} ms | {} | {} | {} | {} | {} |\n", preset, 1000 * unit,
             cell(median([&](int round) { return clicks[round].first; }) / unit, 2),
             cell(drag / unit, 2), cell(orbit / unit, 1),
             cell(median([&](int round) { return clicks[round].finished; }) / unit, 15),
             pace > 0 ? fmt::format("{:.1f}", pace) : "");
  (void)std::fflush(stdout);
}

void timePlanets(Screen& screen) {
  fmt::print("\n| planet | unit | first picture | in a drag | orbiting | finished | pictures a "
             "second |\n");
  fmt::print("| --- | --- | --- | --- | --- | --- | --- |\n");
  timePlanet(screen, "living-world", "noise.frequency");
  timePlanet(screen, "moon", "noise.frequency");
  timePlanet(screen, "gas-giant", "weather.eddy_size");
}

void timeRender(const test::Words& words, double goal, double megabytesGoal) {
  const test::TempFolder folder;
  double megabytes = 0;
  const double units = median([&](int) {
    const double unit = unitSeconds();
    const double taken = secondsOf([&] {
      test::outputOf(test::Words{"time", "-f", "%M", "-o", folder / "memory",
                                 test::programUnderTest(CURLSCAPE_PROGRAM), "render", "-o",
                                 folder / "picture.png"} +
                     words);
    });
    megabytes = std::stod(test::contentsOf(folder / "memory")) / 1000;
    return taken / unit;
  });
  fmt::print("| `render {}` | {} | {} | {} | {} |\n", fmt::join(words, " "), cell(units, goal),
             goal, cell(megabytes, megabytesGoal), megabytesGoal);
}

} // namespace
} // namespace curlscape::waits

int main(int count, char** words) try {
  using namespace curlscape::waits;
  std::vector<std::string> presets(words + 1, words + count);
  if (presets.empty()) {
    presets = {"summits",  "lakeside",    "badlands", "ashlands", "icefjord",
               "mistwood", "forest-edge", "flow",     "planets"};
  }
  const bool timesFlow = std::erase(presets, "flow") > 0;
  const bool timesPlanets = std::erase(presets, "planets") > 0;
  fmt::print("Bold misses its goal.\n");
  curlscape::waits::Screen screen;
  if (!presets.empty()) {
    fmt::print(
        "\n| preset | unit | first picture | in a drag | orbiting | finished | after the sun | "
        "a material | the ramp |\n| --- | --- | --- | --- | --- | --- | --- | --- | --- |\n"
        "| goal | | 2 | 2 | 1 | 15 | 8 | 8 | 8 |\n"
        "| with a forest | | 2 | 2 | 1 | 22.5 | 12 | 12 | 12 |\n");
  }
  for (const std::string& preset : presets) {
    timeWindow(screen, preset);
  }
  if (timesFlow) {
    fmt::print("\n| preset | pictures a second | first picture | without wind | finished | without "
               "wind |\n| --- | --- | --- | --- | --- | --- |\n");
    for (const char* preset : {"eruption", "valley-mist", "spindrift", "wind-map"}) {
      timeFlow(screen, preset, true);
    }
    for (const char* preset : {"campfire", "smoke-ring", "incense", "smoke"}) {
      timeFlow(screen, preset, false);
    }
  }
  if (timesPlanets) {
    timePlanets(screen);
  }
  fmt::print("\n| command | units | goal | MB | goal |\n| --- | --- | --- | --- | --- |\n");
  if (!presets.empty()) {
    timeRender({"summits"}, 30 * forestAllowance, 500 + forestMegabytes);
    timeRender({"tutorial-surface"}, 6, 300);
  }
  if (timesFlow) {
    timeRender({"smoke", "--sheet", "8x8"}, 300, 500);
    timeRender({"campfire", "--sheet", "8x8", "--six-way"}, 300, 500);
  }
} catch (const std::exception& error) {
  (void)std::fprintf(stderr, "%s\n", error.what());
  return 1;
}
