#include "curlscape/scene/views.h"
#include "curlscape/viewer/panels/panels.h"

namespace curlscape::viewer {

void drawMaskBanner(App& app, const Area& view) {
  Scene& scene = app.scene();
  if (!viewOf(scene).hasSurface() || !showsMask(scene)) {
    return;
  }
  ImGui::SetNextWindowPos({view.max.x - px(12), view.min.y + px(12)}, ImGuiCond_Always, {1, 0});
  ImGui::Begin("mask", nullptr, fixedWindow | ImGuiWindowFlags_AlwaysAutoResize);
  ImGui::AlignTextToFramePadding();
  text(Line("The mask of {}", titleOfMaterial(scene, scene.display.mask)), ink::accent);
  ImGui::SameLine();
  if (button("Show Colours", "White is where this material lies.")) {
    scene.display.mask = -1;
  }
  ImGui::End();
}

Area drawPictureFrame(const Area& view, glm::ivec2 pictureSize) {
  const glm::vec2 room = glm::max(view.size() - px(32), 1.0F);
  const glm::vec2 fits = room / glm::vec2(pictureSize);
  const glm::vec2 size =
      glm::max(glm::round(glm::vec2(pictureSize) * std::min(fits.x, fits.y)), 1.0F);
  const glm::vec2 corner = glm::round(view.min + (view.size() - size) / 2.0F);
  const Area frame{corner, corner + size};
  ImDrawList& canvas = *ImGui::GetBackgroundDrawList();
  const ImVec2 screen = ImGui::GetIO().DisplaySize;
  canvas.AddRectFilled({0, 0}, {screen.x, frame.min.y}, ink::bar);
  canvas.AddRectFilled({0, frame.max.y}, screen, ink::bar);
  canvas.AddRectFilled({0, frame.min.y}, {frame.min.x, frame.max.y}, ink::bar);
  canvas.AddRectFilled({frame.max.x, frame.min.y}, {screen.x, frame.max.y}, ink::bar);
  canvas.AddRect(toIm(frame.min - px(1)), toIm(frame.max + px(1)), ink::accent);
  layout::mark("picture frame", toIm(frame.min), toIm(frame.max));
  return frame;
}

} // namespace curlscape::viewer
