#include "curlscape/viewer/interface.h"

#include "curlscape/viewer/actions.h"
#include "curlscape/viewer/imgui_backends.h"
#include "curlscape/viewer/shortcuts.h"

namespace curlscape::viewer {

Interface::Interface(const Window& window) {
  ImGui::CreateContext();
  ImGui_ImplGlfw_InitForOpenGL(window.handle(), false);
  ImGui_ImplOpenGL3_Init("#version 330 core");
}

Interface::~Interface() {
  ImGui_ImplOpenGL3_Shutdown();
  ImGui_ImplGlfw_Shutdown();
  ImGui::DestroyContext();
}

void Interface::setScale(float scale, float pixelRatio) {
  // At a fractional scale, the ratio of two whole sizes wavers as the window is resized.
  const std::pair wanted(std::round(scale * 20) / 20, std::round(pixelRatio * 20) / 20);
  if (std::exchange(scaleAndRatio_, wanted) != wanted) {
    applyTheme(wanted.first, wanted.second);
#if !CURLSCAPE_IMGUI_HAS_DYNAMIC_FONTS
    ImGui_ImplOpenGL3_DestroyDeviceObjects(); // The next frame uploads the new glyphs.
#endif
  }
}

Area Interface::update(App& app, Input& input) {
  ImGui_ImplOpenGL3_NewFrame();
  ImGui_ImplGlfw_NewFrame();
  input.feedFrame();
  ImGui::NewFrame();
  app.steering = input.steering();
  for (const KeyPress& press : input.presses()) {
    handleKey(app, press);
  }
  if (const std::vector<Path> dropped = input.takeDropped(); !dropped.empty()) {
    app.notices.attempt([&] { openFiles(app, dropped); });
  }

  app.layers.isShown = false; // Until its tab is drawn.
  app.areMaterialsShown = false;
  const std::optional<glm::ivec2> picture = pictureFrameOf(app);
  Area free{{0, 0}, toGlm(ImGui::GetIO().DisplaySize)};
  if (!app.panelsHidden && free.size().x >= px(240) && free.size().y >= px(240)) {
    drawToolbar(app, free);
    drawStatusBar(app, free);
    if (!picture) {
      drawInspector(app, free);
    }
  }
  drawMessages(app, free);
  app.showsPictureFrame = picture.has_value();
  if (picture) {
    free.max.x -= px(Dialog::besideFrameWidth);
    free = drawPictureFrame(free, *picture);
  }
  controls_.update(app, free);
  drawDialogs(app);
  ImGui::Render();
  return free;
}

void Interface::render() { ImGui_ImplOpenGL3_RenderDrawData(ImGui::GetDrawData()); }

bool Interface::isEditing() { return isDragging() || ImGui::IsAnyItemActive(); }
bool Interface::isDragging() { return ImGui::IsAnyMouseDown(); }

} // namespace curlscape::viewer
