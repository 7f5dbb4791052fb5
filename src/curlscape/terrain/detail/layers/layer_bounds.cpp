// What heights a stack of layers can reach, and what heights it is meant to span.

#include <algorithm>
#include <cmath>

#include "curlscape/terrain/detail/layers/layer_plan.h"

namespace curlscape::detail {
namespace {

Interval hull(Interval a, Interval b) { return {std::min(a.min, b.min), std::max(a.max, b.max)}; }

Interval between(double a, double b) { return {std::min(a, b), std::max(a, b)}; }

Interval heightsOf(const Layer& layer, Interval shares) {
  return between(layer.base + layer.height * shares.min, layer.base + layer.height * shares.max);
}

Interval sharesOf(const PlannedLayer& layer) {
  if (layer.settings.type == LayerType::Noise && layer.noise) {
    return levelRange(*layer.noise);
  }
  return layer.imageLevel != nullptr ? layer.imageLevel->range : Interval{0, 1};
}

Interval afterCurve(const PlannedLayer& layer, Interval heights) {
  const double low = layer.beneath.min;
  const double span = layer.beneath.max - low;
  const Interval x = {(heights.min - low) / span, (heights.max - low) / span};
  Interval y = between(layer.curve(x.min), layer.curve(x.max));
  for (const Curve::Piece& piece : layer.curve.pieces()) {
    if (piece.start > x.min && piece.start < x.max) {
      y = hull(y, between(piece.lowestFirst[0], piece.lowestFirst[0]));
    }
  }
  return {low + span * y.min, low + span * y.max};
}

Interval afterSource(const Layer& layer, Interval source, Interval heights, double rounding) {
  switch (layer.blend) {
  case Blend::Add:
    return {heights.min + source.min, heights.max + source.max};
  case Blend::Replace:
    return source;
  case Blend::Max:
    return {std::max(heights.min, source.min), std::max(heights.max, source.max) + rounding};
  case Blend::Min:
    return {std::min(heights.min, source.min) - rounding, std::min(heights.max, source.max)};
  }
  return heights;
}

Interval faded(const Layer& layer, Interval before, Interval after) {
  return {std::lerp(before.min, after.min, layer.opacity),
          std::lerp(before.max, after.max, layer.opacity)};
}

Interval boundsAfter(const PlannedLayer& planned, Interval heights) {
  const Layer& layer = planned.settings;
  Interval after;
  if (traitsOf(layer.type).isSource) {
    after = afterSource(layer, heightsOf(layer, sharesOf(planned)), heights, layer.smoothness / 6);
  } else if (layer.type == LayerType::Curve) {
    after = afterCurve(planned, heights);
  } else {
    const double low = planned.beneath.min;
    const double step = (planned.beneath.max - low) / layer.steps;
    after = {low + step * std::floor((heights.min - low) / step),
             low + step * std::ceil((heights.max - low) / step)};
  }
  after = faded(layer, heights, after);
  const bool isEndless = layer.type == LayerType::Image && layer.beyond == Beyond::Mirror;
  const bool coversAll = layer.mask == LayerMask::None && (isEndless || !hasPlace(layer));
  after = coversAll ? after : hull(heights, after);
  return {std::clamp(after.min, -tallestLayeredHeight, tallestLayeredHeight),
          std::clamp(after.max, -tallestLayeredHeight, tallestLayeredHeight)};
}

/// Bounds grow with every layer, as if all stood on each other. Land does not.
struct NominalSpan {
  Interval heights;
  double middle = 0;

  void add(const PlannedLayer& planned) {
    const Layer& layer = planned.settings;
    const Interval source = heightsOf(layer, {0, 1});
    const bool fillsSquare = layer.type == LayerType::Noise ||
                             (planned.imageLevel != nullptr &&
                              layer.size * std::min(planned.image->aspect(), 1.0) > 0.7);
    if (fillsSquare && layer.mask == LayerMask::None) {
      heights = faded(layer, heights, afterSource(layer, source, heights, 0));
      middle = (heights.min + heights.max) / 2;
    } else if (traitsOf(layer.type).isSource) {
      const Interval level = {middle, middle};
      heights = hull(heights, faded(layer, level, afterSource(layer, source, level, 0)));
    }
  }
};

/// Level ground would leave nothing to divide by.
Interval widened(Interval heights) {
  constexpr double narrowest = 1e-6;
  return {heights.min, std::max(heights.max, heights.min + narrowest)};
}

double furthestFromZero(Interval heights) {
  return std::max(std::abs(heights.min), std::abs(heights.max));
}

} // namespace

Interval boundsAmongRivers(const LayerStack& stack, Interval valleys) {
  Interval heights = stack.bedrock.heights;
  for (const LayerPass pass : {LayerPass::BeforeRivers, LayerPass::AfterRivers, LayerPass::Kept}) {
    heights = pass == LayerPass::AfterRivers ? hull(heights, valleys) : heights;
    for (const PlannedLayer& layer : stack.layers) {
      if (shareInPass(layer.settings, pass) > 0) {
        const Interval after = boundsAfter(layer, heights);
        heights = layer.settings.resistance > 0 ? hull(heights, after) : after;
      }
    }
  }
  return heights;
}

void measureLayers(LayerStack& stack) {
  const double amplitude = std::abs(stack.bedrock.amplitude);
  NominalSpan span = {{-amplitude / 2, amplitude / 2}};
  NominalSpan colored = span;
  stack.heights = stack.bedrock.heights;
  stack.steepest = amplitude * stack.bedrock.hills;
  // Rivers are solved without the layers that only follow them, so those must not set the scale.
  Interval scaleBounds = stack.heights;
  for (PlannedLayer& layer : stack.layers) {
    layer.beneath = widened(span.heights);
    if (shareInPass(layer.settings, LayerPass::AfterRivers) < 1) {
      scaleBounds = boundsAfter(layer, scaleBounds);
    }
    stack.heights = boundsAfter(layer, stack.heights);
    span.add(layer);
    // A survey keeps its colours when a landform is set on it.
    const bool isOnSurvey = amplitude == 0 && stack.layers.front().image &&
                            &layer != &stack.layers.front() && layer.settings.resistance > 0;
    if (!isOnSurvey) {
      colored.add(layer);
    }
    stack.steepest = layer.settings.blend == Blend::Add
                         ? stack.steepest + layer.ruggedness
                         : std::max(stack.steepest, layer.ruggedness);
  }

  constexpr double mostLevels = 1000;
  const double least = furthestFromZero(scaleBounds) / mostLevels;
  stack.amplitude = stack.bedrock.amplitude;
  if (amplitude < least) {
    stack.amplitude = static_cast<float>(std::max(2 * furthestFromZero(span.heights), least));
  }
  if (std::abs(stack.amplitude) < 1e-12) {
    stack.amplitude = 0;
    return;
  }
  const auto levelAt = [&](double height) {
    return static_cast<float>(height / stack.amplitude + 0.5);
  };
  const std::pair<float, float> ends =
      std::minmax({levelAt(colored.heights.min), levelAt(colored.heights.max)});
  stack.colorSpan = {ends.first, levelAt(colored.middle), ends.second};
}

} // namespace curlscape::detail
