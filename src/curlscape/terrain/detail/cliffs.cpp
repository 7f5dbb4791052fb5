#include "curlscape/terrain/detail/cliffs.h"

#include <algorithm>
#include <cmath>
#include <mutex>

#include <glm/common.hpp>

#include "curlscape/noise/parallel.h"

namespace curlscape::detail {
namespace {

constexpr int wholeCut = HeightImage::Level::wholeCut;

/// The spline at one sample, in units of the grid.
struct SplineNode {
  float value = 0, across = 0, down = 0, twist = 0;

  SplineNode(const HeightImage::Level& level, int column, int row) {
    for (int j = -1; j <= 1; ++j) {
      const float* at = &level.coefficients[level.index(column, row + j)];
      const float mean = (at[-1] + 4 * at[0] + at[1]) / 6;
      const float slope = (at[1] - at[-1]) / 2;
      const float weight = j == 0 ? 4.0F / 6 : 1.0F / 6;
      value += weight * mean;
      across += weight * slope;
      down += static_cast<float>(j) / 2 * mean;
      twist += static_cast<float>(j) / 2 * slope;
    }
  }
};

/// The least cut that keeps a slope from passing the samples on either side.
int cutFor(float slope, float stepBefore, float stepAfter) {
  constexpr float steepestMonotone = 2; // 3 would do along one line, but not across a patch.
  if (slope * stepBefore <= 0 || slope * stepAfter <= 0) {
    return wholeCut;
  }
  const float allowed = steepestMonotone * std::min(std::abs(stepBefore), std::abs(stepAfter));
  return static_cast<int>(std::ceil(wholeCut * std::max(1 - allowed / std::abs(slope), 0.0F)));
}

/// One row or column of samples.
struct SampleLine {
  const float* first;
  std::ptrdiff_t stride;
  int length;

  /// From a sample to the next. Past the ends it is not a number.
  [[nodiscard]] float step(int from) const {
    return from >= 0 && from + 1 < length ? first[(from + 1) * stride] - first[from * stride] : NAN;
  }

  /// Whether a step is a cliff that ends abruptly on the side `toward`.
  [[nodiscard]] bool isAbrupt(int from, int toward, const CliffRule& rule, int axis) const {
    constexpr float gentleShare = 0.12F;
    const float height = std::abs(step(from));
    const auto isGentle = [&](int away) {
      return std::abs(step(from + away * toward)) <= gentleShare * height;
    };
    const bool endsInSea = first[(from + std::max(toward, 0)) * stride] <= rule.seaLevel;
    return isGentle(1) &&
           (endsInSea ? height >= rule.leastShore[axis]
                      : height >= rule.leastStep[axis] && isGentle(2) && isGentle(3));
  }
};

} // namespace

std::vector<std::uint8_t> markCliffs(std::span<const float> samples, const glm::ivec2& size,
                                     const CliffRule& rule, const Progress& progress) {
  constexpr int ringingSamples = 3; // Each has a quarter of the ringing of the one before.
  const HeightImage::Level layout{size};
  std::vector<std::uint8_t> marks;
  const auto markRound = [&](const glm::ivec2& at, int axis) {
    marks.resize(HeightImage::capacityFor(size));
    glm::ivec2 low = at - 1;
    glm::ivec2 high = at + 1;
    low[axis] = at[axis] + 1 - ringingSamples;
    high[axis] = at[axis] + ringingSamples;
    low = glm::max(low, 0);
    high = glm::min(high, size - 1);
    for (int row = low.y; row <= high.y; ++row) {
      std::fill(&marks[layout.index(low.x, row)], &marks[layout.index(high.x + 1, row)], 1);
    }
  };
  const glm::vec2 least = glm::min(rule.leastStep, rule.leastShore);
  for (int row = 0; row < size.y && std::isfinite(std::min(least.x, least.y)); ++row) {
    progress.check();
    const float* start = &samples[static_cast<std::size_t>(row) * size.x];
    for (int column = 0; column < size.x; ++column) {
      const glm::ivec2 at(column, row);
      for (int axis = 0; axis < 2; ++axis) {
        const SampleLine line =
            axis == 0 ? SampleLine{start, 1, size.x} : SampleLine{&samples[column], size.x, size.y};
        const auto isAbrupt = [&](int toward) {
          return line.isAbrupt(at[axis], toward, rule, axis);
        };
        if (std::abs(line.step(at[axis])) >= least[axis] && (isAbrupt(-1) || isAbrupt(1))) {
          markRound(at, axis);
        }
      }
    }
  }
  return marks;
}

void cutSlopes(HeightImage::Level& level, const Progress& progress) {
  std::vector<std::uint8_t>& cuts = level.slopeCuts;
  parallelFor(level.size.y, 16, [&](std::size_t first, std::size_t rows) {
    progress.check();
    for (int row = static_cast<int>(first); row < static_cast<int>(first + rows); ++row) {
      for (int column = 0; column < level.size.x; ++column) {
        if (std::uint8_t& cut = cuts[level.index(column, row)]; cut != 0) {
          const SplineNode node(level, column, row);
          const auto rise = [&](int east, int south) {
            return SplineNode(level, column + east, row + south).value - node.value;
          };
          cut = static_cast<std::uint8_t>(cutFor(node.across, -rise(-1, 0), rise(1, 0)) +
                                          (cutFor(node.down, -rise(0, -1), rise(0, 1)) << 4));
        }
      }
    }
  });
  // The border carries the edge's slopes on, and so their cuts.
  for (int row = -1; row <= level.size.y; ++row) {
    const int inside = std::clamp(row, 0, level.size.y - 1);
    for (int column = -1; column <= level.size.x; column += row == inside ? level.size.x + 1 : 1) {
      cuts[level.index(column, row)] =
          cuts[level.index(std::clamp(column, 0, level.size.x - 1), inside)];
    }
  }
}

Interval controlPointRange(const HeightImage::Level& level, const Progress& progress) {
  Interval range{HUGE_VAL, -HUGE_VAL};
  std::mutex mutex;
  parallelFor(level.size.y + 2, 64, [&](std::size_t first, std::size_t rows) {
    progress.check();
    float low = HUGE_VALF;
    float high = -HUGE_VALF;
    for (int row = static_cast<int>(first) - 1; row < static_cast<int>(first + rows) - 1; ++row) {
      for (int column = -1; column <= level.size.x; ++column) {
        const SplineNode node(level, column, row);
        const int cut = level.slopeCuts.empty() ? 0 : level.slopeCuts[level.index(column, row)];
        const glm::vec2 kept = 1.0F - glm::vec2(cut & wholeCut, cut >> 4) / float{wholeCut};
        const float spread = (kept.x * std::abs(node.across) + kept.y * std::abs(node.down)) / 3 +
                             std::min(kept.x, kept.y) * std::abs(node.twist) / 9;
        low = std::min(low, node.value - spread);
        high = std::max(high, node.value + spread);
      }
    }
    const std::lock_guard lock(mutex);
    range = {std::min<double>(range.min, low), std::max<double>(range.max, high)};
  });
  constexpr double rounding = 1e-6;
  return {range.min - rounding, range.max + rounding};
}

} // namespace curlscape::detail
