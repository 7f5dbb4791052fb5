#include "curlscape/scene/planet.h"

#include <algorithm>

#include <fmt/format.h>
#include <fmt/ranges.h>
#include <glm/trigonometric.hpp>

#include "curlscape/scene/views.h"
#include "curlscape/sphere/cube_sphere.h"

namespace curlscape {
namespace {

std::vector<std::string_view> keysLeftOut(const Scene& scene) {
  using Use = std::pair<std::string_view, bool>;
  const SurfaceSettings& surface = scene.surface;
  const std::vector<Use> uses =
      isSphere(scene)
          ? std::vector<Use>{{"surface.rivers", surface.rivers > 0},
                             {"surface.island", surface.island > 0},
                             {"surface.tiles", surface.tiles > 1},
                             {"display.detail", scene.display.detail},
                             {"display.extent", scene.display.extent != Extent::Square},
                             {"scatter", std::ranges::any_of(scene.scatter, &Scatter::enabled)},
                             {"flow.terrain", scene.flow.terrain}}
          : std::vector<Use>{{"surface.craters", surface.craters > 0},
                             {"weather.kind", scene.weather.kind != WeatherKind::None}};
  std::vector<std::string_view> keys;
  for (const auto& [key, isUsed] : uses) {
    if (isUsed) {
      keys.push_back(key);
    }
  }
  return keys;
}

} // namespace

SphereField sphereLandOf(const Scene& scene) {
  return isGasGiant(scene) ? SphereField({}, {.strength = 0})
                           : SphereField(scene.noise, scene.surface);
}

Scene withoutWindOverSphere(Scene scene) {
  scene.flow.terrain = scene.flow.terrain && !isSphere(scene);
  return scene;
}

void framePlanet(Scene& scene) {
  constexpr double margin = 1.12;
  const double top =
      std::max(sphereLandOf(scene).surveyHeights().max, seaLevelOf(scene).value_or(0));
  Camera& camera = scene.camera.surface;
  camera.target = glm::dvec3(0);
  camera.distance = std::min(
      std::ceil(100 * margin * (1 + top) / std::sin(glm::radians(camera.fov) / 2)) / 100, 1e5);
}

Warnings warnIfShapeMisfits(const Scene& scene) {
  Warnings found;
  if (const std::vector<std::string_view> keys = keysLeftOut(scene); !keys.empty()) {
    found.push_back(fmt::format("a {} leaves out {}, which {} surface.shape to be {}.",
                                isSphere(scene) ? "sphere" : "square", fmt::join(keys, ", "),
                                keys.size() == 1 ? "needs" : "need",
                                isSphere(scene) ? "square" : "sphere"));
  }
  if (!isSphere(scene)) {
    return found;
  }
  if (scene.surface.resolution > maxSphereResolution) {
    found.push_back(fmt::format("a sphere has six faces, so surface.resolution is held to {}.",
                                maxSphereResolution));
  }
  if (isGasGiant(scene) && scene.surfaceFlow.enabled) {
    found.emplace_back(
        "a gas giant has no land for particles to follow. Set surface_flow.enabled to "
        "false, or weather.kind to clouds.");
  }
  if (sphereLandOf(scene).surveyHeights().min <= -1) {
    found.emplace_back("the land dips through the sphere's centre, as its radius is 1. Lower "
                       "surface.strength: a planet has about 0.1.");
  }
  return found;
}

} // namespace curlscape
