#include "curlscape/viewer/model/layer_recipes.h"

#include <algorithm>
#include <cmath>

#include "curlscape/elevation/elevation.h"
#include "curlscape/scene/setting.h"
#include "curlscape/viewer/model/typed_number.h"

namespace curlscape::viewer {
namespace {

double layerLength(double length) {
  return std::clamp(roundedTo(length, -3), layerHeightLimit.min, layerHeightLimit.max);
}

/// What rivers leave of a mountain or a ridge is still one, and looks better for its valleys.
constexpr double weatheringResistance = 0.6;

/// `size` and `height` are for a view of the whole square.
Layer shapeAt(const Site& site, Shape shape, double size, double height, Blend blend) {
  return {.center = site.center,
          .size = layerLength(size * site.scale),
          .height = layerLength(height * site.scale),
          .base = blend == Blend::Add ? 0 : layerLength(site.ground),
          .blend = blend,
          .shape = shape,
          .seed = site.seed,
          .keep = shape == Shape::Flat,
          .resistance = shape == Shape::Mountain ? weatheringResistance : 1};
}

/// A landform that replaces the land must stand above the hills round it. It grows by up to
/// `mostGrowth` for that, and only then rises from the low ground onto a pedestal.
Layer summitAt(const Site& site, Shape shape, double size, double height, double mostGrowth) {
  const double hills = (site.hilltop - site.foot) / site.scale;
  Layer layer =
      shapeAt(site, shape, size, height + std::min(hills / 2, mostGrowth), Blend::Replace);
  layer.base =
      layerLength(std::max(site.foot, std::min(site.hilltop - 0.8 * layer.height, site.ground)));
  return layer;
}

/// Added to the land, a hill that resists rivers would keep all the uncarved land beneath it too.
Layer hillAt(const Site& site, double size) {
  return site.hasRivers ? summitAt(site, Shape::Hill, size, 0.04, 0.02)
                        : shapeAt(site, Shape::Hill, size, 0.05, Blend::Add);
}

Layer craterAt(const Site& site, double size) {
  Layer layer = shapeAt(site, Shape::Crater, size, 0.045, Blend::Replace);
  layer.base = layerLength((site.ground + site.foot) / 2 - craterSurround * layer.height);
  if (site.waterLevel) { // It stays a bowl, and does not become a lagoon.
    layer.base = std::max(layer.base, layerLength(site.heights.min));
  }
  return layer;
}

Layer pathAt(const Site& site, const char* name, double width, double height, Blend blend) {
  return {.type = LayerType::Line,
          .name = name,
          .height = layerLength(height * site.scale),
          .blend = blend,
          .seed = site.seed,
          .width = layerLength(width * site.scale),
          .keep = blend == Blend::Replace,
          .resistance = height > 0 ? weatheringResistance : 0};
}

/// The layer leaves the sea floor as it is. It sets in over `rise` above the water.
Layer aboveWater(const Site& site, Layer layer, double rise) {
  if (site.waterLevel && site.span > 0) {
    layer.mask = LayerMask::Height;
    layer.feather = std::clamp(roundedTo(rise / site.span, -3), 0.002, 1.0);
    layer.maskHeight = std::clamp(roundedTo(*site.waterLevel + layer.feather * site.span / 2, -5),
                                  layerHeightLimit.min, layerHeightLimit.max);
  }
  return layer;
}

Layer terraceAt(const Site& site, double /*size*/) {
  constexpr double stepsOnLand = 6;
  constexpr double stepsOnLandform = 4;
  const double step = site.landform ? std::abs(site.landform->height) / stepsOnLandform
                                    : (site.heights.max - site.heights.min) / stepsOnLand;
  Layer layer = {.type = LayerType::Terrace,
                 .steps = static_cast<int>(
                     std::clamp(std::round(site.span / std::max(step, 1e-9)), 2.0, 200.0)),
                 .resistance = 1};
  if (!site.landform) {
    return aboveWater(site, layer, step);
  }
  layer.center = site.landform->center;
  layer.size = site.landform->size;
  layer.mask = LayerMask::Circle;
  return layer;
}

Layer curveAt(const Site& site, double /*size*/) {
  return aboveWater(
      site, {.type = LayerType::Curve, .curve = {{0, 0}, {0.5, 0.3}, {1, 1}}, .resistance = 1},
      site.heights.max - site.heights.min);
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
Layer plainAt(const Site& site, double /*size*/) {
  constexpr double askew = 150;
  return {.type = LayerType::Noise,
          .name = "Plain",
          .angle = std::round(std::remainder(site.yaw + askew, 360)),
          .height = 0.012,
          .base = layerLength(std::lerp(site.heights.min, site.heights.max, 0.1)),
          .blend = site.waterLevel ? Blend::Min : Blend::Replace, // It must not fill the sea.
          .mask = LayerMask::Side,
          .feather = 0.9,
          .noise = layerNoise(site, 4)};
}

Layer noiseAt(const Site& site, double /*size*/) {
  return aboveWater(
      site,
      {.type = LayerType::Noise, .height = 0.03, .base = -0.015, .noise = layerNoise(site, 8)},
      (site.heights.max - site.heights.min) / 2);
}

constexpr LayerRecipe recipes[] = {
    {"Mountain", "A peak with spurs.", 0.6,
     [](const Site& s, double size) {
       return shapeAt(s, Shape::Mountain, size, 0.14, Blend::Add);
     }},
    {"Hill", "A round top. With a height below 0, it is a basin.", 0.35, hillAt},
    {"Volcano", "A cone with a crater.", 0.6,
     [](const Site& s, double size) { return summitAt(s, Shape::Volcano, size, 0.09, 0.06); }},
    {"Crater", "A bowl with a raised rim.", 0.35, craterAt},
    {"Mesa", "A level top, a cliff and scree.", 0.5,
     [](const Site& s, double size) { return summitAt(s, Shape::Mesa, size, 0.035, 0.03); }},
    {"Flat", "A level patch, as for a town.", 0.3,
     [](const Site& s, double size) { return shapeAt(s, Shape::Flat, size, 0, Blend::Replace); }},
    {"Plain", "Lowland on one side of a line.", 0.1, plainAt},
    {"Ridge", "A range along a line. Draw it by clicking on the land.", 0.3,
     [](const Site& s, double size) { return pathAt(s, "Ridge", size, 0.08, Blend::Add); }},
    {"Valley", "A valley along a line. Draw it by clicking on the land.", 0.25,
     [](const Site& s, double size) {
       const double depth = s.waterLevel ? 0.3 * (s.heights.max - s.heights.min) : 0.06;
       return pathAt(s, "Valley", size, -std::clamp(depth, 0.01, 0.06), Blend::Add);
     }},
    {"Road", "A level strip. Draw it by clicking on the land.", 0.04,
     [](const Site& s, double size) { return pathAt(s, "Road", size, 0, Blend::Replace); }},
    {"Terrace", "Cuts the chosen landform into steps, or else all the dry land.", 0.1, terraceAt},
    {"Curve", "Maps each height of the dry land to another.", 0.1, curveAt},
    {"Noise", "A second noise.", 0.1, noiseAt},
};

} // namespace

std::span<const LayerRecipe> layerRecipes() { return recipes; }

std::size_t placeInStack(const Layer& layer, std::span<const Layer> layers) {
  const auto isLandform = [](const Layer& other) {
    return other.keep || (other.resistance > 0 && traitsOf(other.type).isSource);
  };
  return layer.type == LayerType::Noise ? std::ranges::find_if(layers, isLandform) - layers.begin()
                                        : layers.size();
}

Layer imageLayerAt(const Site& site, const HeightFile& file) {
  const double size = layerLength(imageLayerSize * site.scale);
  return {.type = LayerType::Image,
          .center = site.center,
          .size = size,
          .height = std::max(layerLength(size * naturalHeightOf(file)), 0.001),
          .mask = LayerMask::Circle,
          .resistance = 1};
}

} // namespace curlscape::viewer
