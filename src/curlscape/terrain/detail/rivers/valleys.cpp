// The stream-power law, solved implicitly (Braun and Willett, 2013), from coarse grids to fine
// (Tzathas and others, 2024).

#include "curlscape/terrain/detail/rivers/valleys.h"

#include <algorithm>
#include <array>
#include <cmath>

namespace curlscape::detail {
namespace {

namespace carving {
constexpr float uplift = 2.2F;
constexpr float erodibility = 42;
constexpr float areaExponent = 0.9F;
constexpr float hillsideArea = 0.002F;
constexpr float rockVariety = 0.37F; ///< Added to the hardness on each grid.
constexpr float slopePerStrength = 0.7F;
constexpr float strongestWall = 2.4F;
constexpr float meanShare = 0.66F; ///< Of its old height, what the land keeps on the whole.
constexpr float largeFormRadius = 0.06F;
constexpr float hardeningRate = 0.4F;
constexpr float bend = 1.2F; ///< The most, in cells of the coarser grid.
constexpr float highestSummit =
    1.12F; ///< In units of the old relief, as is the next. Plateaus stay plateaus.
constexpr float mostGrowth = 0.4F;
constexpr float summitRounding = 0.012F;
constexpr float damArea = 0.002F; ///< A river that drains more cuts through what is in its way.
constexpr float breachSlope = 0.02F;
constexpr float leastSlope = 0.01F;
constexpr int bendSpacing = 4; ///< In cells of the coarser grid.
constexpr float jitter = 0.2F;
} // namespace carving

/// A height, and the hardness of the rock there: about its logarithm.
struct Rock {
  CellValues heights, hardness;
};

/// The coarser grid is read through a smooth warp. Each grid thus bends the rivers at its own
/// scale, and none runs along an axis.
Rock refine(const CellGrid& coarse, const Rock& rock, const CellGrid& fine, std::uint32_t salt,
            const Progress& progress) {
  const CellGrid lattice = {(coarse.side + carving::bendSpacing - 1) / carving::bendSpacing,
                            coarse.wraps};
  std::vector<glm::vec2> bends(lattice.count());
  for (std::uint32_t i = 0; i < bends.size(); ++i) {
    bends[i] = carving::bend * glm::vec2(noiseOfCell(i, salt), noiseOfCell(i, salt + 1));
  }
  Rock refined = {CellValues(fine.count()), CellValues(fine.count())};
  fine.forEachRow(progress, [&](int row) {
    constexpr int span = 2 * carving::bendSpacing;
    const auto bendAt = [&](int column) {
      return glm::mix(bends[lattice.index(column / span, row / span)],
                      bends[lattice.index(column / span, row / span + 1)],
                      static_cast<float>(row % span) / span);
    };
    glm::vec2 bend(0);
    glm::vec2 change(0);
    for (int column = 0; column < fine.side; ++column, bend += change) {
      if (column % span == 0) {
        bend = bendAt(column);
        change = (bendAt(column + span) - bend) / float{span};
      }
      const int cell = row * fine.side + column;
      const std::uint32_t bits = hashOfCell(cell, salt + 2);
      const glm::vec2 scatter = glm::vec2(bits & 0xFFFF, bits >> 16) * (2.0F / 0xFFFF) - 1.0F;
      const glm::vec2 found = readBetweenCells(
          coarse, glm::vec2(column, row) / 2.0F + bend + carving::jitter * scatter,
          [&](int from) { return glm::vec2(rock.heights[from], rock.hardness[from]); });
      refined.heights[cell] = found.x;
      refined.hardness[cell] = found.y;
    }
  });
  return refined;
}

/// How strongly a stream pulls a cell toward the height of its receiver, by the cells that it
/// drains.
class StreamPower {
public:
  StreamPower(const CellGrid& grid, float maturity)
      : cellArea_(grid.spacing * grid.spacing),
        gain_(carving::erodibility * maturity * maturity / grid.spacing) {
    for (std::size_t cells = 0; cells < small_.size(); ++cells) {
      small_[cells] = computed(static_cast<float>(cells));
    }
  }

  float operator()(float cells) const {
    return cells < static_cast<float>(small_.size()) ? small_[static_cast<int>(cells)]
                                                     : computed(cells);
  }

private:
  /// Hillsides count as small streams, so that the finest ones cut no slots.
  [[nodiscard]] float computed(float cells) const {
    return gain_ * std::pow(cells * cellArea_ + carving::hillsideArea, carving::areaExponent);
  }

  float cellArea_, gain_;
  std::array<float, 1024> small_{};
};

/// The heights at which uplift and erosion balance, for one network of streams.
void balance(const Uncarved& land, const ValleySettings& settings, float lowest, float relief,
             const Drainage& drainage, const CellValues& hardness, CellValues& eroded,
             float winding, const Progress& progress) {
  const float spacing = land.grid.spacing;
  eroded = land.heights;
  for (std::size_t at = eroded.size(); at-- > 0;) {
    if (const int cell = drainage.order[at];
        drainage.area[cell] * spacing * spacing > carving::damArea) {
      float& below = eroded[drainage.receiver[cell]];
      below = std::min(below, std::max(eroded[cell] - carving::breachSlope * spacing, land.sea));
    }
  }
  // What does not depend on the receiver is done across the cores.
  struct Step {
    float share, steepest, ceiling;
  };
  std::vector<Step> steps(eroded.size());
  const StreamPower power(land.grid, settings.maturity);
  land.grid.forEachCell(progress, [&](int cell) {
    const float strength = hardness[cell] + std::sqrt(1 + hardness[cell] * hardness[cell]);
    const float length = drainage.stepLength(cell) * winding;
    steps[cell] = {
        strength * length / (strength * length + power(drainage.area[cell])),
        settings.steepest * length * spacing *
            (1 + carving::slopePerStrength * (std::min(strength, carving::strongestWall) - 1)),
        std::max(std::min(lowest + carving::highestSummit * relief,
                          land.heights[cell] + carving::mostGrowth * relief),
                 land.heights[cell])};
    eroded[cell] += drainage.receiver[cell] != cell
                        ? carving::uplift * settings.maturity * (land.heights[cell] - lowest)
                        : 0;
  });
  const float closing = spacing / (spacing + carving::summitRounding);
  for (const int cell : drainage.order) {
    if (const int receiver = drainage.receiver[cell]; receiver != cell) {
      const float below = std::max(eroded[receiver], land.sea);
      const auto [share, steepest, ceiling] = steps[cell];
      const float wanted =
          std::max(std::min((eroded[cell] - below) * share, (ceiling - below) * closing),
                   carving::leastSlope * spacing);
      // A soft limit, so that the highest slopes are no flat facets.
      eroded[cell] = below + wanted * steepest / std::sqrt(wanted * wanted + steepest * steepest);
    }
  }
}

/// Raises the valleys back toward the land where it resists, so that the next round of streams goes
/// round it. A river that still crosses soft ground cuts through.
void resist(const Uncarved& land, const Drainage& drainage, CellValues& eroded,
            const Progress& progress) {
  if (land.resistance.empty()) {
    return;
  }
  const float cellArea = land.grid.spacing * land.grid.spacing;
  land.grid.forEachCell(progress, [&](int cell) {
    const float soft = land.resistance[cell] * land.resistance[cell] /
                       (1 + drainage.area[cell] * cellArea / carving::damArea);
    eroded[cell] =
        std::lerp(eroded[cell], land.heights[cell], std::max(soft, land.firmnessAt(cell)));
  });
}

/// Rock hardens where the land has come out too low, so the large forms stay where they were put.
void holdLargeForms(const Uncarved& land, float lowest, float relief, Rock& rock,
                    const Progress& progress) {
  CellValues shortfall(land.heights.size());
  for (int cell = 0; cell < std::ssize(shortfall); ++cell) {
    const float meant = lowest + carving::meanShare * (land.heights[cell] - lowest);
    shortfall[cell] = land.heights[cell] > land.sea ? (meant - rock.heights[cell]) / relief : 0;
    shortfall[cell] *= 1 - land.resistanceAt(cell);
  }
  shortfall = smoothedCells(land.grid, std::move(shortfall), carving::largeFormRadius, progress);
  for (std::size_t cell = 0; cell < shortfall.size(); ++cell) {
    rock.hardness[cell] =
        std::clamp(rock.hardness[cell] + carving::hardeningRate * shortfall[cell], -2.0F, 2.0F);
  }
}

/// The first grid must show the hills. Past 128, it costs much and differs from a draft's, so only
/// a wide region gets more.
int firstCellsFor(const CellGrid& finest, bool isWide) {
  constexpr float widestCell = 0.052F;
  int cells = coarsestCells;
  while ((cells < 128 || isWide) && 2 * cells <= finest.side &&
         finest.spacing * static_cast<float>(finest.side & ~1) >
             widestCell * static_cast<float>(cells)) {
    cells *= 2;
  }
  return cells;
}

/// Coarse grids are cheap, and decide the most.
int roundsFor(int cells) { return cells <= 64 ? 8 : std::max(512 / cells, 1); }

} // namespace

Valleys carveValleys(const Uncarved& finest, const ValleySettings& settings,
                     const Progress& progress) {
  const int first = firstCellsFor(finest.grid, settings.isWide);
  Uncarved coarse = thinned(finest, first);
  const float lowest = std::max(std::ranges::min(coarse.heights), finest.sea);
  const float relief = std::max(std::ranges::max(coarse.heights) - lowest, 0.01F);
  Rock rock = {coarse.heights, CellValues(coarse.heights.size())};
  Drainage drainage;
  CellValues eroded;
  for (int cells = first; cells <= finest.grid.side; cells *= 2) {
    const CellGrid before = coarse.grid;
    const bool isFinest = 2 * cells > finest.grid.side;
    coarse = isFinest ? Uncarved() : thinned(finest, cells);
    const Uncarved& land = isFinest ? finest : coarse;
    const std::uint32_t salt = settings.seed * 8192 + cells;
    if (cells > first) {
      rock = refine(before, rock, land.grid, salt, progress);
      for (int cell = 0; cell < std::ssize(land.resistance); ++cell) { // The warp has moved them.
        rock.heights[cell] =
            std::lerp(rock.heights[cell], land.heights[cell], land.firmnessAt(cell));
      }
    }
    const float variety = carving::rockVariety * (cells == first || cells > 8 * first ? 0.5F : 1);
    land.grid.forEachCell(
        progress, [&](int cell) { rock.hardness[cell] += variety * noiseOfCell(cell, salt + 3); });
    for (int left = roundsFor(cells) - 1; left >= 0; --left) {
      routeWater(land.grid, rock.heights, land.heights, land.sea, drainage, progress);
      balance(land, settings, lowest, relief, drainage, rock.hardness, eroded,
              isFinest && left == 0 ? settings.winding : 1, progress);
      resist(land, drainage, eroded, progress);
      // Half steps keep the divides from swinging to and fro.
      land.grid.forEachCell(progress, [&](int cell) {
        rock.heights[cell] = left > 0 ? (rock.heights[cell] + eroded[cell]) / 2 : eroded[cell];
      });
      if (cells <= std::max(128, 2 * first * static_cast<int>(settings.isWide))) {
        holdLargeForms(land, lowest, relief, rock, progress);
      }
    }
  }
  return {std::move(rock.heights), std::move(drainage)};
}

} // namespace curlscape::detail
