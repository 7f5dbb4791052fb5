#include "curlscape/render/planet/planet_light.h"

namespace curlscape {

double airFloorOf(const Scene& scene, const SphereMesh& mesh) {
  const double middle = std::clamp(0.0, mesh.heightRange.min, mesh.heightRange.max);
  return std::max(
      1 + (showsWater(scene) ? std::max(waterLevelOf(scene), mesh.heightRange.min) : middle),
      double{leastSphereRadius});
}

void usePlanetProgram(Program& program, const DrawContext& context, const SphereMesh& mesh,
                      std::initializer_list<Program::Switch> switches) {
  const DisplaySettings& display = context.scene.display;
  context.use(program, switches);
  context.setRayUniforms(program);
  program.set("airFloor", airFloorOf(context.scene, mesh));
  program.set("airDensity", display.atmosphere);
  program.set("airColor", display.atmosphereColor);
  program.set("inSpace", display.space ? 1.0 : 0.0);
}

} // namespace curlscape
