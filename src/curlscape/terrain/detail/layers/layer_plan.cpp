#include "curlscape/terrain/detail/layers/layer_plan.h"

#include <algorithm>
#include <cmath>
#include <limits>

#include <glm/geometric.hpp>

#include "curlscape/noise/detail/require.h"

namespace curlscape::detail {
namespace {

constexpr double everywhere = std::numeric_limits<float>::max();
/// Gullies cut no deeper than this share of a layer's height, however narrow it is.
constexpr double deepestShare = 0.2;
constexpr int outlineOctaves = 5;

void checkLayer(const Layer& layer) {
  double total = layer.opacity + layer.center.x + layer.center.y + layer.size + layer.angle +
                 layer.height + layer.base + layer.smoothness + layer.feather + layer.maskHeight +
                 layer.coverage + layer.roughness + layer.width + layer.sharpness +
                 layer.resistance;
  for (const Polyline* line : {&layer.points, &layer.curve}) {
    for (const glm::dvec2& point : *line) {
      total += point.x + point.y;
    }
  }
  require(std::isfinite(total), "curlscape::Layer: every setting must be finite");
  require(layer.size > 0 && layer.width > 0 && layer.steps > 0,
          "curlscape::Layer: its size, width and steps must be positive");
  require(!traitsOf(layer.type).name.empty() && !traitsOf(layer.shape).name.empty(),
          "curlscape::Layer: there is no such type or shape");
}

/// Zero at the layer's centre, so that folded ridges meet there.
Noise outlineNoise(const Layer& layer, double frequency, double persistence) {
  return Noise({.dimensions = 2,
                .seed = layer.seed,
                .frequency = frequency,
                .octaves = outlineOctaves,
                .lacunarity = 2.13,
                .persistence = persistence});
}

/// Each of these fills in the layer's source and its `reach`, and returns its slope for a height
/// of 1.
double planShape(PlannedLayer& planned) {
  const Layer& layer = planned.settings;
  const ShapeTraits traits = traitsOf(layer.shape);
  planned.reach = layer.size / 2;
  planned.outline = outlineNoise(layer, 1.5 / planned.reach, traits.persistence);
  return traits.steepness / planned.reach;
}

double planPath(PlannedLayer& planned) {
  const Layer& layer = planned.settings;
  const Polyline line = smoothPath(layer.points);
  const double radius = layer.width / 2;
  planned.reach = 0;
  for (std::size_t i = 0; i + 1 < line.size(); ++i) {
    const double length = glm::distance(line[i], line[i + 1]);
    const bool isOpen = line.front() != line.back();
    if (length > 0) {
      planned.segments.push_back({line[i], (line[i + 1] - line[i]) / length,
                                  static_cast<float>(length), isOpen && i == 0,
                                  isOpen && i + 2 == line.size()});
    }
    planned.reach =
        std::max(planned.reach, std::max(glm::length(line[i]), glm::length(line[i + 1])) +
                                    radius * (1 + pathOverhang));
  }
  planned.outline = outlineNoise(layer, 0.7 / radius, 0.45);
  return layer.blend == Blend::Replace ? 0 : 1 / radius;
}

double planImage(PlannedLayer& planned, const Bedrock& bedrock) {
  if (!planned.image) {
    planned.reach = 0;
    return 0;
  }
  const double size = planned.settings.size;
  const glm::dvec2 sides(size, size * planned.image->aspect());
  planned.reach = planned.settings.beyond == Beyond::Mirror
                      ? everywhere
                      : glm::length(sides / 2.0 + imageSkirt * std::min(sides.x, sides.y));
  planned.imageLevel = &planned.image->levelFor(0);
  if (bedrock.gullyFrequency > 0) {
    // Detail much finer than the widest gullies would only jitter them.
    planned.steeringLevel = &planned.image->levelFor(0.4 / (bedrock.gullyFrequency * size));
  }
  return planned.image->typicalSlope() / size;
}

double planSource(PlannedLayer& planned, const Bedrock& bedrock) {
  switch (planned.settings.type) {
  case LayerType::Noise:
    return planned.noise ? hillsOf(*planned.noise) : 0;
  case LayerType::Image:
    return planImage(planned, bedrock);
  case LayerType::Shape:
    return planShape(planned);
  case LayerType::Line:
    return planPath(planned);
  case LayerType::Curve:
    planned.curve = Curve(planned.settings.curve);
    break;
  case LayerType::Terrace:
    break;
  }
  return 0;
}

double finestOf(const PlannedLayer& layer) {
  constexpr double cellsPerSample =
      0.15; // An image's filter begins at two samples, and a noise's at 0.3 cells.
  return std::max(layer.noise ? layer.noise->finestFrequency() * groundStretch(layer.noise->plan())
                              : 0,
                  layer.imageLevel != nullptr
                      ? cellsPerSample * (layer.image->size().x - 1) / layer.settings.size
                      : 0);
}

/// One gully would cut a slot through a small shape, so a shape that resists gets shallower ones.
double deepestShareOf(const Layer& layer, const Bedrock& bedrock) {
  constexpr double cellsForFullDepth = 16;
  const double share = layer.type == LayerType::Shape
                           ? std::min(layer.size * bedrock.gullyFrequency / cellsForFullDepth, 1.0)
                           : 1;
  return deepestShare * std::lerp(1.0, share, layer.resistance);
}

PlannedLayer planLayer(const Layer& layer, SharedHeightImage image, const Bedrock& bedrock) {
  checkLayer(layer);
  PlannedLayer planned = {.settings = layer, .reach = everywhere, .image = std::move(image)};
  // A jump has no gradient, so the sharpest edge is still a slope.
  planned.settings.feather = std::clamp(layer.feather, 0.002, 1.0);
  planned.settings.smoothness = std::max(layer.smoothness, 1e-4);
  for (double* share : {&planned.settings.opacity, &planned.settings.roughness,
                        &planned.settings.sharpness, &planned.settings.resistance}) {
    *share = std::clamp(*share, 0.0, 1.0);
  }
  if (usesNoise(layer)) {
    NoiseSettings noise = layer.noise;
    noise.seamless = noise.seamless || bedrock.seamless;
    planned.noise.emplace(noise);
  }
  const double slope = planSource(planned, bedrock);
  if (layer.mask == LayerMask::Circle && !layer.invert) {
    planned.reach = std::min(planned.reach, layer.size / 2);
  }
  planned.ruggedness = std::abs(layer.height) * slope;
  if (bedrock.gullyFrequency > 0) {
    planned.ruggedness = std::min(
        planned.ruggedness, std::abs(layer.height) * deepestShareOf(planned.settings, bedrock) *
                                gullyWave * bedrock.gullyFrequency);
    const auto sharesOf = [&](const std::optional<Noise>& noise) {
      return noise ? steeringShares(*noise, hillsOf(*noise) / bedrock.gullyFrequency)
                   : OctaveShares();
    };
    planned.steering.shares = sharesOf(planned.noise);
    planned.outlineShares = sharesOf(planned.outline);
  }
  planned.dominance = planned.ruggedness /
                      (planned.ruggedness + std::abs(bedrock.amplitude) * bedrock.hills + 1e-20);
  return planned;
}

} // namespace

double shareInPass(const Layer& layer, LayerPass pass) {
  const double delayed = traitsOf(layer.type).isSource ? 0 : std::clamp(layer.resistance, 0.0, 1.0);
  switch (pass) {
  case LayerPass::BeforeRivers:
    return isKept(layer) ? 0 : 1 - delayed;
  case LayerPass::AfterRivers:
    return delayed;
  case LayerPass::Kept:
    return isKept(layer) ? 1 : 0;
  case LayerPass::All:
    break;
  }
  return 1;
}

std::shared_ptr<const LayerStack> planLayers(std::span<const Layer> layers,
                                             std::span<const SharedHeightImage> images,
                                             const Bedrock& bedrock) {
  require(
      layers.size() <= maxLayers && (images.empty() || images.size() == layers.size()),
      "curlscape::HeightField takes at most 32 layers, and no images or an entry for each layer");
  LayerStack stack;
  stack.bedrock = bedrock;
  for (std::size_t i = 0; i < layers.size(); ++i) {
    if (!layers[i].enabled || layers[i].opacity <= 0) {
      continue;
    }
    require(layers[i].type != LayerType::Image || !images.empty(),
            "curlscape::HeightField: an image layer needs its image. TerrainBuilder loads them");
    PlannedLayer planned = planLayer(layers[i], images.empty() ? nullptr : images[i], bedrock);
    if (planned.reach > 0) {
      stack.finest = std::max(stack.finest, finestOf(planned));
      stack.reshapesAfterRivers |= shareInPass(layers[i], LayerPass::AfterRivers) > 0;
      stack.layers.push_back(std::move(planned));
    }
  }
  measureLayers(stack);
  return stack.layers.empty() || stack.amplitude == 0
             ? nullptr
             : std::make_shared<LayerStack>(std::move(stack));
}

std::shared_ptr<const LayerStack> filterLayers(const LayerStack& stack, double spacing) {
  auto smooth = std::make_shared<LayerStack>(stack);
  for (PlannedLayer& layer : smooth->layers) {
    if (layer.noise) {
      const Noise filtered = layer.noise->filtered(spacing * groundStretch(layer.noise->plan()));
      layer.lostMean += meanLost(*layer.noise, filtered);
      layer.noise = filtered;
    }
    if (layer.imageLevel != nullptr) {
      layer.imageLevel = &layer.image->levelFor(spacing / layer.settings.size);
    }
  }
  if (std::ranges::any_of(stack.layers,
                          [](const PlannedLayer& layer) { return layer.image != nullptr; })) {
    LayerStack measured = *smooth; // A coarse level runs further past an image's edges.
    measureLayers(measured);
    smooth->heights = {std::min(stack.heights.min, measured.heights.min),
                       std::max(stack.heights.max, measured.heights.max)};
  }
  return smooth;
}

} // namespace curlscape::detail
