#include "curlscape/render/items/wind_ribbons.h"

#include <utility>

namespace curlscape {

Change WindRibbons::prepare(const Frame& frame, const DrawContext& /*context*/) {
  const bool isShown = frame.flow.view == frame.scene.view && !frame.flow.wind.empty();
  flow_ = isShown ? &frame.flow : nullptr;
  const std::uint64_t serial = isShown ? frame.flow.serial : 0;
  return std::exchange(serial_, serial) == serial ? Change::None : Change::Replaced;
}

void WindRibbons::draw(const DrawContext& context, int /*part*/) {
  const Scene& scene = context.scene;
  const double distance = scene.camera.surface.distance;
  // In a landscape the camera can come far closer than the ribbons' size suits.
  constexpr double widest = 1.0 / 170; // Of the picture's height.
  const Viewpoint& view = context.viewpoint;
  const double nearest =
      showsDetail(scene) ? scene.flow.size * view.focalPixels / (widest * view.pictureSize.y) : 0;
  // The land that is drawn is a little smoother than the one that they follow.
  strokes_.draw(flow_->wind,
                {.width = scene.flow.size,
                 .nearest = std::max(distance / 2, nearest),
                 .soft = true,
                 .depthBias = std::min(groundDepthBias, distance / 200)},
                context);
}

} // namespace curlscape
