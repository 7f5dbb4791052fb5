#include "curlscape/render/lighting.h"
#include "curlscape/pipeline/drawables.h"

#include <cmath>

#include <glm/trigonometric.hpp>

namespace curlscape {

void setCommonUniforms(const Program& program, const Scene& scene, const Viewpoint& viewpoint) {
  const LightSettings& light = scene.light;
  const double azimuth = glm::radians(light.azimuth);
  const double elevation = glm::radians(light.elevation);
  program.set("clipFromWorld", viewpoint.clipFromWorld);
  program.set("eye", viewpoint.eye);
  program.set("hairline", viewpoint.hairline());
  program.set("toSun", glm::vec3(std::sin(azimuth) * std::cos(elevation), std::sin(elevation),
                                 std::cos(azimuth) * std::cos(elevation)));
  program.set("sunColor", light.color, light.intensity);
  program.set("skyColor", light.sky, light.ambient);
  program.set("groundColor", light.ground, light.ambient);
  program.set("waterLevel", showsWater(scene) ? waterLevelOf(scene) : WaterMap::noLake);
  program.set("waterColor", scene.display.waterColor);
  program.set("waterClarity", scene.display.waterClarity);
  program.set("shadowStrength", light.shadows ? 1.0 : 0.0);
  program.set("sunRadius", glm::radians(light.softness));
  program.set("occlusion", light.occlusion);
  program.set("contourSpacing", scene.display.contourSpacing);
}

} // namespace curlscape
