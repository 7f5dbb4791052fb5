#include "curlscape/viewer/model/layer_site.h"

#include <algorithm>
#include <cmath>

#include <glm/geometric.hpp>
#include <glm/trigonometric.hpp>

#include "curlscape/render/camera.h"
#include "curlscape/scene/setting.h"
#include "curlscape/scene/views.h"
#include "curlscape/viewer/model/typed_number.h"

namespace curlscape::viewer {
namespace {

std::vector<float> heightsInDisc(const HeightField& land, const glm::dvec2& center, double radius) {
  constexpr int count = 48;
  std::vector<float> x(count);
  std::vector<float> z(count);
  for (int i = 0; i < count; ++i) {
    const glm::vec2 point = center + radius * onSpiral(i, count);
    x[i] = point.x;
    z[i] = point.y;
  }
  std::vector<float> heights(count);
  land.sample(x, z, {heights});
  return heights;
}

glm::dvec2 bearingOf(const Camera& camera) {
  return {std::sin(glm::radians(camera.yaw)), std::cos(glm::radians(camera.yaw))};
}

/// How far it is, on the map, to where the middle of the picture meets the land. A camera that
/// looks up counts as level.
double distanceToHills(const HeightField& land, const Camera& camera) {
  constexpr Interval distances{0.1, 0.6};
  constexpr double step = 0.01;
  const glm::dvec3 eye = eyeOf(camera);
  const double fall = std::tan(glm::radians(std::max(camera.pitch, 0.0)));
  double distance = distances.min;
  for (; distance < distances.max; distance += step) {
    const glm::dvec2 point = glm::dvec2(eye.x, eye.z) + distance * bearingOf(camera);
    if (land.sample(point.x, point.y).height > eye.y - fall * distance) {
      break;
    }
  }
  return distance;
}

/// From above, a layer goes where the camera looks. From the ground it goes ahead, in front of the
/// hills that would hide it, at a size that fits the picture.
void aimAtView(const Scene& scene, const HeightField& land, Site& site) {
  constexpr double wholeSquareDistance = 1.8;
  constexpr double highestGroundPitch = 15;
  constexpr double scalePerDistance = 1.6;
  const Camera& camera = activeCamera(scene);
  site.center = {camera.target.x, camera.target.z};
  site.scale = std::clamp(camera.distance / wholeSquareDistance, 0.1, 1.0);
  if (!showsHorizon(scene)) {
    site.center = glm::clamp(site.center, -0.45, 0.45);
  } else if (camera.pitch < highestGroundPitch) {
    const glm::dvec3 eye = eyeOf(camera);
    const double distance = distanceToHills(land, camera);
    site.center = glm::clamp(glm::dvec2(eye.x, eye.z) + distance * bearingOf(camera),
                             layerPlaceLimit.min / 2, layerPlaceLimit.max / 2);
    site.scale = scalePerDistance * distance;
  }
}

/// How badly a disc suits a new layer. The weights were chosen by eye.
double crowdingOf(const Scene& scene, const HeightField& land, const Site& site,
                  const glm::dvec2& center, double radius) {
  constexpr double bodyShare = 0.75; // The rest of a shape's radius is a low skirt.
  double cost = 0;
  for (const Layer& layer : scene.surface.layers) {
    if (layer.enabled && layer.type == LayerType::Shape) {
      const double apart = glm::distance(layer.center, center) / (radius + layer.size / 2);
      // A landform may stand on a massif that is far larger.
      cost += (layer.blend == Blend::Add && layer.size > 3 * radius ? 0 : 8) *
              std::max(1 - apart / bodyShare, 0.0);
    }
  }
  const std::vector<float> heights = heightsInDisc(land, center, bodyShare * radius);
  cost += 1.5 * (std::ranges::max(heights) - std::ranges::min(heights)) / radius;
  if (const std::optional<double> water = site.waterLevel) {
    cost +=
        5 *
        static_cast<double>(std::ranges::count_if(heights, [&](float h) { return h < *water; })) /
        static_cast<double>(heights.size());
  }
  if (showsHorizon(scene)) { // It must stay in the picture, and clear of the camera.
    const glm::dvec3 eye = eyeOf(scene.camera.surface);
    const glm::dvec2 way = center - glm::dvec2(eye.x, eye.z);
    const glm::dvec2 ahead = bearingOf(scene.camera.surface);
    const double aside = std::abs(way.x * ahead.y - way.y * ahead.x) / radius;
    const double nearness = 2 - glm::distance(eye, {center.x, heights[0], center.y}) / radius;
    return cost + 2 * aside * aside + 4 * std::max(nearness, 0.0);
  }
  const double overhang =
      std::max(std::abs(center.x), std::abs(center.y)) + bodyShare * radius - 0.5;
  return cost + 4 * std::max(overhang / radius, 0.0);
}

void findRoom(const Scene& scene, const HeightField& land, double size, Site& site) {
  constexpr int places = 80;
  constexpr double costOfStraying = 0.6;
  constexpr double costOfShrinking = 1.5;
  const Site wanted = site;
  const double reach = (showsHorizon(scene) ? 0.7 : 1.2) * size * wanted.scale;
  double least = HUGE_VAL;
  for (const double share : {1.0, 0.8, 0.6}) {
    for (int i = 0; i < places; ++i) {
      const glm::dvec2 center = wanted.center + reach * onSpiral(i, places);
      const double cost = crowdingOf(scene, land, site, center, share * size * wanted.scale / 2) +
                          costOfStraying * i / places + costOfShrinking * (1 - share);
      if (cost < least) {
        least = cost;
        site.center = {roundedTo(center.x, -3), roundedTo(center.y, -3)};
        site.scale = share * wanted.scale;
      }
    }
  }
}

void measureLand(const HeightField& land, double size, Site& site) {
  constexpr int side = 16;
  site.heights = {HUGE_VAL, -HUGE_VAL};
  for (int i = 0; i < side * side; ++i) {
    const glm::dvec2 point =
        (glm::dvec2(glm::ivec2(i % side, i / side)) + 0.5) / double{side} - 0.5;
    const double height = land.sample(point.x, point.y).height;
    site.heights = {std::min(site.heights.min, height), std::max(site.heights.max, height)};
  }
  std::vector<float> under = heightsInDisc(land, site.center, size * site.scale / 2);
  std::ranges::sort(under);
  measureGround({under.begin(), under.end()}, site);
  site.span = std::abs((land.colorSpan().high - land.colorSpan().low) * land.amplitude());
}

} // namespace

glm::dvec2 onSpiral(int index, int count) {
  constexpr double goldenAngle = 2.39996;
  return std::sqrt(static_cast<double>(index) / count) *
         glm::dvec2(std::cos(index * goldenAngle), std::sin(index * goldenAngle));
}

void measureGround(const std::vector<double>& under, Site& site) {
  site.foot = under[under.size() / 6];
  for (const double height : under) {
    site.ground += height / static_cast<double>(under.size());
  }
  if (site.waterLevel) {
    constexpr double shore = 0.004;
    site.heights.min = std::max(site.heights.min, *site.waterLevel + shore);
    site.heights.max = std::max(site.heights.max, site.heights.min);
    site.ground = std::max(site.ground, site.heights.min);
    site.foot = std::max(site.foot, site.heights.min);
  }
  site.hilltop = std::max(under[under.size() * 9 / 10], site.ground);
}

Site blankSiteIn(const Scene& scene, std::optional<std::size_t> chosenLayer) {
  const std::vector<Layer>& layers = scene.surface.layers;
  Site site = {.heights = {},
               .waterLevel = seaLevelOf(scene),
               .yaw = activeCamera(scene).yaw,
               .seed = static_cast<int>(layers.size()),
               .hasRivers = scene.surface.rivers > 0};
  if (const std::size_t index = chosenLayer.value_or(layers.size());
      index < layers.size() && layers[index].enabled && layers[index].type == LayerType::Shape &&
      layers[index].height != 0) {
    site.landform = layers[index];
  }
  return site;
}

Site siteIn(const Scene& scene, const HeightField& land, double size,
            std::optional<std::size_t> chosenLayer) {
  Site site = blankSiteIn(scene, chosenLayer);
  aimAtView(scene, land, site);
  findRoom(scene, land, size, site);
  measureLand(land, size, site);
  return site;
}

} // namespace curlscape::viewer
