// Samples the land, runs the stages of valleys.h on it, and turns the result into splines.

#include <algorithm>
#include <cmath>

#include <glm/geometric.hpp>

#include "curlscape/noise/detail/require.h"
#include "curlscape/terrain/detail/layers/layer_plan.h"
#include "curlscape/terrain/detail/rivers/valleys.h"
#include "curlscape/terrain/detail/vertex_rows.h"
#include "curlscape/terrain/height_field.h"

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

/// A survey that fills the square ends in a cliff just beyond it, which no river should see. This
/// is how far out the land is real.
double surveyedReach(const RiverInputs& inputs) {
  double reach = 0;
  for (std::size_t i = 0; i < inputs.images.size(); ++i) {
    if (const Layer& layer = inputs.land.layers[i];
        inputs.images[i] && !layer.keep && layer.mask == LayerMask::None) {
      reach = std::max(reach, layer.size * std::min(inputs.images[i]->aspect(), 1.0) / 2 -
                                  std::max(std::abs(layer.center.x), std::abs(layer.center.y)));
    }
  }
  return reach > 0.49 ? reach : HUGE_VAL;
}

/// Beyond `reach`, the land runs on as it is there.
CellValues sampleCells(const HeightField& field, const CellGrid& grid, double width, double reach,
                       const Progress& progress) {
  std::vector<float> lines(grid.side);
  for (int i = 0; i < grid.side; ++i) {
    lines[i] = static_cast<float>(
        std::clamp(width * (static_cast<double>(i) / (grid.side & ~1) - 0.5), -reach, reach));
  }
  CellValues heights(grid.count());
  parallelFor(lines.size(), detail::mostPatchRows, [&](std::size_t row, std::size_t rows) {
    progress.check();
    field.sampleGrid(lines, std::span(lines).subspan(row, rows),
                     {std::span(heights).subspan(row * lines.size(), rows * lines.size())});
  });
  return heights;
}

glm::vec2 slopeOfCell(const CellGrid& grid, const CellValues& heights, int column, int row) {
  return glm::vec2(heights[grid.index(column + 1, row)] - heights[grid.index(column - 1, row)],
                   heights[grid.index(column, row + 1)] - heights[grid.index(column, row - 1)]) /
         (2 * grid.spacing);
}

/// Each slope is weighted by itself, so that plains do not count.
double typicalSlopeOf(const detail::Uncarved& land) {
  double total = 0;
  double squares = 0;
  for (int cell = 0; cell < std::ssize(land.heights); ++cell) {
    const double slope = glm::length(glm::dvec2(
        slopeOfCell(land.grid, land.heights, cell % land.grid.side, cell / land.grid.side)));
    total += slope;
    squares += slope * slope;
  }
  return total > 0 ? squares / total : 0;
}

/// Valleys must be smaller than the hills, or they would wipe them out. Land with small hills is
/// therefore solved as if it were larger.
float zoomFor(const CellValues& sortedHeights, double slope) {
  constexpr double usualHillside = 0.27;
  constexpr double mostZoom = 6;
  const std::size_t few = sortedHeights.size() / 50;
  const double hillside =
      (sortedHeights[sortedHeights.size() - 1 - few] - sortedHeights[few]) / slope;
  return static_cast<float>(std::clamp(usualHillside / std::max(hillside, 1e-9), 1.0, mostZoom));
}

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
    if (!sampleLand()) {
      return nullptr;
    }

    const detail::ValleySettings valley = {
        static_cast<float>(std::clamp(settings_.rivers, 0.0, 1.0)),
        static_cast<float>(settings_.riverSlope), static_cast<float>(settings_.riverFloors),
        static_cast<std::uint32_t>(inputs_.noise.seed), madeUp(draft::winding)};
    valleys_ = detail::carveValleys(land_, valley, progress_);
    const detail::Channels channels = detail::findChannels(grid(), valleys_.drainage);
    detail::laySediment(land_, valley, channels, valleys_, progress_);
    findLakes();
    fadeTowardEdge();
    rivers_.reaches = detail::traceReaches(grid(), hidden_, valleys_.drainage, channels,
                                           static_cast<float>(riverOnset(settings_)));
    for (Reach& reach : rivers_.reaches) {
      reach = {reach.from / zoom_, reach.to / zoom_, reach.area / (zoom_ * zoom_),
               reach.width / zoom_};
    }
    traceWater();
    makeSplines();
    return std::make_shared<const Rivers>(std::move(rivers_));
  }

private:
  [[nodiscard]] const CellGrid& grid() const { return land_.grid; }
  /// 1, unless this is a draft.
  [[nodiscard]] float madeUp(float perDoubling) const {
    return std::pow(perDoubling, static_cast<float>(inputs_.skippedDoublings));
  }
  [[nodiscard]] float levelOf(float height) const {
    return height * levelsPerHeight_ + middleLevel_;
  }

  /// False if it is level. Its scale comes from a coarse grid, which every finer one contains.
  bool sampleLand() {
    SurfaceSettings uncarved = settings_;
    uncarved.rivers = 0;
    const float amplitude = HeightField(inputs_.noise, uncarved, inputs_.images).amplitude();
    for (Layer& layer : uncarved.layers) {
      layer.enabled = !detail::isKept(layer);
    }
    const HeightField field(inputs_.noise, uncarved, inputs_.images);
    land_.heights = sampleCells(field, grid(), rivers_.width, surveyedReach(inputs_), progress_);
    const double slope = typicalSlopeOf(thinned(land_, 2 * detail::coarsestCells));
    if (amplitude == 0 || !(slope * rivers_.width > std::max(1e-6 * std::abs(amplitude), 1e-20))) {
      return false;
    }
    CellValues sorted = thinned(land_, detail::coarsestCells).heights;
    std::ranges::sort(sorted);
    const float middle = sorted[sorted.size() / 2];
    zoom_ = zoomFor(sorted, slope);
    land_.grid.spacing *= zoom_;
    const auto gain = static_cast<float>(zoom_ / slope);
    grid().forEachCell(
        progress_, [&](int cell) { land_.heights[cell] = (land_.heights[cell] - middle) * gain; });
    constexpr double farOff = 1e9;
    land_.sea = static_cast<float>(
        settings_.sea ? std::clamp((settings_.seaLevel - middle) * gain, -farOff, farOff)
                      : -farOff);
    // Land with no edge and no sea drains into a lake at its lowest place.
    constexpr std::size_t landPerLake = 50;
    endsInLake_ = grid().wraps && (sorted[0] - middle) * gain > land_.sea;
    land_.sea = endsInLake_ ? (sorted[sorted.size() / landPerLake] - middle) * gain : land_.sea;
    levelsPerHeight_ = static_cast<float>(slope / zoom_ / amplitude);
    middleLevel_ = middle / amplitude + 0.5F;
    rivers_.slope = std::abs(levelsPerHeight_) * zoom_;
    return true;
  }

  /// Laid on level ground with a height of 1, the kept layers give their own weight.
  CellValues keptLayerWeights() {
    SurfaceSettings weights = {.strength = 0, .layers = settings_.layers};
    for (Layer& layer : weights.layers) {
      layer.enabled = detail::isKept(layer);
      layer.blend = Blend::Replace;
      layer.base = 1;
      layer.height = 0;
    }
    return std::ranges::any_of(weights.layers, &Layer::enabled)
               ? sampleCells(HeightField(inputs_.noise, weights, inputs_.images), grid(),
                             rivers_.width, HUGE_VAL, progress_)
               : CellValues(grid().count());
  }

  void fadeTowardEdge() {
    constexpr float fadesFrom = 0.81F; // Of half the width: just beyond the square, by default.
    const float half = static_cast<float>(grid().side - 1) / 2;
    CellValues inside(grid().side, 1);
    for (int i = 0; !grid().wraps && i < grid().side; ++i) {
      inside[i] =
          1 - glm::smoothstep(fadesFrom * half, half - 3, std::abs(static_cast<float>(i) - half));
    }
    carved_.resize(grid().count());
    hidden_ = keptLayerWeights();
    grid().forEachRow(progress_, [&](int row) {
      for (int column = 0, cell = row * grid().side; column < grid().side; ++column, ++cell) {
        carved_[cell] = inside[row] * inside[column];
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
    if (endsInLake_) {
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
      const bool isWhole = riverOnset(settings_) == 1;
      grid().forEachCell(progress_, [&](int cell) {
        float& level = rivers_.lakes[cell];
        level = isWhole && std::isfinite(level) && carved_[cell] > 0 ? levelOf(level) : NAN;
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
  CellValues carved_; ///< The share of the valleys in the land. It fades toward the edge.
  CellValues hidden_; ///< How far that, or a kept layer, hides the water.
  float zoom_ = 1;    ///< The solver's lengths, over the world's.
  float levelsPerHeight_ = 1;
  float middleLevel_ = 0;
  bool endsInLake_ = false;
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
