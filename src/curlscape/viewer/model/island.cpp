#include "curlscape/viewer/model/island.h"

#include <algorithm>
#include <array>
#include <cmath>

#include <glm/geometric.hpp>

#include "curlscape/scene/setting.h"
#include "curlscape/terrain/height_field.h"
#include "curlscape/terrain/paint.h"
#include "curlscape/viewer/model/typed_number.h"

namespace curlscape::viewer {

namespace {

/// Heights on the square, without the rivers and the files of heights, which are slow.
struct LandSamples {
  HeightField land;
  std::vector<float> inland{}; ///< In rising order.
  float rim = -HUGE_VALF;      ///< The highest ground on the square's edges.

  LandSamples(const NoiseSettings& noise, const SurfaceSettings& surface)
      : land(noise, surface, std::vector<SharedHeightImage>(surface.layers.size()), nullptr) {
    constexpr int side = 65;
    constexpr double inlandRadius = 0.3;
    for (int i = 0; i < side * side; ++i) {
      const glm::dvec2 at = glm::dvec2(glm::ivec2(i % side, i / side)) / (side - 1.0) - 0.5;
      if (std::max(std::abs(at.x), std::abs(at.y)) == 0.5) {
        rim = std::max(rim, land.sample(at.x, at.y).height);
      } else if (glm::length(at) < inlandRadius) {
        inland.push_back(land.sample(at.x, at.y).height);
      }
    }
    std::ranges::sort(inland);
  }

  [[nodiscard]] double rampPositionOf(double height) const {
    std::array level = {static_cast<float>(height / land.amplitude() + 0.5)};
    fitToSpan(land.colorSpan(), level);
    return level[0];
  }
};

/// From a beach at the sea's level to bare ground at the top.
Ramp islandRamp(const LandSamples& samples, double sea) {
  Ramp ramp = {{-0.15, rgb(0xb9ad86)}, {0, rgb(0xeadcae)},   {0.02, rgb(0x7da24c)},
               {0.2, rgb(0x3c6d36)},   {0.5, rgb(0x3f6230)}, {0.85, rgb(0x7c7553)}};
  for (RampStop& stop : ramp) {
    const double height = std::lerp(sea, double{samples.inland.back()}, stop.position);
    stop.position = std::clamp(roundedTo(samples.rampPositionOf(height), -3), 0.0, 1.0);
  }
  return ramp;
}

/// `surface.island` sinks only the scene's own noise. This sinks the layers too.
Layer seaFloorFor(const LandSamples& samples) {
  constexpr double leastDepth = 0.03;
  const double lowland = samples.inland[samples.inland.size() / 8];
  const double depth = std::max(leastDepth, 0.25 * (samples.inland.back() - lowland));
  return {.type = LayerType::Noise,
          .name = "Sea floor",
          .size = 1.05,
          .height = 0.004,
          .base = std::clamp(roundedTo(lowland - depth, -3), layerHeightLimit.min,
                             layerHeightLimit.max),
          .blend = Blend::Replace,
          .mask = LayerMask::Circle,
          .feather = 0.55,
          .invert = true};
}

} // namespace

void makeIsland(Scene& scene) {
  constexpr double leastSinking = 0.85;
  constexpr double shallows = 0.12;  // Of the relief: the sea's least depth at the edge.
  constexpr double clearShare = 0.7; // Of that depth: how far one sees into the water.
  SurfaceSettings& surface = scene.surface;
  surface.island = std::max(surface.island, leastSinking);
  if (!surface.layers.empty() && surface.layers.size() < maxLayers) {
    surface.layers.push_back(seaFloorFor(LandSamples(scene.noise, surface)));
  }
  const LandSamples samples(scene.noise, surface);
  const double depth = shallows * (samples.inland.back() - samples.rim);
  surface.sea = scene.display.water = true;
  surface.seaLevel = scene.display.waterLevel =
      std::clamp(roundedTo(samples.rim + depth, -4), -100.0, 100.0);
  scene.display.waterClarity = std::clamp(roundedTo(clearShare * depth, -4), 0.0001, 0.03);
  surface.coloring = islandRamp(samples, surface.seaLevel);
  surface.coloringForStrength = true;
}

} // namespace curlscape::viewer
