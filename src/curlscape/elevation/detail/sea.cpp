// Many surveys leave the sea out. A membrane would fill it in as land.

#include <algorithm>
#include <map>
#include <numeric>

#include "curlscape/elevation/detail/repair.h"
#include "curlscape/elevation/detail/void_runs.h"

namespace curlscape::detail {
namespace {

/// For each run, one that stands for all the runs that are joined to it (union-find).
std::vector<std::size_t> patchesOf(const std::vector<VoidRun>& runs) {
  std::vector<std::size_t> parents(runs.size());
  std::iota(parents.begin(), parents.end(), 0);
  const auto rootOf = [&](std::size_t run) {
    while (parents[run] != run) {
      run = parents[run] = parents[parents[run]];
    }
    return run;
  };
  for (std::size_t above = 0, below = 0; below < runs.size();) {
    const VoidRun& upper = runs[above];
    const VoidRun& lower = runs[below];
    if (upper.row + 1 == lower.row && upper.first < lower.end && lower.first < upper.end) {
      parents[rootOf(below)] = rootOf(above);
    }
    ++(std::pair(upper.row + 1, upper.end) < std::pair(lower.row, lower.end) ? above : below);
  }
  for (std::size_t run = 0; run < runs.size(); ++run) {
    parents[run] = rootOf(run);
  }
  return parents;
}

struct VoidPatch {
  std::size_t samples = 0;
  std::size_t rim = 0;
  std::size_t lowRim = 0; ///< Of the rim, the samples that a shore could have.
  float lowest = HUGE_VALF;

  [[nodiscard]] bool hasShore(double shoreHeight) const {
    return 2 * lowRim > rim && std::abs(lowest) <= shoreHeight / 2;
  }
};

} // namespace

std::size_t floodSeaVoids(Raster& raster, double cellMetres) {
  constexpr double leastShare = 0.01;
  constexpr std::size_t leastSamples = 50;
  // The last land lies within a cell of the water, on slopes of up to 45°.
  const double shoreHeight = std::clamp(cellMetres, 6.0, 100.0);
  const std::vector<VoidRun> runs = voidRunsIn(raster.samples, raster.size.x);
  const std::vector<std::size_t> roots = patchesOf(runs);
  std::map<std::size_t, VoidPatch> patches;
  for (std::size_t index = 0; index < runs.size(); ++index) {
    VoidPatch& patch = patches[roots[index]];
    const auto meet = [&](int column, int row) {
      const bool isInside =
          column >= 0 && column < raster.size.x && row >= 0 && row < raster.size.y;
      if (const float height = isInside ? raster.row(row)[column] : NAN; !std::isnan(height)) {
        ++patch.rim;
        patch.lowRim += std::abs(height) <= shoreHeight ? 1 : 0;
        patch.lowest = std::min(patch.lowest, height);
      }
    };
    const VoidRun& run = runs[index];
    patch.samples += run.end - run.first;
    meet(run.first - 1, run.row);
    meet(run.end, run.row);
    for (int column = run.first; column < run.end; ++column) {
      meet(column, run.row - 1);
      meet(column, run.row + 1);
    }
  }
  const auto isSea = [&](const auto& entry) {
    const VoidPatch& patch = entry.second;
    return patch.hasShore(shoreHeight) && patch.samples >= leastSamples &&
           static_cast<double>(patch.samples) >=
               leastShare * static_cast<double>(raster.samples.size());
  };
  if (std::ranges::none_of(patches, isSea)) {
    return 0;
  }
  std::size_t flooded = 0; // Where there is a sea, small voids on a shore are its bays.
  for (std::size_t index = 0; index < runs.size(); ++index) {
    if (const VoidRun& run = runs[index]; patches[roots[index]].hasShore(shoreHeight)) {
      std::fill(raster.row(run.row) + run.first, raster.row(run.row) + run.end, 0);
      flooded += run.end - run.first;
    }
  }
  return flooded;
}

} // namespace curlscape::detail
