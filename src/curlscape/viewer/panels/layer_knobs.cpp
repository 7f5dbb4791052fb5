#include "curlscape/viewer/panels/layer_knobs.h"

#include "curlscape/viewer/widgets/basics.h"

namespace curlscape::viewer {
namespace {

struct HandleWords {
  std::string_view name, hint;
};

constexpr HandleWords wordsFor(Handle::Kind kind) {
  switch (kind) {
  case Handle::Kind::Move:
    return {"move", "Drag to move it."};
  case Handle::Kind::Size:
    return {"size", "Drag outward or inward to size it."};
  case Handle::Kind::Turn:
    return {"turn", "Drag round to turn it."};
  case Handle::Kind::Height:
    return {"height", "Drag up or down to raise or lower it."};
  case Handle::Kind::Point:
    return {"point", "Drag to move this point. Right-click to delete it."};
  case Handle::Kind::NewPoint:
    return {"new point", "Drag to add a point here."};
  }
  return {};
}

} // namespace

const Knob* knobUnderPointer(const std::vector<Knob>& knobs) {
  const Knob* nearest = nullptr;
  float reach = px(13);
  for (const Knob& knob : knobs) {
    if (const float gap = glm::distance(knob.pixel, toGlm(ImGui::GetMousePos())); gap < reach) {
      nearest = &knob;
      reach = gap - px(2);
    }
  }
  return nearest;
}

void drawKnobs(const std::vector<Knob>& knobs, std::optional<std::size_t> chosenLayer,
               const Knob* pointed) {
  for (std::size_t i = knobs.size(); i-- > 0;) {
    const auto& [index, handle, point, pixel] = knobs[i];
    drawKnob(handle.kind, pixel, index == chosenLayer, &knobs[i] == pointed);
    layout::mark(Line("layers.{} {} {}", index, wordsFor(handle.kind).name, handle.point),
                 toIm(pixel - px(6)), toIm(pixel + px(6)));
  }
}

void offerKnob(const Knob& knob, const GroundOverlay& overlay) {
  ImGui::SetMouseCursor(ImGuiMouseCursor_Hand);
  overlay.drawHint(wordsFor(knob.handle.kind).hint);
}

} // namespace curlscape::viewer
