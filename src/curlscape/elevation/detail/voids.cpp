// Laplace's equation over the voids, solved on ever finer grids, each starting from the one before
// (Bornemann and Deuflhard, "The cascadic multigrid method for elliptic problems", 1996).

#include <algorithm>

#include "curlscape/elevation/detail/repair.h"
#include "curlscape/elevation/detail/void_runs.h"

namespace curlscape::detail {
namespace {

struct VoidGrid {
  glm::ivec2 size;
  std::span<float> samples;

  [[nodiscard]] float& at(int column, int row) const {
    return samples[static_cast<std::size_t>(std::clamp(row, 0, size.y - 1)) * size.x +
                   std::clamp(column, 0, size.x - 1)];
  }
};

/// Each sample is the mean of those among four that are known.
void averageDown(const VoidGrid& fine, const VoidGrid& coarse) {
  for (int row = 0; row < coarse.size.y; ++row) {
    for (int column = 0; column < coarse.size.x; ++column) {
      float total = 0;
      float known = 0;
      for (int corner = 0; corner < 4; ++corner) {
        if (const float sample = fine.at(2 * column + corner % 2, 2 * row + corner / 2);
            !std::isnan(sample)) {
          total += sample;
          ++known;
        }
      }
      coarse.at(column, row) = known > 0 ? total / known : NAN;
    }
  }
}

void startFromCoarse(const VoidGrid& coarse, const VoidGrid& fine,
                     const std::vector<VoidRun>& runs) {
  for (const auto& [row, first, end] : runs) {
    const int otherRow = row / 2 + 2 * (row % 2) - 1;
    for (int column = first; column < end; ++column) {
      const int other = column / 2 + 2 * (column % 2) - 1;
      fine.at(column, row) = (9 * coarse.at(column / 2, row / 2) + 3 * coarse.at(other, row / 2) +
                              3 * coarse.at(column / 2, otherRow) + coarse.at(other, otherRow)) /
                             16;
    }
  }
}

/// Red-black sweeps of Gauss and Seidel's method, over-relaxed.
void relax(const VoidGrid& grid, const std::vector<VoidRun>& runs, std::size_t voids,
           const Progress& progress) {
  constexpr float overshoot = 1.6F;
  constexpr std::size_t mostUpdates = 30'000'000;
  const auto sweeps = static_cast<int>(std::clamp<std::size_t>(mostUpdates / voids, 6, 100));
  for (int half = 0; half < 2 * sweeps; ++half) {
    progress.check();
    const float pull = half < 2 * (sweeps - 3) ? overshoot : 1; // The last ones smooth.
    for (const auto& [row, first, end] : runs) {
      for (int column = first + (first + row + half) % 2; column < end; column += 2) {
        const float mean = (grid.at(column - 1, row) + grid.at(column + 1, row) +
                            grid.at(column, row - 1) + grid.at(column, row + 1)) /
                           4;
        grid.at(column, row) += pull * (mean - grid.at(column, row));
      }
    }
  }
}

std::size_t fillGrid(const VoidGrid& grid, const Progress& progress) {
  const std::vector<VoidRun> runs = voidRunsIn(grid.samples, grid.size.x);
  std::size_t voids = 0;
  for (const VoidRun& run : runs) {
    voids += run.end - run.first;
  }
  if (voids == 0) {
    return 0;
  }
  const glm::ivec2 half = (grid.size + 1) / 2;
  std::vector<float> samples(static_cast<std::size_t>(half.x) * half.y);
  const VoidGrid coarse = {half, samples};
  averageDown(grid, coarse);
  fillGrid(coarse, progress);
  startFromCoarse(coarse, grid, runs);
  relax(grid, runs, voids, progress);
  return voids;
}

} // namespace

std::size_t fillVoids(Raster& raster, const Progress& progress) {
  return fillGrid({raster.size, raster.samples}, progress);
}

} // namespace curlscape::detail
