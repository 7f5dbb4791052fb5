// A scene is refused with an InputError, or else it saves exactly and gives finite results.

#include <cmath>
#include <cstdlib>

#include "curlscape/flow/velocity_field.h"
#include "curlscape/scene/scene_file.h"
#include "curlscape/scene/terrain.h"

// NOLINTNEXTLINE(readability-identifier-naming): libFuzzer names it.
extern "C" int LLVMFuzzerTestOneInput(const char* data, std::size_t size) {
  using namespace curlscape;
  Scene scene;
  try {
    if (const std::string_view text(data, size); text.starts_with("--set ")) {
      applyAssignment(scene, text.substr(6));
    } else {
      scene = parseScene(text);
    }
  } catch (const InputError&) {
    return 0;
  }
  scene.surface.riverGrid = minRiverGrid;
  const HeightSample ground = TerrainBuilder().buildLeniently(scene)->field.sample(0.3, -0.1);
  const glm::vec3 air = VelocityField(scene.flow, 1).sample({0.3, -0.1, 0.2});
  if (parseScene(toToml(scene)) != scene ||
      !std::isfinite(ground.height + ground.slope.x + air.x + air.y + air.z)) {
    std::abort();
  }
  return 0;
}
