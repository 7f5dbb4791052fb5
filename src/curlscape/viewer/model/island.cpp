#include "curlscape/viewer/model/island.h"

#include <algorithm>
#include <cmath>

#include "curlscape/terrain/height_field.h"
#include "curlscape/viewer/model/typed_number.h"

namespace curlscape::viewer {

namespace {

/// From a beach at the level `shore` to bare ground at `top`.
Ramp islandRamp(double shore, double top) {
  Ramp ramp = {{-0.15, rgb(0xb9ad86)}, {0, rgb(0xeadcae)},   {0.02, rgb(0x7da24c)},
               {0.2, rgb(0x3c6d36)},   {0.5, rgb(0x3f6230)}, {0.85, rgb(0x7c7553)}};
  for (RampStop& stop : ramp) {
    stop.position = std::clamp(roundedTo(std::lerp(shore, top, stop.position), -3), 0.0, 1.0);
  }
  return ramp;
}

} // namespace

void makeIsland(Scene& scene) {
  constexpr double leastSinking = 0.85;
  constexpr double shallows = 0.12; // Of the relief: the sea's least depth at the edge.
  constexpr std::size_t side = 65;
  SurfaceSettings& surface = scene.surface;
  surface.island = std::max(surface.island, leastSinking);

  std::vector<float> lines(side);
  for (std::size_t i = 0; i < side; ++i) {
    lines[i] = static_cast<float>(i) / (side - 1) - 0.5F;
  }
  std::vector<float> heights(side * side);
  const HeightField land(scene.noise, {.strength = surface.strength,
                                       .damping = surface.damping,
                                       .slopeDamping = surface.slopeDamping,
                                       .island = surface.island});
  land.sampleGrid(lines, lines, {heights});
  float rim = heights[0];
  for (std::size_t i = 0; i < side; ++i) {
    rim = std::max({rim, heights[i], heights[heights.size() - 1 - i], heights[i * side],
                    heights[i * side + side - 1]});
  }
  const float top = std::ranges::max(heights);
  surface.sea = scene.display.water = true;
  surface.seaLevel = scene.display.waterLevel =
      std::clamp(roundedTo(rim + shallows * (top - rim), -4), -100.0, 100.0);
  surface.coloring =
      islandRamp(surface.seaLevel / land.amplitude() + 0.5, top / land.amplitude() + 0.5);
  surface.coloringForStrength = true;
}

} // namespace curlscape::viewer
