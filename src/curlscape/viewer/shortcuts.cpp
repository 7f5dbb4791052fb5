#include "curlscape/viewer/shortcuts.h"

#include <GLFW/glfw3.h>
#include <imgui.h>
#include <imgui_internal.h>

#include "curlscape/viewer/actions.h"
#include "curlscape/viewer/layer_actions.h"
#include "curlscape/viewer/output_actions.h"
#include "curlscape/viewer/widgets/numbers.h"

namespace curlscape::viewer {
namespace {

constexpr KeyPress plain(int key) { return {key, false, false}; }
constexpr KeyPress control(int key) { return {key, true, false}; }
constexpr KeyPress controlShift(int key) { return {key, true, true}; }

void flip(bool& value) { value = !value; }
void redo(App& app) { app.document.redo(); }

/// Backs out of the innermost thing only: a box, a list, a drag, a dialog, a path, a search, or the
/// notices.
void escape(App& app) {
  const ImGuiContext& context = *ImGui::GetCurrentContext();
  const int popups = context.OpenPopupStack.Size;
  const ImGuiWindow* top = popups > 0 ? context.OpenPopupStack.back().Window : nullptr;
  if (isTypingInBox() || (ImGui::GetIO().WantTextInput && app.dialogs.empty())) {
    return; // The box cancels its own edit.
  }
  if (top != nullptr && (top->Flags & ImGuiWindowFlags_Modal) == 0) {
    ImGui::ClosePopupToLevel(popups - 1, true);
  } else if (!app.dialogs.empty()) {
    app.dialogs.back()->backOut();
  } else if (ImGui::IsAnyMouseDown()) {
    ImGui::ClearActiveID();
    app.document.abandonEdit();
  } else if (app.layers.isDrawing) {
    finishPath(app);
  } else if (!app.search.empty()) {
    app.search.clear();
  } else {
    app.notices.dismissAll();
  }
}

constexpr Shortcut shortcuts[] = {
    {"1", "Surface", plain(GLFW_KEY_1), [](App& s) { s.scene().view = View::Surface; }},
    {"Ctrl+O", "Open", control(GLFW_KEY_O), chooseAndOpen},
    {"2", "3D flow", plain(GLFW_KEY_2), [](App& s) { s.scene().view = View::Flow; }},
    {"Ctrl+S", "Save", control(GLFW_KEY_S), save},
    {"3", "Texture", plain(GLFW_KEY_3), [](App& s) { s.scene().view = View::Texture; }},
    {"Ctrl+Shift+S", "Save as", controlShift(GLFW_KEY_S), saveAs},
    {"N", "Normals", plain(GLFW_KEY_N), [](App& s) { flip(s.scene().gizmos.normals); }},
    {"Ctrl+E", "Export", control(GLFW_KEY_E), showExportDialog},
    {"T", "Tangents", plain(GLFW_KEY_T), [](App& s) { flip(s.scene().gizmos.tangents); }},
    {"Ctrl+Z", "Undo", control(GLFW_KEY_Z), [](App& s) { s.document.undo(); }},
    {"W", "Wireframe", plain(GLFW_KEY_W), [](App& s) { flip(s.scene().surface.wireframe); }},
    {"Ctrl+Y", "Redo", control(GLFW_KEY_Y), redo},
    {"Space", "Pause", plain(GLFW_KEY_SPACE), [](App& s) { flip(s.paused); }},
    {"Ctrl+Shift+Z", "Redo", controlShift(GLFW_KEY_Z), redo},
    {"R", "Restart the particles", plain(GLFW_KEY_R), restartParticles},
    {"Ctrl+Q", "Quit", control(GLFW_KEY_Q), quit},
    {"F", "Frame the view", plain(GLFW_KEY_F), frameView},
    {"F12", "Screenshot", plain(GLFW_KEY_F12), takeScreenshot},
    {"H", "Hide the panels", plain(GLFW_KEY_H), [](App& s) { flip(s.panelsHidden); }},
    {"F1", "This list", plain(GLFW_KEY_F1), showHelp},
    {"G", "Gallery", plain(GLFW_KEY_G), showGallery},
    {"Ctrl+P", "Picture of any size", control(GLFW_KEY_P), showPictureDialog},
    {"←", "The lesson before", plain(GLFW_KEY_LEFT), [](App& s) { stepThroughTour(s, -1); }},
    {"→", "The next lesson", plain(GLFW_KEY_RIGHT), [](App& s) { stepThroughTour(s, 1); }},
    {"Enter", "Finish a path", plain(GLFW_KEY_ENTER), finishPath},
    {"Delete", "Delete the chosen item", plain(GLFW_KEY_DELETE), deleteChosenItem},
    {"V", "Fly, or orbit again", plain(GLFW_KEY_V), toggleFlying},
    {"Ctrl+R", "Record a film", control(GLFW_KEY_R), showRecordDialog},
    {"L", "Landscape, or the mesh again", plain(GLFW_KEY_L), toggleLandscape},
    {"Ctrl+F", "Search the settings", control(GLFW_KEY_F),
     [](App& s) {
       s.wantsSearch = true;
       s.panelsHidden = false;
     }},
};

} // namespace

std::span<const Shortcut> allShortcuts() { return shortcuts; }

void handleKey(App& app, const KeyPress& press) {
  if (press.key == GLFW_KEY_ESCAPE) {
    escape(app);
    return;
  }
  if ((ImGui::IsMouseDown(ImGuiMouseButton_Right) && press.key != GLFW_KEY_F12) ||
      (app.isFlying() && press.isSteering)) {
    return; // The keys are steering.
  }
  const bool worksAnywhere =
      press.key == GLFW_KEY_F12 || (press.control && press.key == GLFW_KEY_Q);
  if (!worksAnywhere && !app.dialogs.empty()) {
    if (press.key == GLFW_KEY_F1 && app.dialogs.back()->title() == helpTitle) {
      app.dialogs.back()->close();
    }
    return;
  }
  const bool isTyping = ImGui::GetIO().WantTextInput && !(press.control && press.key == GLFW_KEY_F);
  if (!worksAnywhere && (isTyping || ImGui::IsPopupOpen(nullptr, ImGuiPopupFlags_AnyPopup))) {
    return;
  }
  for (const Shortcut& shortcut : shortcuts) {
    // Shift counts only beside Ctrl: some keyboards need it for digits.
    if (shortcut.press.key == press.key && shortcut.press.control == press.control &&
        (!press.control || shortcut.press.shift == press.shift)) {
      app.notices.attempt([&] { shortcut.action(app); });
    }
  }
}

} // namespace curlscape::viewer
