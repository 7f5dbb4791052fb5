#include "curlscape/terrain/rivers.h"

#include <algorithm>
#include <bit>
#include <cmath>
#include <optional>

#include "curlscape/noise/detail/require.h"
#include "curlscape/terrain/detail/layers/layer_plan.h"

namespace curlscape {
namespace {

/// Along either axis. It is negative beyond the grid.
float cellsFromEdge(const Rivers& rivers, double coordinate) {
  double share = coordinate / rivers.width + 0.5;
  share = rivers.grid.wraps ? glm::fract(share) : share;
  return share >= 0 && share <= 1 ? static_cast<float>(share * (rivers.lift.size.x - 1)) : -1;
}

std::vector<float> cellsFromEdge(const Rivers& rivers, std::span<const double> coordinates) {
  std::vector<float> cells(coordinates.size());
  std::ranges::transform(coordinates, cells.begin(),
                         [&](double at) { return cellsFromEdge(rivers, at); });
  return cells;
}

/// Nothing beyond the grid.
std::optional<glm::vec2> cellsFromCorner(const Rivers& rivers, const glm::dvec2& point) {
  const glm::vec2 at(cellsFromEdge(rivers, point.x), cellsFromEdge(rivers, point.y));
  return at.x >= 0 && at.y >= 0 ? std::optional(at) : std::nullopt;
}

/// From the square root of the area drained.
float wetnessOf(float root) {
  constexpr float driest = 0.003F;
  constexpr float wettest = 0.25F;
  return root > driest ? std::log(std::min(root, wettest) / driest) / std::log(wettest / driest)
                       : 0;
}

int nearestLine(const detail::CellGrid& grid, float cells) {
  const float raised = cells + 0.5F;
  return grid.line(static_cast<int>(raised));
}

} // namespace

float Rivers::wetnessAt(const glm::dvec2& point) const {
  const auto at = cellsFromCorner(*this, point);
  return at ? wetnessOf(
                  detail::readBetweenCells(grid, *at, [&](int cell) { return catchment[cell]; }))
            : 0;
}

std::vector<float> Rivers::sampleWetness(std::span<const double> x,
                                         std::span<const double> z) const {
  const std::vector<float> columns = cellsFromEdge(*this, x);
  const auto readLine = [&](int row, std::vector<float>& line) {
    const float* cells = &catchment[grid.index(0, row)];
    std::ranges::transform(columns, line.begin(), [&](float at) {
      const auto west = static_cast<int>(at);
      const float onward = at - static_cast<float>(west);
      return at < 0 ? 0
                    : cells[grid.line(west)] * (1 - onward) + cells[grid.line(west + 1)] * onward;
    });
  };
  std::vector<float> wetness(x.size() * z.size());
  std::vector<float> south(x.size());
  std::vector<float> north(x.size());
  int readRow = -1;
  for (std::size_t row = 0; row < z.size(); ++row) {
    const float at = cellsFromEdge(*this, z[row]);
    if (at < 0) {
      continue;
    }
    if (readRow != static_cast<int>(at)) {
      readRow = static_cast<int>(at);
      readLine(readRow, south);
      readLine(readRow + 1, north);
    }
    const float onward = at - static_cast<float>(readRow);
    for (std::size_t i = 0; i < x.size(); ++i) {
      wetness[row * x.size() + i] = wetnessOf(south[i] * (1 - onward) + north[i] * onward);
    }
  }
  return wetness;
}

glm::vec2 Rivers::currentAt(const glm::dvec2& point) const {
  const auto at = cellsFromCorner(*this, point);
  return at ? detail::readBetweenCells(grid, *at,
                                       [&](int cell) { return glm::vec2(currents[cell]); }) /
                  127.0F
            : glm::vec2(0);
}

float Rivers::lakeAt(const glm::dvec2& point) const {
  const auto at = cellsFromCorner(*this, point);
  return at && !lakes.empty()
             ? lakes[grid.index(nearestLine(grid, at->x), nearestLine(grid, at->y))]
             : NAN;
}

std::vector<float> Rivers::sampleLakes(std::span<const double> x, std::span<const double> z) const {
  std::vector<int> columns(x.size());
  std::ranges::transform(cellsFromEdge(*this, x), columns.begin(),
                         [&](float at) { return at < 0 ? -1 : nearestLine(grid, at); });
  std::vector<float> found(x.size() * z.size(), NAN);
  for (std::size_t row = 0; !lakes.empty() && row < z.size(); ++row) {
    if (const float at = cellsFromEdge(*this, z[row]); at >= 0) {
      const float* cells = &lakes[grid.index(0, nearestLine(grid, at))];
      std::ranges::transform(columns, &found[row * x.size()],
                             [&](int column) { return column < 0 ? NAN : cells[column]; });
    }
  }
  return found;
}

RiverInputs::RiverInputs(const NoiseSettings& noiseSettings, const SurfaceSettings& surface,
                         std::span<const SharedHeightImage> layerImages)
    : noise(noiseSettings),
      land{.strength = surface.strength / (surface.damping ? noise.frequency : 1),
           .slopeDamping = surface.slopeDamping,
           .island = surface.island,
           .rivers = surface.rivers,
           .riverGrid = static_cast<int>(std::bit_ceil(
                            std::clamp(surface.riverGrid, minRiverGrid, maxRiverGrid) - 1U)) +
                        1,
           .riverSlope = surface.riverSlope,
           .riverFloors = surface.riverFloors,
           .riverRegion = noise.seamless ? 1 : surface.riverRegion,
           .lakes = surface.lakes,
           .sea = surface.sea,
           .seaLevel = surface.sea ? surface.seaLevel : 0} {
  detail::require(layerImages.empty() || layerImages.size() == surface.layers.size(),
                  "curlscape::RiverInputs takes no images, or an entry for each layer");
  for (std::size_t i = 0; i < surface.layers.size(); ++i) {
    if (const Layer& layer = surface.layers[i];
        layer.enabled && layer.opacity > 0 &&
        detail::shareInPass(layer, detail::LayerPass::AfterRivers) < 1) {
      land.layers.emplace_back(layer).name.clear();
      land.layers.back().material.clear();
      if (!layerImages.empty()) {
        images.push_back(layerImages[i]);
      }
    }
  }
  // Layers and the sea do not grow with the noise. Without them, only its sign counts.
  if (const double scale = std::abs(land.strength); land.layers.empty() && scale > 0) {
    land.strength /= scale;
    land.seaLevel /= scale;
  }
}

double riverOnset(const SurfaceSettings& surface) {
  constexpr double whole = 0.25;
  return glm::smoothstep(0.0, whole, surface.rivers);
}

} // namespace curlscape
