#include "curlscape/render/items/obstacle_spheres.h"

namespace curlscape {

Change ObstacleSpheres::prepare(const Frame& /*frame*/, const DrawContext& /*context*/) {
  return Change::None; // They follow settings alone.
}

void ObstacleSpheres::draw(const DrawContext& context, int /*part*/) {
  constexpr int bands = 48;
  if (!context.scene.display.obstacles || !showsVolumeFlow(context.scene)) {
    return;
  }
  for (const Obstacle& obstacle : context.scene.flow.obstacles) {
    context.use(program_);
    program_.set("bands", bands);
    program_.set("sphere", glm::vec4(obstacle.center, obstacle.radius));
    sphere_.draw(6 * bands * 2 * bands);
  }
}

} // namespace curlscape
