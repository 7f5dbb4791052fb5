// Pits are joined by the minimum spanning tree of their passes (Cordonnier, Bovy and Braun, "A
// versatile, linear complexity algorithm for flow routing in topographies with depressions", 2019).

#include "curlscape/terrain/detail/rivers/drainage.h"

#include <algorithm>
#include <array>
#include <bit>
#include <numeric>
#include <tuple>
#include <utility>

namespace curlscape::detail {
namespace {

/// The odd ones are diagonal. The first four hold each pair of neighbours once.
constexpr std::array<std::array<int, 2>, 8> neighbourSteps = {
    {{1, 0}, {1, 1}, {0, 1}, {-1, 1}, {-1, 0}, {-1, -1}, {0, -1}, {1, -1}}};

/// A row and the two beside it, each with a cell more at both ends. Loops over them need not test
/// for edges, so the compiler can vectorise them.
template <typename Value> class PaddedRows {
public:
  PaddedRows(const CellGrid& grid, const std::vector<Value>& values, int row)
      : stride_(grid.side + 2), values_(3 * stride_) {
    for (int north = -1; north <= 1; ++north) {
      const Value* from = &values[grid.index(0, row + north)];
      Value* to = &values_[(north + 1) * stride_ + 1];
      std::copy_n(from, grid.side, to);
      to[-1] = from[grid.line(-1)];
      to[grid.side] = from[grid.line(grid.side)];
    }
  }

  /// For each column, its neighbour that lies this way.
  [[nodiscard]] const Value* toward(int way) const {
    const auto [east, north] = neighbourSteps[way];
    return &values_[(north + 1) * stride_ + 1 + east];
  }

private:
  std::size_t stride_;
  std::vector<Value> values_;
};

/// For each cell of a row: the way with the steepest drop, by chance, in the lowest three bits of
/// that drop. Floats that are not negative sort as their bits do.
std::vector<std::int32_t> steepestWays(const CellGrid& grid, const CellValues& heights, int row) {
  const int side = grid.side;
  const PaddedRows rows(grid, heights, row);
  const float* own = &heights[grid.index(0, row)];
  std::vector<std::uint32_t> chances(side);
  for (int column = 0; column < side; ++column) {
    chances[column] = hashOfCell(row * side + column, side);
  }
  std::vector<std::int32_t> best(side);
  for (int way = 0; way < 8; ++way) {
    const float* other = rows.toward(way);
    const float perLength = way % 2 == 0 ? 1 : 0.7071F;
    for (int column = 0; column < side; ++column) {
      const auto chance = static_cast<std::int32_t>(chances[column] >> 4 * way & 15);
      const float weight = static_cast<float>(chance + 5) * perLength;
      const auto drop = std::bit_cast<std::int32_t>((own[column] - other[column]) * weight);
      best[column] = std::max(best[column], (drop & ~7) | way);
    }
  }
  return best;
}

void chooseReceivers(const CellGrid& grid, const CellValues& heights, const CellValues& bedrock,
                     float sea, Drainage& drainage, const Progress& progress) {
  grid.forEachRow(progress, [&](int row) {
    const std::array<int, 3> rows = {grid.index(0, row - 1), grid.index(0, row),
                                     grid.index(0, row + 1)};
    const std::vector<std::int32_t> ways = steepestWays(grid, heights, row);
    for (int column = 0; column < grid.side; ++column) {
      const int cell = rows[1] + column;
      const std::int32_t best = ways[column];
      const auto [east, north] = neighbourSteps[best & 7];
      const bool flows =
          best > 7 && bedrock[cell] > sea && !grid.isEdge(row) && !grid.isEdge(column);
      drainage.receiver[cell] = flows ? rows[1 + north] + grid.line(column + east) : cell;
      drainage.isDiagonal[cell] = static_cast<std::uint8_t>(best & 1);
    }
  });
}

/// Fills in the order, and gives each cell the basin of its receiver. `basins` starts at -1 but for
/// the cells that have no receiver.
void followReceivers(Drainage& drainage, std::vector<int>& basins) {
  std::size_t placed = 0;
  for (int cell = 0; cell < std::ssize(basins); ++cell) {
    if (drainage.receiver[cell] == cell) {
      drainage.order[placed++] = cell;
    }
  }
  for (int start = 0; start < std::ssize(basins); ++start) {
    std::size_t length = 0;
    int end = start;
    for (; basins[end] < 0; end = drainage.receiver[end]) {
      ++length;
    }
    placed += length;
    for (int cell = start, back = 1; cell != end; cell = drainage.receiver[cell], ++back) {
      basins[cell] = basins[end];
      drainage.order[placed - back] = cell;
    }
  }
}

struct BasinPass {
  float height;
  std::array<int, 2> cells;
  bool isDiagonal;
};

/// For each cell of a row, a bit for each way in which a basin with a lower number lies.
std::vector<int> waysToEarlierBasins(const CellGrid& grid, const std::vector<int>& basins,
                                     int row) {
  const int side = grid.side;
  const PaddedRows rows(grid, basins, row);
  const int* own = &basins[grid.index(0, row)];
  std::vector<int> ways(side);
  for (int way = 0; way < 8; ++way) {
    const int* other = rows.toward(way);
    for (int column = 0; column < side; ++column) {
      ways[column] |= other[column] < own[column] ? 1 << way : 0;
    }
  }
  return ways;
}

/// Lowest first.
std::vector<BasinPass> findPasses(const CellGrid& grid, const CellValues& heights,
                                  const std::vector<int>& basins, const Progress& progress) {
  std::vector<std::vector<BasinPass>> rows(grid.side);
  grid.forEachRow(progress, [&](int row) {
    std::vector<BasinPass>& found = rows[row];
    const std::vector<int> ways = waysToEarlierBasins(grid, basins, row);
    for (int column = 0; column < grid.side; ++column) {
      const int cell = row * grid.side + column;
      for (auto left = static_cast<unsigned>(ways[column]); left != 0; left &= left - 1) {
        const int way = std::countr_zero(left);
        const int other = grid.index(column + neighbourSteps[way][0], row + neighbourSteps[way][1]);
        const BasinPass pass = {
            std::max(heights[cell], heights[other]), {cell, other}, way % 2 == 1};
        if (found.empty() || basins[found.back().cells[0]] != basins[cell] ||
            basins[found.back().cells[1]] != basins[other]) {
          found.push_back(pass);
        } else if (pass.height < found.back().height) {
          found.back() = pass;
        }
      }
    }
  });
  std::vector<BasinPass> passes;
  for (const std::vector<BasinPass>& row : rows) {
    passes.insert(passes.end(), row.begin(), row.end());
  }
  std::ranges::stable_sort(passes, {}, &BasinPass::height);
  return passes;
}

/// Kruskal's algorithm. It lists the passes that are kept under both of their basins.
std::vector<std::vector<const BasinPass*>> spanBasins(const std::vector<BasinPass>& passes,
                                                      const std::vector<int>& basins, int count) {
  std::vector<int> parents(count);
  std::iota(parents.begin(), parents.end(), 0);
  const auto rootOf = [&](int basin) {
    while (parents[basin] != basin) {
      basin = parents[basin] = parents[parents[basin]];
    }
    return basin;
  };
  std::vector<std::vector<const BasinPass*>> kept(count);
  for (const BasinPass& pass : passes) {
    const int one = rootOf(basins[pass.cells[0]]);
    const int other = rootOf(basins[pass.cells[1]]);
    if (one != other) {
      parents[std::max(one, other)] = std::min(one, other);
      kept[basins[pass.cells[0]]].push_back(&pass);
      kept[basins[pass.cells[1]]].push_back(&pass);
    }
  }
  return kept;
}

/// Turns round the way from each pass down to its pit.
void drainPits(const std::vector<std::vector<const BasinPass*>>& passes,
               const std::vector<int>& basins, Drainage& drainage) {
  std::vector<bool> drains(passes.size());
  drains[0] = true;
  for (std::vector<int> waiting = {0}; !waiting.empty();) {
    const int basin = waiting.back();
    waiting.pop_back();
    for (const BasinPass* pass : passes[basin]) {
      const bool firstIsOurs = basins[pass->cells[0]] == basin;
      int below = pass->cells[firstIsOurs ? 0 : 1];
      int cell = pass->cells[firstIsOurs ? 1 : 0];
      if (drains[basins[cell]]) {
        continue;
      }
      drains[basins[cell]] = true;
      waiting.push_back(basins[cell]);
      for (std::uint8_t isDiagonal = pass->isDiagonal ? 1 : 0; cell != below;) {
        std::swap(isDiagonal, drainage.isDiagonal[cell]);
        const int next = std::exchange(drainage.receiver[cell], below);
        below = std::exchange(cell, next);
      }
    }
  }
}

} // namespace

void routeWater(const CellGrid& grid, const CellValues& heights, const CellValues& bedrock,
                float sea, Drainage& drainage, const Progress& progress) {
  drainage.receiver.resize(grid.count());
  drainage.isDiagonal.resize(grid.count());
  drainage.order.resize(grid.count());
  chooseReceivers(grid, heights, bedrock, sea, drainage, progress);

  // All that reaches an outlet is basin 0.
  std::vector<int> basins(grid.count(), -1);
  int count = 1;
  for (int cell = 0; cell < std::ssize(basins); ++cell) {
    if (drainage.receiver[cell] == cell) {
      const bool isOutlet =
          bedrock[cell] <= sea || grid.isEdge(cell % grid.side) || grid.isEdge(cell / grid.side);
      basins[cell] = isOutlet ? 0 : count++;
    }
  }
  followReceivers(drainage, basins);
  if (count > 1) {
    const std::vector<BasinPass> passes = findPasses(grid, heights, basins, progress);
    drainPits(spanBasins(passes, basins, count), basins, drainage);
    for (int cell = 0; cell < std::ssize(basins); ++cell) {
      basins[cell] = drainage.receiver[cell] == cell ? 0 : -1;
    }
    progress.check();
    followReceivers(drainage, basins);
  }
  progress.check();
  drainage.area.assign(grid.count(), 1);
  for (std::size_t at = grid.count(); at-- > 0;) {
    const int cell = drainage.order[at];
    drainage.area[drainage.receiver[cell]] +=
        drainage.receiver[cell] != cell ? drainage.area[cell] : 0;
  }
}

CellValues filledLevels(const Drainage& drainage, CellValues heights) {
  for (const int cell : drainage.order) {
    heights[cell] = std::max(heights[cell], heights[drainage.receiver[cell]]);
  }
  return heights;
}

} // namespace curlscape::detail
