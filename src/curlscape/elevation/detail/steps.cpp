// Ever wider blurs are accepted where they stray from the samples no further than rounding would
// explain (Morozov's discrepancy principle). Rough ground thus keeps its detail.

#include <algorithm>
#include <functional>
#include <glm/common.hpp>

#include "curlscape/elevation/detail/repair.h"
#include "curlscape/noise/parallel.h"

namespace curlscape::detail {
namespace {

/// A running mean. The line is mirrored through its ends, so an even slope stays as it is.
void boxBlur(std::vector<float>& line, int radius, std::vector<double>& sums) {
  const int last = static_cast<int>(line.size()) - 1;
  radius = std::min(radius, last);
  sums.assign(1, 0);
  for (int i = -radius; i <= last + radius; ++i) {
    const int end = std::clamp(i, 0, last);
    sums.push_back(sums.back() + (i == end ? line[i] : 2 * line[end] - line[2 * end - i]));
  }
  const double share = 1.0 / (2 * radius + 1);
  for (int i = 0; i <= last; ++i) {
    line[i] = static_cast<float>((sums[i + 2 * radius + 1] - sums[i]) * share);
  }
}

struct BlurScratch {
  std::vector<double> sums;
  std::vector<float> lost;
};

void tentBlur(std::vector<float>& line, int radius, BlurScratch& scratch) {
  boxBlur(line, radius, scratch.sums);
  boxBlur(line, radius, scratch.sums);
}

/// Tukey's "twicing": a blur of what the blur took goes back in, so summits keep their height.
void blurKeepingCurves(std::vector<float>& line, int radius, BlurScratch& scratch) {
  scratch.lost = line;
  tentBlur(line, radius, scratch);
  std::ranges::transform(scratch.lost, line, scratch.lost.begin(), std::minus());
  tentBlur(scratch.lost, radius, scratch);
  std::ranges::transform(line, scratch.lost, line.begin(), std::plus());
}

/// Along each row, and then along each column.
void blurGrid(std::vector<float>& grid, const glm::ivec2& size, int radius,
              decltype(&tentBlur) blur, const Progress& progress) {
  constexpr std::size_t band = 16; // Columns that share a cache line.
  for (int axis = 0; axis < 2; ++axis) {
    const std::size_t length = size[axis];
    const std::size_t step = axis == 0 ? 1 : size.x;
    const std::size_t apart = axis == 0 ? size.x : 1;
    parallelFor(size[1 - axis], band, [&](std::size_t first, std::size_t count) {
      progress.check();
      std::vector<std::vector<float>> lines(count, std::vector<float>(length));
      const auto forEachSample = [&](const auto& copy) {
        for (std::size_t i = 0; i < length; ++i) {
          for (std::size_t line = 0; line < count; ++line) {
            copy(grid[(first + line) * apart + i * step], lines[line][i]);
          }
        }
      };
      forEachSample([](float sample, float& taken) { taken = sample; });
      BlurScratch scratch;
      for (std::vector<float>& line : lines) {
        blur(line, radius, scratch);
      }
      forEachSample([](float& sample, float blurred) { sample = blurred; });
    });
  }
}

} // namespace

void smoothSteps(Raster& raster, const Progress& progress) {
  // Mean squares, in steps. Rounding alone gives 1/12.
  constexpr float plausible = 0.11F;
  constexpr float implausible = 0.2F;
  constexpr int widening = 3;
  // 256 levels make wider steps on a larger picture.
  const int widest = std::max(std::max(raster.size.x, raster.size.y) / 32, widening);
  const float step = 2 * raster.rounding;
  const std::vector<float> given = raster.samples;
  std::vector<float> blurred;
  std::vector<float> misfit(given.size());
  for (int radius = 1; radius <= widest; radius *= widening) {
    progress.report(readingShare + 0.3 * std::log(radius) / std::log(widest));
    blurred = raster.samples;
    blurGrid(blurred, raster.size, radius, blurKeepingCurves, progress);
    std::ranges::transform(blurred, given, misfit.begin(), [step](float one, float other) {
      const float steps = std::min(std::abs(one - other) / step, 2.0F);
      return steps * steps;
    });
    blurGrid(misfit, raster.size, radius + 2, tentBlur, progress);
    for (std::size_t i = 0; i < given.size(); ++i) {
      raster.samples[i] += (blurred[i] - raster.samples[i]) *
                           (1 - glm::smoothstep(plausible, implausible, misfit[i]));
    }
  }
  const glm::vec2 range(rangeOf(given).min, rangeOf(given).max);
  for (std::size_t i = 0; i < given.size(); ++i) {
    raster.samples[i] = std::clamp(raster.samples[i], std::max(given[i] - step, range[0]),
                                   std::min(given[i] + step, range[1]));
  }
}

} // namespace curlscape::detail
