// Runs the stages of valleys.h on the land, and turns the result into splines.

#include <algorithm>
#include <cmath>

#include <glm/geometric.hpp>

#include "curlscape/noise/detail/require.h"
#include "curlscape/terrain/detail/rivers/carving_map.h"
#include "curlscape/terrain/detail/rivers/valleys.h"
#include "curlscape/terrain/detail/vertex_rows.h"

namespace curlscape {
namespace {

using detail::CellGrid;
using detail::CellValues;

namespace finish {
constexpr float gullyDepth = 0.6F;
constexpr float halfGullySlope = 1.0F;
constexpr float bedRoot = 0.02F; ///< The root of the area that a bed with no gullies drains.
constexpr float steeringRadius = 0.003F;
constexpr float crestSharpening = 0.5F;
} // namespace finish

/// What each doubling of the grid multiplies these by, fitted to the presets that have rivers.
namespace draft {
constexpr float winding = 1.03F;
constexpr float catchment = 0.6F;
constexpr float gullySlope = 1.7F;
} // namespace draft

/// For a wide region.
namespace coarse {
constexpr Interval cellsThatLoseRivers{0.08, 0.16}; ///< One valley is as wide as the hills.
constexpr float riverCells = 60; ///< The least that a stream with a valley of its own drains.
constexpr float valleyGain = 3;
} // namespace coarse

/// North row first, as an image is.
HeightImage::Level splineOf(const CellGrid& grid, const Progress& progress, const auto& valueOf) {
  constexpr int border = HeightImage::border;
  HeightImage::Level spline = {glm::ivec2(grid.side | 1)};
  spline.coefficients.resize(HeightImage::capacityFor(spline.size));
  parallelFor(spline.stride(), 32, [&](std::size_t first, std::size_t rows) {
    progress.check();
    for (int row = static_cast<int>(first) - border; row < static_cast<int>(first + rows) - border;
         ++row) {
      float* out = &spline.coefficients[spline.index(0, row)];
      const int start = grid.index(0, spline.size.y - 1 - row);
      for (int column = -border; column < spline.size.x + border; ++column) {
        out[column] = valueOf(start + grid.line(column));
      }
    }
  });
  return spline;
}

class RiverSolver {
public:
  RiverSolver(const RiverInputs& inputs, const Progress& progress)
      : inputs_(inputs), progress_(progress) {
    const int cells = settings_.riverGrid - 1;
    rivers_.width = settings_.riverRegion;
    rivers_.grid = land_.grid = {cells + (inputs.noise.seamless ? 0 : 1), inputs.noise.seamless,
                                 static_cast<float>(rivers_.width / cells)};
  }

  SharedRivers solve() {
    const auto scale = detail::sampleUncarved(inputs_, land_, progress_);
    if (!scale) {
      return nullptr;
    }
    scale_ = *scale;
    const float zoom = scale_.zoom;
    rivers_.slope = std::abs(scale_.levelsPerHeight) * zoom;

    const detail::ValleySettings valley = {
        static_cast<float>(std::clamp(settings_.rivers, 0.0, 1.0)),
        static_cast<float>(settings_.riverSlope),
        static_cast<float>(settings_.riverFloors),
        static_cast<std::uint32_t>(inputs_.noise.seed),
        madeUp(draft::winding),
        rivers_.width > detail::gaugeWidth};
    valleys_ = detail::carveValleys(land_, valley, progress_);
    const detail::Channels channels = detail::findChannels(grid(), valleys_.drainage);
    detail::laySediment(land_, valley, channels, valleys_, progress_);
    findLakes();
    weighValleys();
    rivers_.reaches = detail::traceReaches(grid(), hidden_, valleys_.drainage, channels,
                                           static_cast<float>(riverOnset(settings_)));
    for (Reach& reach : rivers_.reaches) {
      reach = {reach.from / zoom, reach.to / zoom, reach.area / (zoom * zoom), reach.width / zoom};
    }
    traceWater();
    makeSplines();
    rivers_.carving = std::make_shared<detail::CarvingMap>(rivers_);
    return std::make_shared<const Rivers>(std::move(rivers_));
  }

private:
  [[nodiscard]] const CellGrid& grid() const { return land_.grid; }
  /// 1, unless this is a draft.
  [[nodiscard]] float madeUp(float perDoubling) const {
    return std::pow(perDoubling, static_cast<float>(inputs_.skippedDoublings));
  }
  [[nodiscard]] float levelOf(float height) const { return scale_.levelOf(height); }

  [[nodiscard]] float coarsenessBetween(Interval cells) const {
    return static_cast<float>(detail::coarsenessOf(rivers_.width, grid().spacing, cells));
  }

  /// A coarse grid flattens the hills between its rivers, so there the uncarved land stays. This is
  /// the share that is left to the valleys. It is empty if that is all.
  [[nodiscard]] CellValues resolvedShares() const {
    const float uplands = coarsenessBetween(detail::cellsThatLoseHills);
    if (uplands == 0) {
      return {};
    }
    CellValues shares(grid().count());
    grid().forEachCell(progress_, [&](int cell) {
      const bool isFilled = valleys_.heights[cell] > land_.heights[cell];
      shares[cell] =
          valleys_.drainage.area[cell] >= coarse::riverCells || isFilled || isUnderWater(cell) ? 1
                                                                                               : 0;
    });
    blurCells(grid(), shares, 1, progress_);
    const float rivers = 1 - coarsenessBetween(coarse::cellsThatLoseRivers);
    grid().forEachCell(progress_, [&](int cell) {
      shares[cell] =
          rivers * std::lerp(1.0F, std::min(coarse::valleyGain * shares[cell], 1.0F), uplands);
    });
    return shares;
  }

  /// The valleys fade out toward the edge, and on landforms that resist them.
  void weighValleys() {
    constexpr float fadesFrom = 0.81F; // Of half the width: just beyond the square, by default.
    const float half = static_cast<float>(grid().side - 1) / 2;
    CellValues inside(grid().side, 1);
    for (int i = 0; !grid().wraps && i < grid().side; ++i) {
      inside[i] =
          1 - glm::smoothstep(fadesFrom * half, half - 3, std::abs(static_cast<float>(i) - half));
    }
    carved_ = resolvedShares();
    carved_.resize(grid().count(), 1);
    hidden_ = detail::keptLayerWeights(inputs_, grid(), progress_);
    grid().forEachRow(progress_, [&](int row) {
      for (int column = 0, cell = row * grid().side; column < grid().side; ++column, ++cell) {
        carved_[cell] *= inside[row] * inside[column] * (1 - land_.firmnessAt(cell));
        hidden_[cell] = 1 - carved_[cell] * (1 - std::clamp(hidden_[cell], 0.0F, 1.0F));
      }
    });
  }

  void findLakes() {
    CellValues& lakes = rivers_.lakes;
    if (settings_.lakes > 0) {
      lakes = detail::digLakes(land_, static_cast<float>(std::min(settings_.lakes, 1.0)), valleys_,
                               progress_);
    }
    if (scale_.endsInLake) {
      lakes.resize(grid().count(), -HUGE_VALF);
      grid().forEachCell(progress_, [&](int cell) {
        lakes[cell] = land_.heights[cell] <= land_.sea ? land_.sea : lakes[cell];
      });
    }
  }

  [[nodiscard]] bool isUnderWater(int cell) const {
    return land_.heights[cell] <= land_.sea ||
           (!rivers_.lakes.empty() && rivers_.lakes[cell] > valleys_.heights[cell]);
  }

  void traceWater() {
    constexpr float hillsideCurrent = 0.35F;
    const detail::Drainage& drainage = valleys_.drainage;
    CellValues& catchment = rivers_.catchment = CellValues(grid().count());
    rivers_.currents.resize(grid().count());
    const float share = madeUp(draft::catchment);
    grid().forEachCell(progress_, [&](int cell) {
      const float root = std::sqrt(drainage.area[cell]) * grid().spacing;
      const float carved = 1 - hidden_[cell];
      catchment[cell] = carved * share * (isUnderWater(cell) ? 1 : root);
      const glm::vec2 way = stepDownstream(grid(), drainage, cell) +
                            stepDownstream(grid(), drainage, drainage.receiver[cell]);
      const float speed =
          std::clamp(std::max(root / std::sqrt(detail::springArea), valleys_.floor[cell]),
                     hillsideCurrent, 1.0F);
      rivers_.currents[cell] = way * (127 * speed * carved / std::max(glm::length(way), 1.0F));
    });
    blurCells(grid(), catchment, 1, progress_);
    valleys_.drainage = {};
  }

  /// Gullies keep to the slopes: on a floor or a stream's bed they would dam it.
  CellValues gullyShares(const CellValues& broad) {
    CellValues shares(grid().count());
    const float halfSlope = finish::halfGullySlope / madeUp(draft::gullySlope);
    grid().forEachRow(progress_, [&](int row) {
      for (int column = 0; column < grid().side; ++column) {
        const int cell = row * grid().side + column;
        const glm::vec2 slope = slopeOfCell(grid(), broad, column, row) / halfSlope;
        const float steepness = glm::dot(slope, slope);
        const float bed = std::min(rivers_.catchment[cell] / finish::bedRoot, 1.0F);
        shares[cell] = finish::gullyDepth * steepness / (steepness + 1) *
                       (1 - valleys_.floor[cell]) * (1 - bed * bed);
      }
    });
    return shares;
  }

  void makeSplines() {
    CellValues& heights = valleys_.heights;
    const CellValues broad = smoothedCells(grid(), heights, finish::steeringRadius, progress_);
    const CellValues shares = gullyShares(broad);
    rivers_.cut = splineOf(grid(), progress_, [&](int cell) { return shares[cell]; });
    if (!rivers_.lakes.empty()) {
      rivers_.lakes = detail::withShores(grid(), heights, rivers_.lakes, progress_);
      const bool isWhole =
          riverOnset(settings_) == 1 && coarsenessBetween(coarse::cellsThatLoseRivers) == 0;
      grid().forEachCell(progress_, [&](int cell) {
        float& level = rivers_.lakes[cell];
        const bool isInRegion = carved_[cell] > 0 || land_.firmnessAt(cell) == 1;
        level = isWhole && std::isfinite(level) && isInRegion ? levelOf(level) : NAN;
      });
    }
    // A spline rounds its coefficients off. Crests get that back; beds would turn into rows of
    // pits.
    CellValues rounded = heights;
    blurCells(grid(), rounded, 1, progress_);
    grid().forEachCell(progress_, [&](int cell) {
      heights[cell] = levelOf(heights[cell] + finish::crestSharpening *
                                                  std::max(heights[cell] - rounded[cell], 0.0F));
    });

    const auto onset = static_cast<float>(riverOnset(settings_));
    const auto carved = [&](int cell) { return onset * carved_[cell]; };
    rivers_.kept = splineOf(grid(), progress_, [&](int cell) { return 1 - carved(cell); });
    rivers_.lift =
        splineOf(grid(), progress_, [&](int cell) { return carved(cell) * heights[cell]; });
    rivers_.steering =
        splineOf(grid(), progress_, [&](int cell) { return carved(cell) * levelOf(broad[cell]); });
    rivers_.levels = detail::extremes(heights);
  }

  const RiverInputs& inputs_;
  const SurfaceSettings& settings_ = inputs_.land;
  const Progress& progress_;
  detail::Uncarved land_;
  detail::Valleys valleys_;
  Rivers rivers_;
  CellValues carved_; ///< The share of the valleys in the land.
  CellValues hidden_; ///< How far the rest, or a kept layer, hides the water.
  detail::LandScale scale_;
};

} // namespace

SharedRivers solveRivers(const RiverInputs& inputs, const Progress& progress) {
  const SurfaceSettings& land = inputs.land;
  if (land.rivers <= 0) {
    return nullptr;
  }
  detail::require(std::isfinite(land.rivers + land.riverSlope + land.riverFloors +
                                land.riverRegion + land.lakes + land.seaLevel) &&
                      land.riverSlope > 0 && land.riverRegion > 0 && land.riverFloors >= 0,
                  "curlscape::solveRivers takes finite settings, a positive slope and region, and "
                  "floors of 0 or more");
  return RiverSolver(inputs, progress).solve();
}

} // namespace curlscape
