// Rounding hid the true surface within a band round the samples. Ever narrower blurs, each held to
// that band, find a smooth surface inside it.

#include <algorithm>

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

/// Takes out the ripple from one sample to the next, and keeps any cubic as it is.
void removeRipple(std::vector<float>& line, std::vector<double>& old) {
  old.assign(line.begin(), line.end());
  for (std::size_t i = 2; i + 2 < line.size(); ++i) {
    line[i] = static_cast<float>(
        (10 * old[i] + 4 * (old[i - 1] + old[i + 1]) - old[i - 2] - old[i + 2]) / 16);
  }
}

/// A radius of 0 stands for removeRipple().
void blurAlong(int axis, int radius, Raster& raster, const Progress& progress) {
  const std::size_t step = axis == 0 ? 1 : raster.size.x;
  const std::size_t apart = axis == 0 ? raster.size.x : 1;
  parallelFor(raster.size[1 - axis], 64, [&](std::size_t first, std::size_t count) {
    progress.check();
    std::vector<float> line(raster.size[axis]);
    std::vector<double> scratch;
    for (std::size_t index = first; index < first + count; ++index) {
      for (std::size_t i = 0; i < line.size(); ++i) {
        line[i] = raster.samples[index * apart + i * step];
      }
      radius > 0 ? boxBlur(line, radius, scratch) : removeRipple(line, scratch);
      for (std::size_t i = 0; i < line.size(); ++i) {
        raster.samples[index * apart + i * step] = line[i];
      }
    }
  });
}

} // namespace

void smoothSteps(Raster& raster, const Progress& progress) {
  // 256 levels make wider steps on a larger picture.
  const int widest = std::max(std::max(raster.size.x, raster.size.y) / 64, 2);
  std::vector<int> radii;
  for (int radius = widest; radius > 0; radius = radius * 2 / 3) {
    radii.push_back(radius);
  }
  radii.insert(radii.end(), {1, 0, 0, 0, 0});
  const std::vector<float> given = raster.samples;
  const Interval range = rangeOf(given);
  for (std::size_t pass = 0; pass < radii.size(); ++pass) {
    progress.report(readingShare +
                    0.3 * static_cast<double>(pass) / static_cast<double>(radii.size()));
    blurAlong(0, radii[pass], raster, progress);
    blurAlong(1, radii[pass], raster, progress);
    for (std::size_t i = 0; i < given.size(); ++i) {
      raster.samples[i] = std::clamp(
          raster.samples[i], std::max(given[i] - raster.rounding, static_cast<float>(range.min)),
          std::min(given[i] + raster.rounding, static_cast<float>(range.max)));
    }
  }
}

} // namespace curlscape::detail
