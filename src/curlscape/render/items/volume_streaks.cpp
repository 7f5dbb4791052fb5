#include "curlscape/render/items/volume_streaks.h"

#include <algorithm>
#include <utility>

namespace curlscape {
namespace {

/// The light of one streak. More particles make a finer and somewhat brighter flow, not a white
/// one; and when only some are drawn, they shine for the rest.
double streakEmission(const FlowStrokes& flow, double brightness) {
  const auto alive = static_cast<double>(flow.alive);
  const auto drawn = static_cast<double>(std::max<std::size_t>(flow.drawn, 1));
  const double crowding = std::pow(std::max(alive / 2000, 1.0), 0.7);
  return std::max(2.6 * brightness / crowding * alive / drawn, 1e-9);
}

} // namespace

Change VolumeStreaks::prepare(const Frame& frame, const DrawContext& /*context*/) {
  const bool isEmpty = frame.flow.particles.empty() && frame.flow.arrows.empty();
  flow_ = frame.flow.view == frame.scene.view && !isEmpty ? &frame.flow : nullptr;
  return std::exchange(serial_, frame.flow.serial) == frame.flow.serial ? Change::None
                                                                        : Change::Replaced;
}

void VolumeStreaks::draw(const DrawContext& context, int /*part*/) {
  const Scene& scene = context.scene;
  strokes_.draw(flow_->particles,
                {.width = scene.flow.size,
                 .soft = true,
                 .emission = streakEmission(*flow_, scene.display.brightness)},
                context);
  strokes_.draw(flow_->arrows, {.width = flow_->arrowWidth}, context);
}

} // namespace curlscape
