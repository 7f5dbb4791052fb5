#pragma once

#include "curlscape/render/capture.h"
#include "curlscape/scene/presets.h"
#include "render/context.h"
#include "support/drawables.h"

namespace curlscape {

inline Picture capture(const Scene& scene, const PictureOptions& options, int tileSide = 2048) {
  useHeadlessContext();
  Progress progress;
  const SharedTerrain terrain = terrainOf(scene);
  Simulation simulation(scene, terrain);
  simulation.runTo(1, progress);
  FlowStrokes flow;
  drawFlow(simulation, maxStrokes, flow);
  return PictureCapture().capture({scene, buildDrawables(scene, terrain), flow}, options, progress,
                                  tileSide);
}

/// A preset that is quick to draw.
inline Scene light(std::string_view preset) {
  Scene scene = findPreset(preset)->scene();
  scene.surface.resolution = 48;
  scene.surface.riverGrid = 129;
  scene.flow.particles = 3000;
  return scene;
}

inline glm::vec3 colorAt(const Picture& picture, std::size_t pixel) {
  return toUnit(unpack(picture.pixels[pixel]));
}

/// How many pixels `test(one's colour, other's colour)` holds for.
template <typename Test>
int countPixels(const Picture& one, const Picture& other, const Test& test) {
  int count = 0;
  for (std::size_t i = 0; i < one.pixels.size(); ++i) {
    count += test(colorAt(one, i), colorAt(other, i)) ? 1 : 0;
  }
  return count;
}

inline int pixelsApart(const Picture& one, const Picture& other, float distance = 0.02F) {
  return countPixels(one, other,
                     [&](glm::vec3 a, glm::vec3 b) { return glm::distance(a, b) > distance; });
}

} // namespace curlscape
