#include "curlscape/viewer/planet/shape_switch.h"

#include <algorithm>

#include "curlscape/scene/planet.h"
#include "curlscape/scene/setting.h"
#include "curlscape/scene/views.h"
#include "curlscape/viewer/model/typed_number.h"

namespace curlscape::viewer {
namespace {

/// With the camera, these are all that the switch changes.
constexpr std::string_view keysOfShape[] = {"surface.resolution",
                                            "surface.strength",
                                            "surface.coloring_for_strength",
                                            "noise.dimensions",
                                            "noise.seamless",
                                            "display.water_level",
                                            "display.water_clarity",
                                            "display.contour_spacing",
                                            "surface_flow.size",
                                            "layers"};

void scaleHeights(Scene& scene, double factor) {
  const auto scale = [&](double& height, std::string_view key) {
    const Interval limit = settingNamed(key).limit;
    height = std::clamp(roundedTo(height * factor, -5), limit.min, limit.max);
  };
  scale(scene.surface.strength, "surface.strength");
  scale(scene.display.waterLevel, "display.water_level");
  scale(scene.display.waterClarity, "display.water_clarity");
  scale(scene.display.contourSpacing, "display.contour_spacing");
  for (Layer& layer : scene.surface.layers) {
    for (double* height : {&layer.height, &layer.base, &layer.maskHeight, &layer.smoothness}) {
      scale(*height, "layers.0.height");
    }
  }
}

void makePlanet(Scene& scene) {
  // Chosen by eye: the outline stays round, and the hills still catch the light.
  constexpr double tallest = 0.12;
  constexpr double heightPerCell = 0.24;
  constexpr int finestMesh = 384; // It has six faces.
  constexpr double leastParticleSize = 0.008;
  SurfaceSettings& surface = scene.surface;
  const double amplitude =
      std::abs(surface.strength) / (surface.damping ? scene.noise.frequency : 1);
  const double wanted = std::min(tallest, heightPerCell / scene.noise.frequency);
  if (amplitude > wanted) {
    scaleHeights(scene, wanted / amplitude);
    surface.coloringForStrength = true;
  }
  surface.resolution = std::min(surface.resolution, finestMesh);
  scene.noise = noiseOnSphere(scene.noise);
  scene.surfaceFlow.size = std::max(scene.surfaceFlow.size, leastParticleSize);
  scene.camera.surface = {std::remainder(scene.light.azimuth + 125, 360), 18};
  framePlanet(scene);
}

} // namespace

void ShapeSwitch::adapt(Scene& scene) {
  Scene before = scene;
  before.surface.shape = isSphere(scene) ? SurfaceShape::Square : SurfaceShape::Sphere;
  const std::optional<Trip>& back = isSphere(scene) ? toSquare_ : toSphere_;
  if (isSphere(scene) && (!back || (staleBetween(back->after, before) & stale::ground) != 0)) {
    makePlanet(scene);
  } else if (back) {
    for (const std::string_view key : keysOfShape) {
      if (const Setting& setting = settingNamed(key); !setting.differs(scene, back->after)) {
        setting.copy(back->before, scene);
      }
    }
    scene.camera.surface = back->before.camera.surface;
  } else {
    scene.camera.surface = CameraSettings().surface;
  }
  (isSphere(scene) ? toSphere_ : toSquare_) = Trip{before, scene};
}

} // namespace curlscape::viewer
