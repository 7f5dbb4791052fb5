// Samples that have a number, but are no height.

#include <algorithm>
#include <functional>

#include "curlscape/elevation/detail/repair.h"

namespace curlscape::detail {
namespace {

/// Of the samples that pass a test.
struct Population {
  Interval range{HUGE_VAL, -HUGE_VAL};
  std::size_t count = 0;

  Population(const Raster& raster, const auto& passes) {
    float low = HUGE_VALF;
    float high = -HUGE_VALF;
    for (const float sample : raster.samples) {
      if (!std::isnan(sample) && passes(sample)) {
        low = std::min(low, sample);
        high = std::max(high, sample);
        ++count;
      }
    }
    range = {low, high};
  }
  [[nodiscard]] double relief() const { return range.max - range.min; }
};

/// Further from all its neighbours than any cliff, and than they are from each other by far.
bool standsAlone(Raster& raster, glm::ivec2 at, double leastJump) {
  constexpr double timesTheSpread = 8;
  const float sample = raster.row(at.y)[at.x];
  float low = HUGE_VALF;
  float high = -HUGE_VALF;
  for (int row = std::max(at.y - 1, 0); row <= std::min(at.y + 1, raster.size.y - 1); ++row) {
    for (int column = std::max(at.x - 1, 0); column <= std::min(at.x + 1, raster.size.x - 1);
         ++column) {
      if (glm::ivec2(column, row) != at) {
        low = std::fmin(low, raster.row(row)[column]);
        high = std::fmax(high, raster.row(row)[column]);
      }
    }
  }
  const double jump = std::max(sample - high, low - sample);
  return high > low && jump > std::max(leastJump, timesTheSpread * (high - low));
}

/// Discards the few highest or lowest samples, if they lie far outside all the others.
void discardExtremes(Raster& raster, double leastJump, std::size_t most, Spikes& spikes) {
  const Interval all = rangeOf(raster.samples);
  for (const double extreme : {all.max, all.min}) {
    const auto isFar = [&](float sample) { return std::abs(sample - extreme) > leastJump; };
    const Population rest(raster, isFar);
    const double gap = std::max(extreme - rest.range.max, rest.range.min - extreme);
    if (!(rest.relief() > 0 && gap > 2 * rest.relief()) ||
        Population(raster, std::not_fn(isFar)).count > most) {
      continue;
    }
    for (std::size_t i = 0; i < raster.samples.size(); ++i) {
      if (!std::isnan(raster.samples[i]) && !isFar(raster.samples[i])) {
        spikes.add(raster, i);
      }
    }
  }
}

} // namespace

void Spikes::add(Raster& raster, std::size_t index) {
  if (count++ == 0) {
    firstPlace = {index % raster.size.x, index / raster.size.x};
    firstHeight = raster.samples[index];
  }
  raster.discard(raster.samples[index]);
}

void findUndeclaredVoids(Raster& raster) {
  static constexpr float marks[] = {-9999, -32767, -32768, -99999};
  constexpr float farBelow = 1000;
  const auto lowest = static_cast<float>(rangeOf(raster.samples).min);
  const auto isNear = [lowest](float sample) {
    return sample > lowest && sample < lowest + farBelow;
  };
  if (std::ranges::count(marks, lowest) > 0 && std::ranges::none_of(raster.samples, isNear)) {
    std::ranges::replace(raster.samples, lowest, NAN);
  }
}

std::size_t discardZeroCollar(Raster& raster) {
  constexpr double aboveAnySeaCliff = 600;
  constexpr double aboveThinRim = 100;
  const Population land(raster, [](float sample) { return sample != 0; });
  if (!(land.relief() > 0 && land.range.min > aboveThinRim)) {
    return 0;
  }
  const auto zeros = static_cast<std::size_t>(std::ranges::count(raster.samples, 0));
  const bool isThin =
      zeros <= std::size_t{4} * (raster.size.x + raster.size.y) && 10 * zeros < land.count;
  if (!isThin && land.range.min < aboveAnySeaCliff) {
    return 0;
  }
  for (float& sample : raster.samples) {
    if (sample == 0) {
      raster.discard(sample);
    }
  }
  return zeros;
}

Spikes discardSpikes(Raster& raster, double cellMetres) {
  constexpr double tallestMast = 300;
  constexpr double steepestPeak = 6;
  const double leastJump = std::max(tallestMast, steepestPeak * cellMetres);
  const std::size_t most = 4 + raster.samples.size() / 1000;
  Spikes spikes;
  if (const Interval all = rangeOf(raster.samples); !(all.max - all.min > leastJump)) {
    return spikes;
  }
  std::vector<std::size_t> lonely;
  for (int row = 0; row < raster.size.y && lonely.size() <= most; ++row) {
    const float* samples = raster.row(row);
    for (int column = 0; column < raster.size.x; ++column) {
      if (std::abs(samples[column] - samples[column > 0 ? column - 1 : 1]) > leastJump &&
          standsAlone(raster, {column, row}, leastJump)) {
        lonely.push_back(static_cast<std::size_t>(row) * raster.size.x + column);
      }
    }
  }
  for (std::size_t i = 0; lonely.size() <= most && i < lonely.size(); ++i) {
    spikes.add(raster, lonely[i]);
  }
  discardExtremes(raster, leastJump, most, spikes);
  return spikes;
}

} // namespace curlscape::detail
