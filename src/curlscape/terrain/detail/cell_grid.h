#pragma once

#include <cstdint>
#include <vector>

#include <glm/common.hpp>
#include <glm/vec2.hpp>

#include "curlscape/noise/parallel.h"
#include "curlscape/noise/progress.h"

namespace curlscape::detail {

/// A square of cells, south row first. One that wraps has no edge.
struct CellGrid {
  int side = 0;
  bool wraps = false;
  float spacing = 1; ///< In world units.

  [[nodiscard]] std::size_t count() const { return static_cast<std::size_t>(side) * side; }
  /// Past an edge, it is the line at that edge, or the one that wraps to there.
  [[nodiscard]] int line(int at) const {
    return wraps       ? at & (side - 1)
           : at < 0    ? 0
           : at < side ? at
                       : side - 1; // That side is a power of 2.
  }
  [[nodiscard]] int index(int column, int row) const { return line(row) * side + line(column); }
  [[nodiscard]] bool isEdge(int at) const { return !wraps && (at == 0 || at == side - 1); }

  /// Calls `work(row)` across the cores.
  template <typename Work> void forEachRow(const Progress& progress, const Work& work) const {
    parallelFor(side, 8192 / side + 1, [&](std::size_t first, std::size_t rows) {
      progress.check();
      for (std::size_t row = first; row < first + rows; ++row) {
        work(static_cast<int>(row));
      }
    });
  }

  /// Calls `work(cell)` across the cores.
  template <typename Work> void forEachCell(const Progress& progress, const Work& work) const {
    forEachRow(progress, [&](int row) {
      for (int cell = row * side, end = cell + side; cell < end; ++cell) {
        work(cell);
      }
    });
  }
};

using CellValues = std::vector<float>;

/// A fixed number for each cell and `salt`, with all its bits well mixed (Wellons's "lowbias32").
inline std::uint32_t hashOfCell(std::uint32_t cell, std::uint32_t salt) {
  std::uint32_t bits = cell + salt * 0x9E3779B9U;
  bits = (bits ^ bits >> 16) * 0x7FEB352DU;
  bits = (bits ^ bits >> 15) * 0x846CA68BU;
  return bits ^ bits >> 16;
}

/// From -1 to 1.
inline float noiseOfCell(std::uint32_t cell, std::uint32_t salt) {
  return static_cast<float>(static_cast<std::int32_t>(hashOfCell(cell, salt))) * 0x1p-31F;
}

/// Weights of 1, 2 and 1 along each axis, `times` over.
void blurCells(const CellGrid& grid, CellValues& values, int times, const Progress& progress);

/// Much the same as a Gaussian blur whose deviation is `radius`, in world units.
CellValues smoothedCells(const CellGrid& grid, CellValues values, float radius,
                         const Progress& progress);

/// `at` is in cells, and at most a few outside the grid.
template <typename Read>
auto readBetweenCells(const CellGrid& grid, glm::vec2 at, const Read& read) {
  constexpr int margin = 8; // Truncation then rounds down.
  const glm::ivec2 cell = glm::ivec2(at + float{margin}) - margin;
  const glm::vec2 t = at - glm::vec2(cell);
  const int west = grid.line(cell.x);
  const int east = grid.line(cell.x + 1);
  const auto along = [&](int row) {
    const int first = grid.line(row) * grid.side;
    return read(first + west) * (1 - t.x) + read(first + east) * t.x;
  };
  return along(cell.y) * (1 - t.y) + along(cell.y + 1) * t.y;
}

} // namespace curlscape::detail
