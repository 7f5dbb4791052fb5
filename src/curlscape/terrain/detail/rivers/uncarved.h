#pragma once

#include <optional>

#include "curlscape/terrain/rivers.h"

/// The land before rivers, on the solver's grid and in its units.
namespace curlscape::detail {

inline constexpr int coarsestCells = 32;
/// The land's scale is measured within this width. Over more, the samples would miss the hills.
inline constexpr double gaugeWidth = 2.5;

/// As the cells of a wider region grow from the one width to the other, they flatten its hills.
inline constexpr Interval cellsThatLoseHills{0.005, 0.024};

/// From 0 to 1 as a cell grows through `cells`. It is 0 in a region no wider than `gaugeWidth`.
inline double coarsenessOf(double region, double cell, Interval cells) {
  return glm::smoothstep(1.0, 1.5, region / gaugeWidth) *
         glm::smoothstep(cells.min, cells.max, cell);
}

/// Heights are scaled so that the typical slope is 1.
struct Uncarved {
  CellGrid grid;
  CellValues heights;
  float sea = 0;
  CellValues resistance{}; ///< Of the layers, from 0 to 1. It is empty if none resists.

  [[nodiscard]] float resistanceAt(int cell) const {
    return resistance.empty() ? 0 : resistance[cell];
  }
  /// How fully a cell keeps its height, whatever the rivers do. Softer ground is only carved less.
  [[nodiscard]] float firmnessAt(int cell) const {
    return glm::smoothstep(0.7F, 1.0F, resistanceAt(cell));
  }
};

/// What turns the solver's units into the world's.
struct LandScale {
  float zoom = 1; ///< The solver's lengths, over the world's.
  float levelsPerHeight = 1;
  float middleLevel = 0;
  bool endsInLake = false; ///< The `sea` is the lake in the lowest place of a land with no edge.

  [[nodiscard]] float levelOf(float height) const { return height * levelsPerHeight + middleLevel; }
};

/// Fills in the land, whose grid is given in world units. Nothing if it is level.
std::optional<LandScale> sampleUncarved(const RiverInputs& inputs, Uncarved& land,
                                        const Progress& progress);

/// How fully the kept layers cover each cell.
CellValues keptLayerWeights(const RiverInputs& inputs, const CellGrid& grid,
                            const Progress& progress);

/// The grid with that many cells a side, from a finer one.
Uncarved thinned(const Uncarved& land, int cells);

glm::vec2 slopeOfCell(const CellGrid& grid, const CellValues& heights, int column, int row);

} // namespace curlscape::detail
