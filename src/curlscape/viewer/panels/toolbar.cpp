#include <utility>

#include "curlscape/viewer/actions.h"
#include "curlscape/viewer/panels/panels.h"

namespace curlscape::viewer {
namespace {

/// Lays buttons out in a row that wraps in a narrow window.
class Tools {
public:
  explicit Tools(Studio& studio) : studio_(studio) {}

  void beginGroup() { gap_ = px(18); }

  template <typename Action>
  void add(const char* label, std::string_view help, const Action& action,
           Emphasis emphasis = Emphasis::Quiet, bool enabled = true) {
    const float width = std::max(ImGui::CalcTextSize(label).x + px(18), px(58));
    if (!std::exchange(isFirst_, false)) {
      sameLineIfRoom(width, std::exchange(gap_, px(2)));
    }
    ImGui::BeginDisabled(!enabled);
    const bool pressed = button(label, help, emphasis, width);
    ImGui::EndDisabled();
    if (pressed) {
      studio_.notices.attempt([&] { action(studio_); });
    }
  }

  void addView(const char* label, std::string_view help, View view) {
    add(
        label, help, [view](Studio& s) { s.scene().view = view; },
        studio_.scene().view == view ? Emphasis::Chosen : Emphasis::Quiet);
  }

private:
  Studio& studio_;
  bool isFirst_ = true;
  float gap_ = px(2);
};

} // namespace

void drawToolbar(Studio& studio, Area& free) {
  beginPane("toolbar", toIm(free.min), {free.size().x, 0}, ink::bar, {px(8), px(6)},
            ImGuiWindowFlags_NoScrollbar);
  ImGui::PushStyleVar(ImGuiStyleVar_FramePadding, {0, px(6)});
  const bool moves = studio.scene().view != View::Texture;
  Tools tools(studio);
  tools.addView("Surface", "The terrain, and the flow across it (1).", View::Surface);
  tools.addView("Flow 3D", "Curl noise in three dimensions (2).", View::Flow);
  tools.addView("Texture", "The noise as a flat picture (3).", View::Texture);
  tools.beginGroup();
  tools.add("Gallery", "Showpieces, a tour of lessons, and ramps (G).", showGallery);
  tools.add("Open", "Opens a scene, or a PNG that carries one (Ctrl+O).", chooseAndOpen);
  tools.add("Save", "Saves the scene (Ctrl+S).", save);
  tools.add("Save As", "Saves the scene under a new name (Ctrl+Shift+S).", saveAs);
  tools.beginGroup();
  tools.add(
      "Undo", "Takes back the last change (Ctrl+Z).", [](Studio& s) { s.document.undo(); },
      Emphasis::Quiet, studio.document.canUndo());
  tools.add(
      "Redo", "Makes it again (Ctrl+Y).", [](Studio& s) { s.document.redo(); }, Emphasis::Quiet,
      studio.document.canRedo());
  tools.beginGroup();
  tools.add(
      "Pause", "Holds the particles still (Space).", [](Studio& s) { s.paused = !s.paused; },
      studio.paused ? Emphasis::Chosen : Emphasis::Quiet, moves);
  tools.add("Restart", "Starts the particles again from time 0 (R).", restartParticles,
            Emphasis::Quiet, moves);
  tools.add("Frame", "Brings everything into view (F).", frameView);
  tools.beginGroup();
  tools.add("Screenshot", "Saves the view as a new PNG, without the panels (F12).", takeScreenshot);
  tools.add("Picture…", "Saves a picture of any size (Ctrl+P).", showPictureDialog);
  tools.add("Export…", "Maps, meshes and fields for your engine (Ctrl+E).", showExportDialog);
  tools.beginGroup();
  tools.add("Keys", "Lists the keys (F1).", showHelp);
  ImGui::PopStyleVar();
  free.min.y += ImGui::GetWindowHeight();
  ImGui::End();
}

} // namespace curlscape::viewer
