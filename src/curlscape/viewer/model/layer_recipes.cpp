#include "curlscape/viewer/model/layer_recipes.h"

#include <algorithm>
#include <cmath>

#include <glm/common.hpp>
#include <glm/geometric.hpp>

#include "curlscape/elevation/elevation.h"
#include "curlscape/scene/setting.h"
#include "curlscape/viewer/model/typed_number.h"

namespace curlscape::viewer {
namespace {

double layerLength(double length) {
  return std::clamp(roundedTo(length, -3), layerHeightLimit.min, layerHeightLimit.max);
}

/// `size` and `height` are for a view of the whole square.
Layer shapeAt(const Site& site, Shape shape, double size, double height, Blend blend) {
  return {.center = site.center,
          .size = layerLength(size * site.scale),
          .height = layerLength(height * site.scale),
          .base = blend == Blend::Add ? 0 : layerLength(site.ground),
          .blend = blend,
          .shape = shape,
          .seed = site.seed,
          .keep = shape == Shape::Flat};
}

/// A landform that replaces the land must still stand above the hills round it.
Layer summitAt(const Site& site, Shape shape, double size, double height) {
  const double hills = std::clamp(site.heights.max - site.ground, 0.0, height);
  return shapeAt(site, shape, size, height + hills / 2, Blend::Replace);
}

Layer craterAt(const Site& site) {
  Layer layer = shapeAt(site, Shape::Crater, 0.55, 0.07, Blend::Replace);
  layer.base = layerLength(layer.base - craterSurround * layer.height);
  return layer;
}

Layer pathAt(const Site& site, const char* name, double width, double height, Blend blend) {
  return {.type = LayerType::Line,
          .name = name,
          .height = layerLength(height * site.scale),
          .blend = blend,
          .seed = site.seed,
          .width = layerLength(width * site.scale),
          .keep = blend == Blend::Replace};
}

NoiseSettings layerNoise(const Site& site, double frequency) {
  return {.type = NoiseType::Simplex,
          .dimensions = 2,
          .seed = site.seed + 1,
          .frequency = frequency,
          .octaves = 3,
          .persistence = 0.4,
          .decorrelate = true};
}

/// On the camera's side, so that the land rises behind it.
Layer plainAt(const Site& site) {
  constexpr double askew = 150;
  return {.type = LayerType::Noise,
          .name = "Plain",
          .angle = std::round(std::remainder(site.yaw + askew, 360)),
          .height = 0.012,
          .base = layerLength(std::lerp(site.heights.min, site.heights.max, 0.1)),
          .blend = Blend::Replace,
          .mask = LayerMask::Side,
          .feather = 0.9,
          .noise = layerNoise(site, 4)};
}

constexpr LayerRecipe recipes[] = {
    {"Mountain", "A peak with spurs.",
     [](const Site& s) { return shapeAt(s, Shape::Mountain, 0.8, 0.18, Blend::Add); }},
    {"Hill", "A round top. With a height below 0, it is a basin.",
     [](const Site& s) { return shapeAt(s, Shape::Hill, 0.55, 0.07, Blend::Add); }},
    {"Volcano", "A cone with a crater.",
     [](const Site& s) { return summitAt(s, Shape::Volcano, 1, 0.16); }},
    {"Crater", "A bowl with a raised rim.", craterAt},
    {"Mesa", "A level top, a cliff and scree.",
     [](const Site& s) { return summitAt(s, Shape::Mesa, 0.9, 0.075); }},
    {"Flat", "A level patch, as for a town.",
     [](const Site& s) { return shapeAt(s, Shape::Flat, 0.5, 0, Blend::Replace); }},
    {"Plain", "Lowland on one side of a line.", plainAt},
    {"Ridge", "A range along a line. Draw it by clicking on the land.",
     [](const Site& s) { return pathAt(s, "Ridge", 0.4, 0.1, Blend::Add); }},
    {"Valley", "A valley along a line. Draw it by clicking on the land.",
     [](const Site& s) { return pathAt(s, "Valley", 0.25, -0.06, Blend::Add); }},
    {"Road", "A level strip. Draw it by clicking on the land.",
     [](const Site& s) { return pathAt(s, "Road", 0.04, 0, Blend::Replace); }},
    {"Terrace", "Cuts the land beneath it into steps.",
     [](const Site&) { return Layer{.type = LayerType::Terrace, .steps = 8}; }},
    {"Curve", "Maps each height beneath it to another.",
     [](const Site&) {
       return Layer{.type = LayerType::Curve, .curve = {{0, 0}, {0.5, 0.3}, {1, 1}}};
     }},
    {"Noise", "A second noise.",
     [](const Site& s) {
       return Layer{
           .type = LayerType::Noise, .height = 0.03, .base = -0.015, .noise = layerNoise(s, 8)};
     }},
};

glm::dvec2 freePlaceNear(const glm::dvec2& wanted, double gap, const std::vector<Layer>& layers) {
  constexpr double goldenAngle = 2.4;
  glm::dvec2 place = wanted;
  const auto isTaken = [&](const Layer& layer) {
    return layer.type == LayerType::Shape && glm::distance(layer.center, place) < gap;
  };
  for (std::size_t tries = 1; tries <= maxLayers && std::ranges::any_of(layers, isTaken); ++tries) {
    const auto turns = static_cast<double>(tries);
    place = glm::clamp(
        wanted + 1.4 * gap * std::pow(turns, 0.3) *
                     glm::dvec2(std::cos(turns * goldenAngle), std::sin(turns * goldenAngle)),
        -0.45, 0.45);
  }
  return {roundedTo(place.x, -2), roundedTo(place.y, -2)};
}

} // namespace

Site siteIn(const Scene& scene, const HeightField& land) {
  constexpr double wholeSquareDistance = 1.8;
  const Camera& camera = activeCamera(scene);
  Site site = {.scale = std::clamp(camera.distance / wholeSquareDistance, 0.1, 1.0),
               .heights = {HUGE_VAL, -HUGE_VAL},
               .yaw = camera.yaw};
  site.center = freePlaceNear(glm::clamp(glm::dvec2(camera.target.x, camera.target.z), -0.45, 0.45),
                              0.2 * site.scale, scene.surface.layers);
  site.seed = static_cast<int>(scene.surface.layers.size());

  constexpr int side = 16;
  for (int i = 0; i < side * side; ++i) {
    const glm::dvec2 spread =
        (glm::dvec2(glm::ivec2(i % side, i / side)) + 0.5) / double{side} - 0.5;
    const glm::dvec2 near = site.center + 0.6 * site.scale * spread;
    const double height = land.sample(spread.x, spread.y).height;
    site.heights = {std::min(site.heights.min, height), std::max(site.heights.max, height)};
    site.ground += land.sample(near.x, near.y).height / (side * side);
  }
  if (scene.display.water) {
    constexpr double shore = 0.004;
    site.heights.min = std::max(site.heights.min, scene.display.waterLevel + shore);
    site.heights.max = std::max(site.heights.max, site.heights.min);
    site.ground = std::max(site.ground, site.heights.min);
  }
  return site;
}

std::span<const LayerRecipe> layerRecipes() { return recipes; }

Layer imageLayerAt(const Site& site, const HeightFile& file) {
  const double size = layerLength(0.8 * site.scale);
  return {.type = LayerType::Image,
          .center = site.center,
          .size = size,
          .height = std::max(layerLength(size * naturalHeightOf(file)), 0.001),
          .mask = LayerMask::Circle};
}

} // namespace curlscape::viewer
