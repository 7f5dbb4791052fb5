#include "curlscape/terrain/rivers.h"

#include <algorithm>
#include <bit>
#include <cmath>
#include <optional>

#include "curlscape/noise/detail/require.h"

namespace curlscape {
namespace {

/// Nothing beyond the grid.
std::optional<glm::vec2> cellsFromCorner(const Rivers& rivers, const glm::dvec2& point) {
  glm::dvec2 share = point / rivers.width + 0.5;
  share = rivers.grid.wraps ? glm::fract(share) : share;
  const bool isInside = share.x >= 0 && share.x <= 1 && share.y >= 0 && share.y <= 1;
  return isInside ? std::optional<glm::vec2>(share * static_cast<double>(rivers.lift.size.x - 1))
                  : std::nullopt;
}

} // namespace

float Rivers::wetnessAt(const glm::dvec2& point) const {
  constexpr float driest = 0.003F;
  constexpr float wettest = 0.25F;
  const auto at = cellsFromCorner(*this, point);
  const float root =
      at ? detail::readBetweenCells(grid, *at, [&](int cell) { return catchment[cell]; }) : 0;
  return std::log(std::clamp(root, driest, wettest) / driest) / std::log(wettest / driest);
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
  const glm::ivec2 cell = at.value_or(glm::vec2(0)) + 0.5F;
  return at && !lakes.empty() ? lakes[grid.index(cell.x, cell.y)] : NAN;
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
    if (surface.layers[i].enabled && surface.layers[i].opacity > 0) {
      land.layers.emplace_back(surface.layers[i]).name.clear();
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
