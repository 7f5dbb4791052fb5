#include "curlscape/viewer/interface.h"

#include <backends/imgui_impl_glfw.h>
#include <backends/imgui_impl_opengl3.h>

#include "curlscape/viewer/actions.h"
#include "curlscape/viewer/shortcuts.h"

namespace curlscape::viewer {

Interface::Interface(const Window& window, float scale) {
  ImGui::CreateContext();
  applyTheme(scale, window.pixelRatio());
  ImGui_ImplGlfw_InitForOpenGL(window.handle(), false);
  ImGui_ImplOpenGL3_Init("#version 330 core");
}

Interface::~Interface() {
  ImGui_ImplOpenGL3_Shutdown();
  ImGui_ImplGlfw_Shutdown();
  ImGui::DestroyContext();
}

Area Interface::update(Studio& studio, Input& input) {
  ImGui_ImplOpenGL3_NewFrame();
  ImGui_ImplGlfw_NewFrame();
  input.feedFrame();
  ImGui::NewFrame();
  for (const KeyPress& press : input.presses()) {
    handleKey(studio, press);
  }
  if (const std::vector<Path> dropped = input.takeDropped(); !dropped.empty()) {
    studio.notices.attempt([&] { openFile(studio, dropped.front()); });
  }

  Area free{{0, 0}, toGlm(ImGui::GetIO().DisplaySize)};
  if (!studio.panelsHidden && free.size().x >= px(240) && free.size().y >= px(240)) {
    drawToolbar(studio, free);
    drawStatusBar(studio, free);
    drawInspector(studio, free);
  }
  controls_.update(studio, free);
  drawMessages(studio, free);
  drawDialogs(studio);
  ImGui::Render();
  return free;
}

void Interface::render() { ImGui_ImplOpenGL3_RenderDrawData(ImGui::GetDrawData()); }

bool Interface::isEditing() { return isDragging() || ImGui::IsAnyItemActive(); }
bool Interface::isDragging() { return ImGui::IsAnyMouseDown(); }

} // namespace curlscape::viewer
