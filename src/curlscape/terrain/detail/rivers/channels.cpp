#include "curlscape/terrain/detail/rivers/valleys.h"
#include <algorithm>
#include <cmath>

namespace curlscape::detail {

Channels findChannels(const CellGrid& grid, const Drainage& drainage) {
  const float fewestCells = std::max(springArea / (grid.spacing * grid.spacing), 3.0F);
  Channels channels;
  std::vector<int> places(grid.count());
  for (const int cell : drainage.order) {
    if (drainage.area[cell] < fewestCells) {
      continue;
    }
    const int place = places[cell] = static_cast<int>(channels.cells.size());
    const int below = places[drainage.receiver[cell]];
    channels.cells.push_back({cell, below, place});
    int& largest = channels.cells[below].above;
    if (largest == below || drainage.area[cell] > drainage.area[channels.cells[largest].cell]) {
      largest = place;
    }
  }
  return channels;
}

glm::vec2 stepDownstream(const CellGrid& grid, const Drainage& drainage, int cell) {
  const int receiver = drainage.receiver[cell];
  const auto wrapped = [](int step) { return step > 1 ? -1 : step < -1 ? 1 : step; };
  return {wrapped(receiver % grid.side - cell % grid.side),
          wrapped(receiver / grid.side - cell / grid.side)};
}

std::vector<Reach> traceReaches(const CellGrid& grid, const CellValues& hidden,
                                const Drainage& drainage, const Channels& channels,
                                float boldness) {

  const int smoothings = 2 + grid.side / 256;

  const std::vector<Channels::Cell>& cells = channels.cells;
  std::vector<glm::vec2> steps;
  steps.reserve(cells.size());
  for (const Channels::Cell& each : cells) {
    steps.push_back(stepDownstream(grid, drainage, each.cell));
  }
  // Each point moves toward its neighbours along the main stream, by this much in all.
  std::vector<glm::vec2> moves(cells.size(), glm::vec2(0));
  for (int pass = 0; pass < smoothings; ++pass) {
    const std::vector<glm::vec2> before = moves;
    for (int at = 0; at < std::ssize(cells); ++at) {
      if (const auto [cell, below, above] = cells[at]; below != at && above != at) {
        moves[at] =
            (2.0F * before[at] + before[below] + steps[at] + before[above] - steps[above]) / 4.0F;
      }
    }
  }
  std::vector<Reach> reaches;
  for (int at = 0; at < std::ssize(cells); ++at) {
    const auto [cell, below, above] = cells[at];
    const glm::vec2 place = glm::ivec2(cell % grid.side, cell / grid.side) - grid.side / 2;
    const float area = drainage.area[cell] * grid.spacing * grid.spacing;
    if (below != at && hidden[cell] < 0.5F) {
      reaches.push_back({(place + moves[at]) * grid.spacing,
                         (place + steps[at] + moves[below]) * grid.spacing, area,
                         boldness * channelWidth(area)});
    }
  }
  return reaches;
}

} // namespace curlscape::detail
