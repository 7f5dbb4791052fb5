#include "curlscape/terrain/height_image.h"

#include <algorithm>
#include <cmath>

#include "curlscape/noise/detail/require.h"
#include "curlscape/noise/parallel.h"
#include "curlscape/terrain/detail/cliffs.h"
#include "curlscape/terrain/detail/vertex_rows.h"

namespace curlscape {
namespace {

using ImageLevel = HeightImage::Level;

/// `count` lines of `length` values. Lines lie `apart`, and a line's values lie `step` apart.
struct ImageLines {
  float* first;
  std::ptrdiff_t count, apart, length, step;

  [[nodiscard]] float& at(std::ptrdiff_t line, std::ptrdiff_t i) const {
    return first[line * apart + i * step];
  }
};

/// Solves (c[i-1] + 4c[i] + c[i+1])/6 = s[i] in place, by Thomas's algorithm. The ends keep their
/// samples, which makes the natural spline.
void prefilter(const ImageLines& lines) {
  // Ripples die away across level ground, and denormal numbers are slow.
  const auto flushed = [](float value) { return std::abs(value) < 1e-20F ? 0 : value; };
  std::vector<float> factors(lines.length);
  for (std::ptrdiff_t i = 1; i + 1 < lines.length; ++i) {
    factors[i] = 1 / (4 - factors[i - 1]);
    for (std::ptrdiff_t line = 0; line < lines.count; ++line) {
      lines.at(line, i) = flushed((6 * lines.at(line, i) - lines.at(line, i - 1)) * factors[i]);
    }
  }
  for (std::ptrdiff_t i = lines.length - 2; i > 0; --i) {
    for (std::ptrdiff_t line = 0; line < lines.count; ++line) {
      lines.at(line, i) = flushed(lines.at(line, i) - factors[i] * lines.at(line, i + 1));
    }
  }
}

void extendStraight(const ImageLines& lines) {
  for (std::ptrdiff_t line = 0; line < lines.count; ++line) {
    for (std::ptrdiff_t out = 1; out <= HeightImage::border; ++out) {
      const std::ptrdiff_t end = lines.length - 1 + out;
      lines.at(line, -out) = 2 * lines.at(line, 1 - out) - lines.at(line, 2 - out);
      lines.at(line, end) = 2 * lines.at(line, end - 1) - lines.at(line, end - 2);
    }
  }
}

/// Along each row, and then along each column, those of the border too.
template <typename Work>
void forRowsThenColumns(ImageLevel& level, const Progress& progress, const Work& work) {
  parallelFor(level.size.y, 8, [&](std::size_t row, std::size_t rows) {
    progress.check();
    work({&level.coefficients[level.index(0, static_cast<int>(row))],
          static_cast<std::ptrdiff_t>(rows), level.stride(), level.size.x, 1});
  });
  parallelFor(level.stride(), 256, [&](std::size_t column, std::size_t columns) {
    progress.check();
    work({&level.coefficients[level.index(-HeightImage::border, 0) + column],
          static_cast<std::ptrdiff_t>(columns), 1, level.size.y, level.stride()});
  });
}

ImageLevel withBorder(std::vector<float> samples, const glm::ivec2& size) {
  ImageLevel level = {size, std::move(samples)};
  level.coefficients.resize(HeightImage::capacityFor(size));
  for (int row = size.y - 1; row >= 0; --row) {
    const float* from = &level.coefficients[static_cast<std::size_t>(row) * size.x];
    std::copy_backward(from, from + size.x, &level.coefficients[level.index(size.x, row)]);
  }
  return level;
}

/// The four lines of a finer level that a line of a coarser one averages.
struct Tent {
  int first;
  std::array<float, 4> weights;
};

std::vector<Tent> tentsBetween(int fine, int coarse) {
  std::vector<Tent> tents;
  for (int line = 0; line < coarse; ++line) {
    const double at = static_cast<double>(line) * (fine - 1) / (coarse - 1);
    const auto t = static_cast<float>(at - std::floor(at));
    tents.push_back({static_cast<int>(at) - 1, {(1 - t) / 4, (2 - t) / 4, (1 + t) / 4, t / 4}});
  }
  return tents;
}

ImageLevel halved(const ImageLevel& fine, const Progress& progress) {
  ImageLevel coarse = {fine.size / 2 + 1};
  coarse.coefficients.resize(HeightImage::capacityFor(coarse.size));
  const std::vector<Tent> across = tentsBetween(fine.size.x, coarse.size.x);
  const std::vector<Tent> down = tentsBetween(fine.size.y, coarse.size.y);
  parallelFor(down.size(), 1, [&](std::size_t row, std::size_t /*count*/) {
    for (int column = 0; column < coarse.size.x; ++column) {
      float total = 0;
      for (int j = 0; j < 4; ++j) {
        const float* from =
            &fine.coefficients[fine.index(across[column].first, down[row].first + j)];
        for (int i = 0; i < 4; ++i) {
          total += from[i] * across[column].weights[i] * down[row].weights[j];
        }
      }
      coarse.coefficients[coarse.index(column, static_cast<int>(row))] = total;
    }
  });
  forRowsThenColumns(coarse, progress, extendStraight);
  return coarse;
}

double rootMeanSquareSlope(const ImageLevel& level, double aspect) {
  const glm::dvec2 cells = glm::dvec2(level.size - 1) / glm::dvec2(1, aspect);
  double total = 0;
  for (int row = 0; row + 1 < level.size.y; ++row) {
    for (int column = 0; column + 1 < level.size.x; ++column) {
      const float* at = &level.coefficients[level.index(column, row)];
      const glm::dvec2 slope = glm::dvec2(at[1] - *at, at[level.stride()] - *at) * cells;
      total += slope.x * slope.x + slope.y * slope.y;
    }
  }
  return std::sqrt(total / (level.size.x - 1) / (level.size.y - 1));
}

} // namespace

std::size_t HeightImage::capacityFor(const glm::ivec2& size) {
  return static_cast<std::size_t>(size.x + 2 * border) * (size.y + 2 * border);
}

HeightImage::HeightImage(std::vector<float> samples, const glm::ivec2& size, double aspect,
                         const Progress& progress)
    : HeightImage(std::move(samples), size, aspect, CliffRule(), progress) {}

HeightImage::HeightImage(std::vector<float> samples, const glm::ivec2& size, double aspect,
                         const CliffRule& cliffs, const Progress& progress)
    : aspect_(aspect) {
  detail::require(std::min(size.x, size.y) >= 2 && std::max(size.x, size.y) <= maxImageSide &&
                      samples.size() == static_cast<std::size_t>(size.x) * size.y && aspect > 0 &&
                      std::isfinite(aspect),
                  "curlscape::HeightImage takes 2 to 16385 samples a side, and a positive aspect");
  std::vector<std::uint8_t> marks = detail::markCliffs(samples, size, cliffs, progress);
  const bool hasCliffs = !marks.empty();
  levels_.push_back(withBorder(std::move(samples), size));
  forRowsThenColumns(levels_.back(), progress, [](const ImageLines& lines) {
    prefilter(lines);
    extendStraight(lines);
  });
  if (hasCliffs) {
    levels_.back().slopeCuts = std::move(marks);
    detail::cutSlopes(levels_.back(), progress);
  }
  const auto boundsOf = [&](const Level& level) {
    return hasCliffs ? detail::controlPointRange(level, progress)
                     : detail::extremes(level.coefficients);
  };
  range_ = levels_.back().range = boundsOf(levels_.back());
  while (std::max(levels_.back().size.x, levels_.back().size.y) > 4) {
    levels_.push_back(halved(levels_.back(), progress));
    const Interval found = levels_.back().range = boundsOf(levels_.back());
    range_ = {std::min(range_.min, found.min), std::max(range_.max, found.max)};
  }
  // At the scale of hillsides, where a survey's noise and a brush's hard edges do not count.
  constexpr double hillside = 1.0 / 200;
  typicalSlope_ = rootMeanSquareSlope(levelFor(hillside), aspect);
}

const HeightImage::Level& HeightImage::levelFor(double spacing) const {
  const Level* found = levels_.data();
  for (const Level& level : levels_) {
    if (std::max(1.0 / (level.size.x - 1), aspect_ / (level.size.y - 1)) <= spacing) {
      found = &level;
    }
  }
  return *found;
}

} // namespace curlscape
