#pragma once

#include "curlscape/terrain/detail/cell_grid.h"

namespace curlscape::detail {

/// Where each cell's water goes. Every way ends at an outlet: the edge, or a cell of the sea.
struct Drainage {
  std::vector<int> receiver; ///< One of its eight neighbours, or itself for an outlet.
  std::vector<std::uint8_t> isDiagonal;
  std::vector<int> order; ///< Each cell comes after its receiver.
  CellValues area;        ///< In cells, its own included.

  /// In cells.
  [[nodiscard]] float stepLength(int cell) const { return isDiagonal[cell] != 0 ? 1.41421356F : 1; }
};

/// Water takes a steep way down, by a fixed chance that keeps it off the grid's axes, and leaves a
/// pit over its lowest pass. Cells whose `bedrock` is not above `sea` are outlets. A grid that
/// wraps must have one.
void routeWater(const CellGrid& grid, const CellValues& heights, const CellValues& bedrock,
                float sea, Drainage& drainage, const Progress& progress);

/// The level to which water would fill each cell.
CellValues filledLevels(const Drainage& drainage, CellValues heights);

} // namespace curlscape::detail
