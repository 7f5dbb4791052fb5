#include "curlscape/render/items/surface_streaks.h"

#include <utility>

namespace curlscape {

Change SurfaceStreaks::prepare(const Frame& frame, const DrawContext& /*context*/) {
  const FlowStrokes& flow = frame.flow;
  const bool isShown = flow.view == frame.scene.view && !flow.isOnPlanet &&
                       (frame.showsMesh() || frame.shownLod()) &&
                       !(flow.particles.empty() && flow.arrows.empty());
  flow_ = isShown ? &flow : nullptr;
  const auto light = isShown && frame.showsMesh() ? frame.drawables.light : nullptr;
  if (std::exchange(light_, light) != light && light) {
    gl::upload(heights_, GL_R32F, glm::ivec2(light->size),
               {GL_RED, GL_FLOAT, light->heights.data()});
  }
  const std::uint64_t serial = isShown ? flow.serial : 0;
  return std::exchange(serial_, serial) == serial ? Change::None : Change::Replaced;
}

// Strokes take their height from the mesh on screen, so they stay on it during a drag.
void SurfaceStreaks::layOnGround(StrokeStyle& style, const Scene& scene) const {
  if (light_) {
    style.drape = &heights_;
  } else {
    style.waterLevel = shownWaterLevel(scene);
  }
}

void SurfaceStreaks::draw(const DrawContext& context, int /*part*/) {
  constexpr double arrowLift = 0.005;
  constexpr double finestRibbon = 1.0 / 260; // Of the picture's height.
  const double size = trailWidthOf(context.scene);
  StrokeStyle style{
      .width = size, .soft = true, .lift = size, .depthBias = groundDepthBias + flow_->cutDepth};
  if (showsHorizon(context.scene)) {
    const double distance = context.scene.camera.surface.distance;
    style.leastPixels = finestRibbon * context.viewpoint.pictureSize.y;
    style.nearest = distance;
    style.depthBias = std::min(groundDepthBias, distance / 200) + flow_->cutDepth;
  }
  if (flow_->cutDepth == 0) {
    layOnGround(style, context.scene);
  }
  strokes_.draw(flow_->particles, style, context);
  style = {.width = flow_->arrowWidth, .lift = arrowLift, .depthBias = groundDepthBias};
  layOnGround(style, context.scene);
  strokes_.draw(flow_->arrows, style, context);
}

} // namespace curlscape
