#include "curlscape/render/planet/planet_streaks.h"

#include <utility>

namespace curlscape {

Change PlanetStreaks::prepare(const Frame& frame, const DrawContext& /*context*/) {
  const FlowStrokes& flow = frame.flow;
  const bool isShown = frame.drawables.planet.land && flow.isOnPlanet && !flow.isEmpty();
  flow_ = isShown ? &flow : nullptr;
  const std::uint64_t serial = isShown ? flow.serial : 0;
  return std::exchange(serial_, serial) == serial ? Change::None : Change::Replaced;
}

void PlanetStreaks::draw(const DrawContext& context, int /*part*/) {
  constexpr double depthBias = 2 * groundDepthBias; // A sphere is twice as wide as the square.
  strokes_.draw(flow_->particles,
                {.width = context.scene.surfaceFlow.size, .soft = true, .depthBias = depthBias},
                context);
  strokes_.draw(flow_->arrows, {.width = flow_->arrowWidth, .depthBias = depthBias}, context);
}

} // namespace curlscape
