#include <algorithm>
#include <cmath>

#include <glm/geometric.hpp>

#include "curlscape/terrain/detail/rivers/valleys.h"

namespace curlscape::detail {
namespace {

namespace sediment {
constexpr float cliffSlope = 1.1F; ///< As a multiple of the steepest.
constexpr int collapses = 2;
constexpr float iceDepth = 0.12F; ///< For each unit of a river's size.
constexpr float iceEdge = 0.03F;  ///< The depth at which it wears fully.
constexpr float troughRadius = 0.011F;
constexpr float spurWear = 0.55F;
constexpr float hollowFilling = 0.65F;
constexpr float screeCover = 0.85F;
constexpr float screeEdge = 0.002F;
constexpr float floorDepth = 0.01F; ///< For each unit of a river's size.
constexpr float riverSlope = 0.01F;
constexpr float rillSlope = 0.1F; ///< What the smallest streams add to that.
constexpr float rillRoot = 0.03F; ///< The root of the area at which that halves.
constexpr float floorRadius = 0.0045F;
constexpr float fanSlope = 0.32F;
constexpr float openFloor = 0.45F; ///< The share of the ground nearby that is floor.
constexpr float fanRadius = 0.15F; ///< For each fourth root of the area.
} // namespace sediment

/// Neighbours that drain by different ways may have come out far apart in height.
void collapseCliffs(const CellGrid& grid, float steepest, CellValues& heights,
                    const Progress& progress) {
  const float step = sediment::cliffSlope * steepest * grid.spacing;
  CellValues settled(heights.size());
  for (int pass = 0; pass < sediment::collapses; ++pass) {
    grid.forEachRow(progress, [&](int row) {
      const float* south = &heights[grid.index(0, row - 1)];
      const float* middle = &heights[grid.index(0, row)];
      const float* north = &heights[grid.index(0, row + 1)];
      float* out = &settled[grid.index(0, row)];
      const auto settle = [&](int west, int column, int east) {
        const auto excess = [&](float other) {
          return other - middle[column] - std::min(std::max(other - middle[column], -step), step);
        };
        out[column] = middle[column] + (excess(south[column]) + excess(north[column]) +
                                        excess(middle[west]) + excess(middle[east])) /
                                           4;
      };
      for (int column = 1; column + 1 < grid.side; ++column) {
        settle(column - 1, column, column + 1);
      }
      for (const int column : {0, grid.side - 1}) {
        settle(grid.line(column - 1), column, grid.line(column + 1));
      }
    });
    heights.swap(settled);
  }
}

/// Grows with the area that a cell drains. It is 0 for a rill, and near 0.5 for a great river.
float riverSize(const CellGrid& grid, float cells) {
  constexpr float rill = 0.12F;
  return std::max(std::sqrt(std::sqrt(cells) * grid.spacing) - rill, 0.0F);
}

/// As ice and scree do: hollows fill everywhere, and the spurs beside a large river wear down. The
/// crests stay as sharp as they were. Returns how much of each cell is scree.
CellValues roundTroughs(const CellGrid& grid, float maturity, Valleys& valleys,
                        const Progress& progress) {
  CellValues& heights = valleys.heights;
  CellValues ice(heights.size());
  grid.forEachCell(progress, [&](int cell) {
    ice[cell] = heights[cell] + sediment::iceDepth * riverSize(grid, valleys.drainage.area[cell]);
  });
  for (const int cell : valleys.drainage.order) {
    ice[cell] = std::max(ice[cell], ice[valleys.drainage.receiver[cell]]);
  }
  grid.forEachCell(progress, [&](int cell) {
    ice[cell] = std::min((ice[cell] - heights[cell]) / sediment::iceEdge, 1.0F);
  });
  ice = smoothedCells(grid, std::move(ice), sediment::troughRadius, progress);
  const CellValues smooth = smoothedCells(grid, heights, sediment::troughRadius, progress);
  grid.forEachCell(progress, [&](int cell) {
    const float change = (smooth[cell] - heights[cell]) * maturity;
    const float worn = sediment::spurWear * ice[cell];
    heights[cell] += change * (worn + (change > 0 ? (1 - worn) * sediment::hollowFilling : 0));
    ice[cell] =
        sediment::screeCover * glm::smoothstep(-sediment::screeEdge, sediment::screeEdge, change);
  });
  return ice;
}

/// Each river raises its bed, and the land beside it floods up to that level.
void fillFloors(const Uncarved& land, float floors, Valleys& valleys, const Progress& progress) {
  const CellGrid& grid = land.grid;
  const Drainage& drainage = valleys.drainage;
  CellValues& heights = valleys.heights;
  CellValues level(heights.size());
  CellValues& rise = valleys.floor = CellValues(heights.size());
  grid.forEachCell(progress, [&](int cell) {
    const float area = drainage.area[cell];
    const bool isOutlet = drainage.receiver[cell] == cell;
    // A floor thins out toward the sea, or it would end in a step.
    const float depth = std::min(floors * sediment::floorDepth * riverSize(grid, area),
                                 std::max(heights[cell] - land.sea, 0.0F));
    level[cell] = heights[cell] + (isOutlet ? 0 : depth);
    const float slope =
        sediment::riverSlope + sediment::rillSlope * sediment::rillRoot /
                                   (sediment::rillRoot + std::sqrt(area) * grid.spacing);
    rise[cell] = isOutlet ? 0 : slope * grid.spacing * drainage.stepLength(cell);
  });
  for (const int cell : drainage.order) {
    level[cell] = std::max(level[cell], level[drainage.receiver[cell]] + rise[cell]);
  }
  constexpr float thinnest = 0.0012F;
  grid.forEachCell(progress, [&](int cell) {
    valleys.floor[cell] = std::min((level[cell] - heights[cell]) / thinnest, 1.0F);
  });
  heights = level;
  level = smoothedCells(grid, std::move(level), sediment::floorRadius, progress);
  blurCells(grid, valleys.floor, 1, progress);
  grid.forEachCell(progress, [&](int cell) {
    heights[cell] += (level[cell] - heights[cell]) * valleys.floor[cell];
  });
}

/// Its toe, at `radius` cells from the apex, is as high as the apex was.
void addCone(const CellGrid& grid, int apex, float radius, const CellValues& ground,
             Valleys& valleys) {
  const float rise = sediment::fanSlope * radius * grid.spacing;
  const int reach = static_cast<int>(radius);
  for (int north = -reach; north <= reach; ++north) {
    for (int east = -reach; east <= reach; ++east) {
      const int cell = grid.index(apex % grid.side + east, apex / grid.side + north);
      const float inward = std::max(1 - glm::length(glm::vec2(east, north)) / radius, 0.0F);
      const float height =
          std::min(ground[cell], ground[apex]) + rise * inward * (0.6F + 0.4F * inward);
      valleys.heights[cell] = std::max(valleys.heights[cell], height);
    }
  }
}

/// A fan spreads from where a small stream comes out onto an open floor.
void spreadFans(const CellGrid& grid, float floors, const Channels& channels, Valleys& valleys,
                const Progress& progress) {
  constexpr float largestStream = 0.008F;
  const CellValues open = smoothedCells(grid, valleys.floor, 0.008F, progress);
  const CellValues ground = valleys.heights;
  for (const auto& [cell, below, above] : channels.cells) {
    const float area = valleys.drainage.area[cell] * grid.spacing * grid.spacing;
    if (area < largestStream && open[cell] <= sediment::openFloor &&
        open[channels.cells[below].cell] > sediment::openFloor) {
      addCone(grid, cell,
              std::min(2 * floors, 1.0F) * sediment::fanRadius * std::sqrt(std::sqrt(area)) /
                      grid.spacing +
                  1,
              ground, valleys);
    }
  }
}

/// Each stream cuts through what has been laid in its way, and a wide one levels a bed for itself.
void cutBeds(const CellGrid& grid, float steepest, const Channels& channels, Valleys& valleys) {
  constexpr float bedPerWidth = 0.9F; // Its half, as the spline and the smoothed course need room.
  constexpr int bankCells = 2;
  for (std::size_t at = channels.cells.size(); at-- > 0;) {
    float& below = valleys.heights[channels.cells[channels.cells[at].below].cell];
    below = std::min(below, valleys.heights[channels.cells[at].cell]);
  }
  for (std::size_t at = channels.cells.size(); at-- > 0;) {
    const int middle = channels.cells[at].cell;
    const float radius = bedPerWidth *
                         channelWidth(valleys.drainage.area[middle] * grid.spacing * grid.spacing) /
                         grid.spacing;
    const float bed = valleys.heights[middle];
    const int reach = radius > 0.4F ? static_cast<int>(radius) + bankCells : -1;
    for (int north = -reach; north <= reach; ++north) {
      for (int east = -reach; east <= reach; ++east) {
        const float bank = std::max(glm::length(glm::vec2(east, north)) - radius, 0.0F);
        float& height =
            valleys.heights[grid.index(middle % grid.side + east, middle / grid.side + north)];
        height = std::min(height, bed + bank * (0.5F + bank / bankCells) * steepest * grid.spacing);
      }
    }
  }
}

} // namespace

void laySediment(const Uncarved& land, const ValleySettings& settings, const Channels& channels,
                 Valleys& valleys, const Progress& progress) {
  collapseCliffs(land.grid, settings.steepest, valleys.heights, progress);
  const CellValues scree = roundTroughs(land.grid, settings.maturity, valleys, progress);
  fillFloors(land, settings.floors, valleys, progress);
  spreadFans(land.grid, settings.floors, channels, valleys, progress);
  cutBeds(land.grid, settings.steepest, channels, valleys);
  land.grid.forEachCell(progress, [&](int cell) {
    valleys.floor[cell] = std::max(valleys.floor[cell], scree[cell]);
  });
}

} // namespace curlscape::detail
