#include "curlscape/export/maps/wind_map.h"

#include <algorithm>

#include <fmt/format.h>
#include <glm/common.hpp>

#include "curlscape/scene/wind.h"

namespace curlscape {
namespace {

VelocityField windFieldOf(Scene& scene, const Terrain& terrain, double seconds) {
  scene.flow.terrain = true;
  return {scene.flow, windTerrainOf(scene, terrain), seconds};
}

/// Chunks near each other share one, and so the bits of their common edge.
glm::dvec2 anchorOf(const Region& region) {
  constexpr double stride = 64;
  return stride * glm::round(region.center / stride);
}

} // namespace

double windHeightOf(const ExportRequest& request, const Scene& scene) {
  constexpr double usualMetres = 10; // Where weather stations measure it.
  return request.height.value_or(usualMetres / scene.surface.metres);
}

WindMapSampler::WindMapSampler(Scene scene, const Terrain& terrain, const ExportRequest& request)
    : anchor_(anchorOf(request.region())),
      field_(
          windFieldOf(scene, terrain, request.time.value_or(0)).shifted({anchor_.x, 0, anchor_.y})),
      height_(windHeightOf(request, scene)) {}

void WindMapSampler::read(std::span<const double> x, std::span<const double> z,
                          const Heights& strip) const {
  std::vector<float> east(strip.value.size()), up(east), north(east), rise(east);
  for (std::size_t i = 0; i < east.size(); ++i) {
    east[i] = static_cast<float>(x[i % x.size()] - anchor_.x);
    up[i] = static_cast<float>(std::max(strip.value[i], field_.land()->seaLevel()) + height_);
    north[i] = static_cast<float>(z[i / x.size()] - anchor_.y);
  }
  field_.sample({east, up, north}, {strip.dx, rise, strip.dz});
}

void WindMapSampler::addWarnings(const Scene& scene, Warnings& warnings) const {
  if (scene.flow.wind.x == 0 && scene.flow.wind.z == 0) {
    warnings.emplace_back("flow.wind is 0, so the map has only the noise's eddies. Try --set "
                          "flow.wind=0.1,0,0 for a wind toward the east.");
  }
  if (height_ > 3 * field_.land()->relief()) {
    warnings.push_back(fmt::format("at a --height of {0:.6g} the land hardly bends the wind. That "
                                   "is in world units, where the "
                                   "square is 1 wide; for metres, give \"{0:.6g} m\".",
                                   height_));
  }
}

} // namespace curlscape
