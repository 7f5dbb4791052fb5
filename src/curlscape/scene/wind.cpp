#include "curlscape/scene/wind.h"

#include <glm/common.hpp>
#include <glm/trigonometric.hpp>

#include "curlscape/scene/views.h"

namespace curlscape {

SharedWindTerrain windTerrainOf(const Scene& scene, const Terrain& terrain) {
  return scene.flow.terrain ? std::make_shared<WindTerrain>(terrain.field, seaLevelOf(scene))
                            : nullptr;
}

Region windFocusOf(const Scene& scene, const Terrain& terrain) {
  constexpr double pictureHeights = 2.4; // From the middle of the focus to its side.
  constexpr double widest = 20;
  const Camera& camera = scene.camera.surface;
  const double half = std::min(
      pictureHeights * camera.distance * std::tan(glm::radians(camera.fov) / 2), widest / 2);
  const glm::dvec2 target(camera.target.x, camera.target.z);
  if (scene.display.extent == Extent::Horizon) {
    return {target, 2 * half};
  }
  const GroundBounds land = shownBoundsOf(scene, terrain);
  const glm::dvec2 halves = glm::min(land.sides() / 2.0, half);
  return {glm::min(glm::max(target, land.low + halves), land.high - halves),
          2 * std::max(halves.x, halves.y)};
}

glm::dvec2 breezeOf(const Scene& scene) {
  const glm::dvec2 wind(scene.flow.wind.x, scene.flow.wind.z);
  const double speed = std::hypot(wind.x, wind.y);
  return (speed > 1e-12 ? wind / speed : glm::dvec2(1, 0)) * scene.display.breeze;
}

Warnings warnIfFlowMisfits(const Scene& scene) {
  const FlowSettings& flow = scene.flow;
  Warnings warnings;
  if (!flow.terrain && (flow.emitter == Emitter::Ground || flow.channel > 0)) {
    warnings.push_back(std::string(flow.channel > 0 ? "flow.channel" : "the ground emitter") +
                       " needs the land. Set flow.terrain to true.");
  } else if (!flow.terrain && flow.look != FlowLook::Streaks && viewOf(scene).hasMesh) {
    warnings.emplace_back("flow.look is for the 3D flow, which this view leaves out. Set "
                          "flow.terrain to true, or the view to flow.");
  }
  const Camera& camera = activeCamera(scene);
  if (showsVolumeFlow(scene) && flow.look != FlowLook::Streaks &&
      flow.size > camera.distance * std::tan(glm::radians(camera.fov) / 2) / 4) {
    warnings.emplace_back(
        "flow.size is large for this camera, and puffs fade away before they fill "
        "the picture. Lower it, and raise flow.density for thicker smoke.");
  }
  if (flow.terrain && flow.emitter == Emitter::Ground &&
      flow.emitterMinHeight > flow.emitterMaxHeight) {
    warnings.emplace_back("flow.emitter_min_height is above flow.emitter_max_height, so next to no "
                          "ground emits. Exchange them.");
  }
  return warnings;
}

} // namespace curlscape
