#pragma once

#include <algorithm>
#include <cmath>
#include <vector>

#include <glm/trigonometric.hpp>

#include "curlscape/noise/parallel.h"
#include "curlscape/terrain/normals.h"

namespace curlscape::detail {

/// Of the angles between `count` pairs of unit vectors. `chordAt(index)` is the distance between a
/// pair, which keeps small angles accurate where their dot product would not.
template <typename Chord>
AngleSummary summarizeAngles(std::size_t count, const Chord& chordAt, const Progress& progress) {
  constexpr std::size_t run = 4096;
  std::vector<AngleSummary> sums((count + run - 1) / run);
  parallelFor(count, run, [&](std::size_t first, std::size_t length) {
    progress.check();
    AngleSummary sum;
    for (std::size_t index = first; index < first + length; ++index) {
      const double angle = glm::degrees(2 * std::asin(std::min(chordAt(index) / 2, 1.0F)));
      sum = {sum.mean + angle, std::max(sum.largest, angle)};
    }
    sums[first / run] = sum;
  });
  AngleSummary all;
  for (const AngleSummary& sum : sums) {
    all = {all.mean + sum.mean / static_cast<double>(count), std::max(all.largest, sum.largest)};
  }
  return all;
}

} // namespace curlscape::detail
