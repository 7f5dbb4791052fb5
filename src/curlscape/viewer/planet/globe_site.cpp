#include "curlscape/viewer/planet/globe_site.h"

#include <algorithm>

#include "curlscape/pipeline/lighting/sun.h"
#include "curlscape/render/camera.h"
#include "curlscape/scene/planet.h"
#include "curlscape/scene/views.h"
#include "curlscape/viewer/model/typed_number.h"

namespace curlscape::viewer {
namespace {

/// Sorted, and the lowest first.
std::vector<double> heightsAbout(const SphereField& land, const glm::dvec2& center, double radius) {
  constexpr int count = 24;
  const LayerChart chart(center);
  std::vector<double> heights(count);
  for (int i = 0; i < count; ++i) {
    heights[i] = land.sample(chart.direction(radius * onSpiral(i, count))).height;
  }
  std::ranges::sort(heights);
  return heights;
}

/// The weights were chosen by eye.
glm::dvec2 roomOnGlobe(const Scene& scene, const SphereField& land, double radius, double reach) {
  constexpr int places = 48;
  const LayerChart view(placeOnMap(eyeOf(scene.camera.surface)));
  std::pair best(HUGE_VAL, glm::dvec2(0));
  for (int i = 0; i < places; ++i) {
    const glm::dvec3 up = view.direction(reach * onSpiral(i, places));
    const std::vector<double> heights = heightsAbout(land, placeOnMap(up), radius);
    const auto drowned = std::ranges::lower_bound(heights, seaLevelOf(scene).value_or(-HUGE_VAL));
    double cost =
        1.0 * i / places + 2 * std::max(0.3 - glm::dot(up, glm::dvec3(toSunOf(scene.light))), 0.0) +
        2.0 * static_cast<double>(drowned - heights.begin()) / static_cast<double>(heights.size());
    for (const Layer& layer : scene.surface.layers) {
      const double apart =
          glm::distance(directionOnMap(layer.center), up) / (radius + layer.size / 2);
      cost += layer.type == LayerType::Shape ? 8 * std::max(0.75 - apart, 0.0) : 0;
    }
    best = cost < best.first ? std::pair(cost, placeOnMap(up)) : best;
  }
  return {roundedTo(best.second.x, -4), roundedTo(best.second.y, -4)};
}

} // namespace

LayerChart::LayerChart(const glm::dvec2& center)
    : east(compassOnMap(center)[0]), north(compassOnMap(center)[1]), up(directionOnMap(center)) {}

glm::dvec3 LayerChart::direction(const glm::dvec2& offset) const {
  return glm::normalize(offset.x * east + offset.y * north +
                        (1 - glm::dot(offset, offset) / 4) * up);
}

glm::dvec2 LayerChart::offset(const glm::dvec3& point) const {
  const glm::dvec3 unit = glm::normalize(point);
  return 2.0 * glm::dvec2(glm::dot(unit, east), glm::dot(unit, north)) /
         std::max(1 + glm::dot(unit, up), 0.01);
}

bool fitsSphere(const LayerRecipe& recipe) {
  return curlscape::fitsSphere(recipe.make({.heights = {0, 1}}, recipe.size));
}

Layer layerOnGlobe(const LayerRecipe& recipe, const Scene& scene,
                   std::optional<std::size_t> chosenLayer) {
  constexpr double wholeGlobeAltitude = 2.5;
  constexpr double flattening = 0.45; // On the square a landform stands taller than suits a planet.
  const SphereField land = sphereLandOf(scene);
  const double nearness =
      std::clamp((glm::length(eyeOf(scene.camera.surface)) - 1) / wholeGlobeAltitude, 0.05, 1.0);
  const double radius = recipe.size * nearness / 2;
  Site site = blankSiteIn(scene, chosenLayer);
  site.hasRivers = false;
  site.scale = flattening * nearness;
  site.center = roomOnGlobe(scene, land, radius, 0.6 * nearness);
  site.heights = land.surveyHeights();
  site.span = std::abs((land.colorSpan().high - land.colorSpan().low) * land.amplitude());
  measureGround(heightsAbout(land, site.center, radius), site);
  return recipe.make(site, recipe.size / flattening);
}

} // namespace curlscape::viewer
