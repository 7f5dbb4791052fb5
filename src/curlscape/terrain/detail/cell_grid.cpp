#include "curlscape/terrain/detail/cell_grid.h"

#include <algorithm>
#include <array>
#include <cmath>

namespace curlscape::detail {
namespace {

/// An exponential filter, there and back twice, along a band of lines at once. `step` leads along a
/// line, and `apart` to the next.
void filterLines(const CellGrid& grid, CellValues& values, int step, int apart, float pull,
                 const Progress& progress) {
  constexpr std::size_t band = 16;
  const int runUp = grid.wraps ? std::min(static_cast<int>(12 / pull), grid.side) : 0;
  parallelFor(grid.side, band, [&](std::size_t first, std::size_t count) {
    progress.check();
    std::vector<std::array<float, band>> lines(grid.side);
    float* corner = &values[first * apart];
    for (std::size_t i = 0; i < lines.size(); ++i) {
      for (std::size_t line = 0; line < count; ++line) {
        lines[i][line] = corner[i * step + line * apart];
      }
    }
    for (int pass = 0; pass < 4; ++pass) {
      const auto at = [&](int i) -> auto& {
        return lines[grid.line(pass % 2 == 0 ? i : grid.side - 1 - i)];
      };
      std::array<float, band> state = at(-runUp);
      for (int i = -runUp; i < grid.side; ++i) {
        std::array<float, band>& next = at(i);
        for (std::size_t line = 0; line < band; ++line) {
          state[line] += (next[line] - state[line] + 1e-20F) * pull; // Denormal numbers are slow.
        }
        next = i >= 0 ? state : next;
      }
    }
    for (std::size_t i = 0; i < lines.size(); ++i) {
      for (std::size_t line = 0; line < count; ++line) {
        corner[i * step + line * apart] = lines[i][line];
      }
    }
  });
}

} // namespace

void blurCells(const CellGrid& grid, CellValues& values, int times, const Progress& progress) {
  CellValues blurred(values.size());
  for (int pass = 0; pass < times; ++pass) {
    grid.forEachRow(progress, [&](int row) {
      const float* south = &values[grid.index(0, row - 1)];
      const float* middle = &values[grid.index(0, row)];
      const float* north = &values[grid.index(0, row + 1)];
      const auto sum = [&](int column) {
        return south[column] + north[column] + 2 * middle[column];
      };
      float* out = &blurred[grid.index(0, row)];
      for (int column = 1; column + 1 < grid.side; ++column) {
        out[column] = (sum(column - 1) + sum(column + 1) + 2 * sum(column)) / 16;
      }
      for (const int column : {0, grid.side - 1}) {
        out[column] =
            (sum(grid.line(column - 1)) + sum(grid.line(column + 1)) + 2 * sum(column)) / 16;
      }
    });
    values.swap(blurred);
  }
}

CellValues smoothedCells(const CellGrid& grid, CellValues values, float radius,
                         const Progress& progress) {
  // Each of the four passes has a variance of (1 - pull) / pull².
  const float variance = radius * radius / (grid.spacing * grid.spacing) / 4;
  const float pull = 2 / (1 + std::sqrt(1 + 4 * variance));
  filterLines(grid, values, 1, grid.side, pull, progress);
  filterLines(grid, values, grid.side, 1, pull, progress);
  return values;
}

} // namespace curlscape::detail
