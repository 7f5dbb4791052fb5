#include "curlscape/terrain/detail/rivers/uncarved.h"

#include <algorithm>
#include <cmath>

#include <glm/geometric.hpp>

#include "curlscape/terrain/detail/layers/layer_plan.h"
#include "curlscape/terrain/height_field.h"

namespace curlscape::detail {
namespace {

/// A survey that fills the square ends in a cliff just beyond it, unless it is mirrored or an
/// island. No river should see that. This is how far out the land is real.
double surveyedReach(const RiverInputs& inputs) {
  double reach = 0;
  for (std::size_t i = 0; i < inputs.images.size(); ++i) {
    if (const Layer& layer = inputs.land.layers[i];
        inputs.images[i] && !layer.keep && layer.mask == LayerMask::None &&
        layer.beyond == Beyond::Fade && !(inputs.land.sea && layer.base <= inputs.land.seaLevel)) {
      reach = std::max(reach, layer.size * std::min(inputs.images[i]->aspect(), 1.0) / 2 -
                                  std::max(std::abs(layer.center.x), std::abs(layer.center.y)));
    }
  }
  return reach > 0.49 ? reach : HUGE_VAL;
}

/// Calls `sample(x, z, out)` for bands of rows. Beyond `reach`, the land runs on as it is there.
CellValues sampleCells(const CellGrid& grid, double width, double reach, const Progress& progress,
                       const auto& sample) {
  std::vector<float> lines(grid.side);
  for (int i = 0; i < grid.side; ++i) {
    lines[i] = static_cast<float>(
        std::clamp(width * (static_cast<double>(i) / (grid.side & ~1) - 0.5), -reach, reach));
  }
  CellValues values(grid.count());
  parallelFor(lines.size(), mostPatchRows, [&](std::size_t row, std::size_t rows) {
    progress.check();
    sample(lines, std::span(lines).subspan(row, rows),
           std::span(values).subspan(row * lines.size(), rows * lines.size()));
  });
  return values;
}

auto heightSamplerOf(const HeightField& field) {
  return [&field](auto x, auto z, std::span<float> out) { field.sampleGrid(x, z, {out}); };
}

/// In world units.
void sampleLand(const RiverInputs& inputs, const HeightField& field, double width, Uncarved& land,
                const Progress& progress) {
  const double reach = surveyedReach(inputs);
  land.heights = sampleCells(land.grid, width, reach, progress, heightSamplerOf(field));
  if (std::ranges::any_of(inputs.land.layers, standsInRivers)) {
    land.resistance = sampleCells(land.grid, width, reach, progress, [&](auto x, auto z, auto out) {
      field.sampleResistance(x, z, out);
    });
  }
}

/// Each slope is weighted by itself, so that plains do not count. Nor do landforms that resist, or
/// adding one would change every valley.
double typicalSlopeOf(const Uncarved& land) {
  constexpr double mostDiscount = 0.99;
  double total = 0;
  double squares = 0;
  for (int cell = 0; cell < std::ssize(land.heights); ++cell) {
    const double slope = glm::length(glm::dvec2(
        slopeOfCell(land.grid, land.heights, cell % land.grid.side, cell / land.grid.side)));
    const double weight = slope * (1 - mostDiscount * std::sqrt(land.resistanceAt(cell)));
    total += weight;
    squares += weight * slope;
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

} // namespace

glm::vec2 slopeOfCell(const CellGrid& grid, const CellValues& heights, int column, int row) {
  return glm::vec2(heights[grid.index(column + 1, row)] - heights[grid.index(column - 1, row)],
                   heights[grid.index(column, row + 1)] - heights[grid.index(column, row - 1)]) /
         (2 * grid.spacing);
}

Uncarved thinned(const Uncarved& land, int cells) {
  const int stride = land.grid.side / cells;
  Uncarved coarse = {
      {cells + land.grid.side % 2, land.grid.wraps, land.grid.spacing * static_cast<float>(stride)},
      {},
      land.sea};
  for (int row = 0; row < land.grid.side; row += stride) {
    for (int column = 0; column < land.grid.side; column += stride) {
      coarse.heights.push_back(land.heights[row * land.grid.side + column]);
      if (!land.resistance.empty()) {
        coarse.resistance.push_back(land.resistance[row * land.grid.side + column]);
      }
    }
  }
  return coarse;
}

std::optional<LandScale> sampleUncarved(const RiverInputs& inputs, Uncarved& land,
                                        const Progress& progress) {
  SurfaceSettings surface = inputs.land;
  surface.rivers = 0;
  const float amplitude = HeightField(inputs.noise, surface, inputs.images).amplitude();
  for (Layer& layer : surface.layers) {
    layer.opacity *= shareInPass(layer, LayerPass::BeforeRivers);
  }
  const HeightField field(inputs.noise, surface, inputs.images);
  const double width = surface.riverRegion;
  sampleLand(inputs, field, width, land, progress);

  // The scale comes from a coarse grid, which is the same for a draft.
  const auto isLevel = [&](const Uncarved& gauge) {
    return !(typicalSlopeOf(gauge) * width > std::max(1e-6 * std::abs(amplitude), 1e-20));
  };
  Uncarved gauge = thinned(land, 2 * coarsestCells);
  if (width > gaugeWidth) {
    Uncarved middle = {
        {gauge.grid.side, false, static_cast<float>(gaugeWidth / (2 * coarsestCells))}, {}};
    sampleLand(inputs, field, gaugeWidth, middle, progress);
    gauge = isLevel(middle) ? gauge : middle;
  }
  if (amplitude == 0 || isLevel(gauge)) {
    return std::nullopt;
  }
  const double slope = typicalSlopeOf(gauge);
  CellValues sorted = thinned(gauge, coarsestCells).heights;
  std::ranges::sort(sorted);
  const float middle = sorted[sorted.size() / 2];
  const float zoom = zoomFor(sorted, slope);
  land.grid.spacing *= zoom;
  const auto gain = static_cast<float>(zoom / slope);
  land.grid.forEachCell(
      progress, [&](int cell) { land.heights[cell] = (land.heights[cell] - middle) * gain; });
  constexpr double farOff = 1e9;
  land.sea = static_cast<float>(
      surface.sea ? std::clamp((surface.seaLevel - middle) * gain, -farOff, farOff) : -farOff);
  // Land with no edge and no sea drains into a lake at its lowest place.
  constexpr std::size_t landPerLake = 50;
  const bool endsInLake = land.grid.wraps && (sorted[0] - middle) * gain > land.sea;
  land.sea = endsInLake ? (sorted[sorted.size() / landPerLake] - middle) * gain : land.sea;
  return LandScale{zoom, static_cast<float>(slope / zoom / amplitude), middle / amplitude + 0.5F,
                   endsInLake};
}

// Laid on level ground with a height of 1, the kept layers give their own weight.
CellValues keptLayerWeights(const RiverInputs& inputs, const CellGrid& grid,
                            const Progress& progress) {
  SurfaceSettings weights = {.strength = 0, .layers = inputs.land.layers};
  for (Layer& layer : weights.layers) {
    layer.enabled = isKept(layer);
    layer.blend = Blend::Replace;
    layer.base = 1;
    layer.height = 0;
  }
  if (std::ranges::none_of(weights.layers, &Layer::enabled)) {
    return CellValues(grid.count());
  }
  const HeightField field(inputs.noise, weights, inputs.images);
  return sampleCells(grid, inputs.land.riverRegion, HUGE_VAL, progress, heightSamplerOf(field));
}

} // namespace curlscape::detail
