#include "curlscape/viewer/panels/panels.h"

#include "curlscape/scene/views.h"

namespace curlscape::viewer {
namespace {

std::string_view meaningOf(const SurfaceFlowSettings& flow) {
  switch (flow.mode) {
  case SurfaceFlowMode::Downhill:
    return "Particles run downhill, against the gradient";
  case SurfaceFlowMode::Uphill:
    return "Particles climb, along the gradient";
  case SurfaceFlowMode::Curl:
    break;
  }
  return flow.integrator == Integrator::Euler
             ? "Particles ride the curl, and Euler steps drift off its contours"
             : "Particles ride the curl, and keep their height";
}

} // namespace

void drawLegend(const App& app, const Area& view) {
  const Scene& scene = app.document.scene();
  if (!viewOf(scene).hasSurface() || !scene.surfaceFlow.enabled || app.live.flow.alive == 0 ||
      view.size().x < px(420)) {
    return;
  }
  const std::string_view words = meaningOf(scene.surfaceFlow);
  const glm::vec2 size = toGlm(ImGui::CalcTextSize(words.data(), words.data() + words.size()));
  const glm::vec2 corner = view.max - size - px(14);
  const glm::vec2 head(corner.x - px(12), corner.y + size.y / 2);
  const Color color = scene.surfaceFlow.color;
  ImDrawList& canvas = *ImGui::GetWindowDrawList();
  canvas.AddRectFilled(toIm(corner - glm::vec2(px(52), px(5))),
                       toIm(corner + size + glm::vec2(px(8), px(5))),
                       (ink::bar & ~IM_COL32_A_MASK) | IM_COL32(0, 0, 0, 150), px(6));
  canvas.AddRectFilledMultiColor({head.x - px(32), head.y - px(1)}, {head.x, head.y + px(1)},
                                 pack(color, 0), pack(color), pack(color), pack(color, 0));
  canvas.AddCircleFilled(toIm(head), px(2), pack(color));
  canvas.AddText(toIm(corner), ink::label, words.data(), words.data() + words.size());
  layout::mark("legend", toIm(corner), toIm(corner + size));
}

} // namespace curlscape::viewer
