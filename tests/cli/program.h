#pragma once

#include <algorithm>

#include <gtest/gtest.h>

#include "support/process.h"

namespace curlscape::test {

/// Tests of the real program, in a folder of their own.
class Program : public testing::Test {
protected:
  /// `settings` are NAME=VALUE for its environment.
  [[nodiscard]] Words command(const Words& words, const Words& settings = {}) const {
    return Words{"env",
                 "-C",
                 folder.path(),
                 "-u",
                 "DISPLAY",
                 "-u",
                 "WAYLAND_DISPLAY",
                 "-u",
                 "XDG_RUNTIME_DIR",
                 "XDG_STATE_HOME=" + folder / "state"} +
           settings + Words{programUnderTest(CURLSCAPE_PROGRAM)} + words;
  }

  std::string succeeds(const Words& words, const std::string& input = {}) const {
    return outputOf(command(words), input);
  }

  static void expectFailure(const Outcome& outcome, int code, const Words& phrases) {
    EXPECT_EQ(outcome.code, code) << outcome.err;
    EXPECT_EQ(std::ranges::count(outcome.err, '\n'), 1) << outcome.err;
    for (const std::string& phrase : phrases) {
      EXPECT_NE(outcome.err.find(phrase), std::string::npos)
          << phrase << " is not in " << outcome.err;
    }
  }

  void fails(const Words& words, int code, const Words& phrases) const {
    expectFailure(run(command(words)), code, phrases);
  }

  /// What `sample` gives at one point, after the point itself.
  [[nodiscard]] std::vector<double> sample(const Words& words,
                                           const std::vector<double>& point) const {
    std::ostringstream line;
    line.precision(12);
    for (const double coordinate : point) {
      line << coordinate << ' ';
    }
    const std::vector<double> row = rowsOf(succeeds(Words{"sample"} + words, line.str())).at(0);
    return {row.begin() + std::ssize(point), row.end()};
  }

  TempFolder folder;
  /// No flip or transpose leaves this terrain the same, and every filter is on.
  std::string lopsided = folder.write("lopsided.toml", R"(format = 1
    noise = { frequency = 1.7, octaves = 2, offset = [0.3, 1.9, 0.4], warp = 0.2 }
    surface = { resolution = 16, strength = 0.6, gullies = 0.3, slope_damping = 0.2, island = 0.2 }
    flow = { morph_speed = 0.3, wind = [0.1, 0.2, 0.3], particles = 100 })");
};

} // namespace curlscape::test
