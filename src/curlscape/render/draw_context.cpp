#include "curlscape/render/draw_context.h"

#include <glm/trigonometric.hpp>

#include "curlscape/pipeline/lighting/sun.h"
#include "curlscape/scene/wind.h"

namespace curlscape {
namespace {

// In the strongest breeze. Clouds are quicker than life, so that a short film shows them move.
constexpr double waveMetresPerSecond = 3;
constexpr double cloudMetresPerSecond = 90;

void setLightUniforms(const Program& program, const LightSettings& light) {
  program.set("toSun", toSunOf(light));
  program.set("shadowStrength", light.shadows ? 1.0 : 0.0);
  program.set("sunRadius", glm::radians(light.softness));
  program.set("occlusion", light.occlusion);
}

} // namespace

double DrawContext::phaseOfCycle(double cycleSeconds) const {
  const double loop = scene.flow.loop;
  return glm::fract(
      seconds / (loop > 0 ? loop / std::max(std::round(loop / cycleSeconds), 1.0) : cycleSeconds));
}

void DrawContext::use(Program& program, std::initializer_list<Program::Switch> switches) const {
  const auto [sky, clouds, haze, mist] = Atmosphere::switchesFor(scene);
  const std::array<Program::Switch, 11> shared = {
      {sky,
       clouds,
       haze,
       mist,
       {"OBJECT_SHADOWS", objectShadows.isReady()},
       {"TONE_CURVE", static_cast<int>(grading.curve)},
       {"WRITES_DEPTH", !gl::hasClipControl()},
       {"SHADING", static_cast<int>(shadingOf(scene))},
       {"CONTOURS", scene.display.contours},
       {"WIREFRAME", scene.surface.wireframe},
       {"LATTICE", scene.gizmos.lattice && scene.noise.warp == 0}}}; // A warp bends the lattice.
  program.use(switches, shared);
  program.set("clipFromWorld", viewpoint.clipFromWorld);
  program.set("eye", viewpoint.eye);
  program.set("nearPlane", viewpoint.nearPlane);
  program.set("hairline", viewpoint.hairline());
  program.set("rowSamples", static_cast<double>(rowSamples));
  program.set("waterLevel", shownWaterLevel(scene));
  program.set("waterColor", scene.display.waterColor);
  program.set("waterClarity", scene.display.waterClarity);
  program.set("marksWater", marksWater ? 1.0 : 0.0);
  const glm::dvec2 blown = breezeOf(scene) * (seconds / scene.surface.metres);
  program.set("waveDrift", glm::vec2(blown * waveMetresPerSecond));
  program.set("cloudDrift", glm::vec2(blown * cloudMetresPerSecond));
  program.set("contourSpacing", scene.display.contourSpacing);
  setLightUniforms(program, scene.light);
  objectShadows.setUniforms(program, viewpoint.exactEye);
  atmosphere.setUniforms(program, scene, viewpoint);
}

void DrawContext::setRayUniforms(const Program& program) const {
  const Ray corner = viewpoint.rayThrough(viewpoint.origin);
  const glm::vec2 sides = glm::vec2(viewpoint.size) / viewpoint.focalPixels;
  program.set("cornerRay", corner.direction / glm::dot(corner.direction, viewpoint.forward));
  program.set("across", viewpoint.right * sides.x);
  program.set("upward", viewpoint.up * sides.y);
}

} // namespace curlscape
