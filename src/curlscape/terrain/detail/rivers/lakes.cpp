#include <algorithm>
#include <cmath>
#include <functional>

#include "curlscape/terrain/detail/rivers/valleys.h"

namespace curlscape::detail {
namespace {

/// How far to lower each cell. The deepest basins come first.
CellValues lakeBeds(const Uncarved& land, float lakes, const Progress& progress) {
  constexpr float shareOfDepth = 0.3F;
  constexpr float rounding = 0.012F;
  const Uncarved coarse = thinned(land, 2 * coarsestCells);
  Drainage drainage;
  routeWater(coarse.grid, coarse.heights, coarse.heights, coarse.sea, drainage, progress);
  CellValues depths = filledLevels(drainage, coarse.heights);
  std::ranges::transform(depths, coarse.heights, depths.begin(), std::minus());
  // A crater is no basin of the land's own.
  const auto softnessOf = [](const Uncarved& of, int cell) {
    return std::max(1 - 2 * of.resistanceAt(cell), 0.0F);
  };
  coarse.grid.forEachCell(progress, [&](int cell) { depths[cell] *= softnessOf(coarse, cell); });
  depths = smoothedCells(coarse.grid, std::move(depths), rounding, progress);
  const float shallowest = std::max((1 - lakes) * std::ranges::max(depths), 1e-4F);
  CellValues beds(land.grid.count());
  const float scale = land.grid.spacing / coarse.grid.spacing;
  land.grid.forEachRow(progress, [&](int row) {
    for (int column = 0; column < land.grid.side; ++column) {
      const float depth = readBetweenCells(coarse.grid, glm::vec2(column, row) * scale,
                                           [&](int cell) { return depths[cell]; });
      const int cell = row * land.grid.side + column;
      beds[cell] = shareOfDepth * std::max(depth - shallowest, 0.0F) * softnessOf(land, cell);
    }
  });
  return beds;
}

} // namespace

CellValues digLakes(const Uncarved& land, float lakes, Valleys& valleys, const Progress& progress) {
  const CellValues beds = lakeBeds(land, lakes, progress);
  std::ranges::transform(valleys.heights, beds, valleys.heights.begin(), std::minus());
  CellValues ground = valleys.heights;
  for (int cell = 0; cell < std::ssize(land.resistance); ++cell) {
    ground[cell] = std::lerp(ground[cell], land.heights[cell], land.firmnessAt(cell));
  }
  blurCells(land.grid, ground, 1, progress); // Much as the spline will.
  Drainage drainage;
  routeWater(land.grid, ground, land.heights, land.sea, drainage, progress);
  CellValues levels = filledLevels(drainage, ground);

  // Puddles elsewhere are no lakes. Those that are deep enough spread along the ways of their
  // water.
  constexpr float shallowest = 0.001F;
  std::vector<bool> isLake(ground.size());
  const auto isFlooded = [&](int cell) { return levels[cell] > ground[cell]; };
  for (std::size_t at = ground.size(); at-- > 0;) {
    const int cell = drainage.order[at];
    isLake[cell] = isFlooded(cell) &&
                   (isLake[cell] || (beds[cell] > 0 && levels[cell] - ground[cell] > shallowest));
    isLake[drainage.receiver[cell]] = isLake[drainage.receiver[cell]] || isLake[cell];
  }
  for (const int cell : drainage.order) {
    isLake[cell] = isFlooded(cell) && (isLake[cell] || isLake[drainage.receiver[cell]]);
  }
  for (std::size_t cell = 0; cell < levels.size(); ++cell) {
    levels[cell] = isLake[cell] ? levels[cell] : -HUGE_VALF;
  }
  return levels;
}

CellValues withShores(const CellGrid& grid, const CellValues& heights, CellValues levels,
                      const Progress& progress) {
  for (int pass = 0; pass < 2 + grid.side / 256; ++pass) {
    const CellValues before = levels;
    grid.forEachRow(progress, [&](int row) {
      for (int column = 0; column < grid.side; ++column) {
        const int cell = row * grid.side + column;
        const float beside =
            std::max({before[grid.index(column - 1, row)], before[grid.index(column + 1, row)],
                      before[grid.index(column, row - 1)], before[grid.index(column, row + 1)]});
        // Below an outlet, it would hang in the air.
        levels[cell] = std::isinf(before[cell]) && heights[cell] + grid.spacing / 8 > beside
                           ? beside
                           : before[cell];
      }
    });
  }
  return levels;
}

} // namespace curlscape::detail
