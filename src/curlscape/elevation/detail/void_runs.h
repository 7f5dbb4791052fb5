#pragma once

#include <cmath>
#include <span>
#include <vector>

namespace curlscape::detail {

/// Voids that follow each other in one row.
struct VoidRun {
  int row, first, end;
};

/// In the order of the samples.
inline std::vector<VoidRun> voidRunsIn(std::span<const float> samples, int width) {
  std::vector<VoidRun> runs;
  const float* sample = samples.data();
  for (int row = 0; row < std::ssize(samples) / width; ++row) {
    for (int column = 0; column < width; ++column) {
      if (!std::isnan(*sample++)) {
        continue;
      }
      if (runs.empty() || runs.back().row != row || runs.back().end != column) {
        runs.push_back({row, column, column});
      }
      ++runs.back().end;
    }
  }
  return runs;
}

} // namespace curlscape::detail
