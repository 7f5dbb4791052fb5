#pragma once

#include <algorithm>
#include <cmath>

#include "curlscape/terrain/detail/rivers/drainage.h"
#include "curlscape/terrain/detail/rivers/uncarved.h"

/// The stages that turn the land into river valleys. Their numbers were tuned by eye, beside a
/// survey of the Ötztal Alps. Released scenes fix them.
namespace curlscape::detail {

struct ValleySettings {
  float maturity = 1;
  float steepest = 1; ///< A slope.
  float floors = 0;
  std::uint32_t seed = 0;
  /// How much longer the ways downhill are taken to be on the last grid. Those of finer grids wind.
  float winding = 1;
  bool isWide = false; ///< The region is wider than `gaugeWidth`.
};

struct Valleys {
  CellValues heights;
  Drainage drainage;
  CellValues floor{}; ///< From 0 to 1: how much of each cell is sediment.
};

/// The cells that hold a stream, each after its receiver.
struct Channels {
  struct Cell {
    int cell;
    int below; ///< Its receiver, as a place in this list. An outlet has its own.
    int above; ///< Its largest donor, likewise. A spring has its own.
  };
  std::vector<Cell> cells;
};

/// The share of the square that a stream drains at its spring.
inline constexpr float springArea = 0.0003F;

/// Each grid starts from the one with half its cells a side, so a coarser result is a preview.
Valleys carveValleys(const Uncarved& finest, const ValleySettings& settings,
                     const Progress& progress);

Channels findChannels(const CellGrid& grid, const Drainage& drainage);
/// Real ones go with the root of the flow. A lower power lets brooks show. `area` is a share of the
/// square.
inline float channelWidth(float area) {
  return std::min(0.0095F * std::pow(std::max(area - springArea, 0.0F), 0.4F), 0.02F);
}
/// From a cell to its receiver, in cells.
glm::vec2 stepDownstream(const CellGrid& grid, const Drainage& drainage, int cell);

/// Smooth lines through the channels, but for where they are mostly `hidden`. `boldness` scales
/// their widths.
std::vector<Reach> traceReaches(const CellGrid& grid, const CellValues& hidden,
                                const Drainage& drainage, const Channels& channels, float boldness);

/// Rounds the valleys into troughs, and buries their bottoms under floors and fans.
void laySediment(const Uncarved& land, const ValleySettings& settings, const Channels& channels,
                 Valleys& valleys, const Progress& progress);

/// Deepens the land's own basins again. Returns the level of the lake over each cell, which is that
/// of its outlet, or minus infinity.
CellValues digLakes(const Uncarved& land, float lakes, Valleys& valleys, const Progress& progress);

/// Carries each level a few cells into the ground that stands above it, so that the shore is where
/// the two cross.
CellValues withShores(const CellGrid& grid, const CellValues& heights, CellValues levels,
                      const Progress& progress);

} // namespace curlscape::detail
