#pragma once

#include "curlscape/viewer/panels/layer_overlay.h"

namespace curlscape::viewer {

/// A layer's handle, where it shows in the view.
struct Knob {
  std::size_t index; ///< Of the layer.
  Handle handle;
  glm::vec3 point;
  glm::vec2 pixel;
};

/// The nearest one. Of those in one place, the first wins.
const Knob* knobUnderPointer(const std::vector<Knob>& knobs);

void drawKnobs(const std::vector<Knob>& knobs, std::optional<std::size_t> chosenLayer,
               const Knob* pointed);

/// Shows that it can be dragged, and what that does.
void offerKnob(const Knob& knob, const GroundOverlay& overlay);

} // namespace curlscape::viewer
