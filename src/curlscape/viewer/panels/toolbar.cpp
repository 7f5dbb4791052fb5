#include <utility>

#include "curlscape/scene/views.h"
#include "curlscape/viewer/actions.h"
#include "curlscape/viewer/panels/panels.h"

namespace curlscape::viewer {
namespace {

/// Lays buttons out in a row that wraps in a narrow window.
class Tools {
public:
  explicit Tools(App& app) : app_(app) {}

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
      app_.notices.attempt([&] { action(app_); });
    }
  }

  void addView(View view) {
    add(
        traitsOf(view).label, traitsOf(view).help, [view](App& s) { s.scene().view = view; },
        app_.scene().view == view ? Emphasis::Chosen : Emphasis::Quiet);
  }

private:
  App& app_;
  bool isFirst_ = true;
  float gap_ = px(2);
};

} // namespace

void drawToolbar(App& app, Area& free) {
  beginPane("toolbar", toIm(free.min), {free.size().x, 0}, ink::bar, {px(8), px(6)},
            ImGuiWindowFlags_NoScrollbar);
  ImGui::PushStyleVar(ImGuiStyleVar_FramePadding, {0, px(6)});
  const bool moves = viewOf(app.scene()).hasParticles() || morphsTexture(app.scene());
  Tools tools(app);
  for (int view = 0; view < viewCount; ++view) {
    tools.addView(static_cast<View>(view));
  }
  tools.beginGroup();
  tools.add("Gallery", "Showpieces, a tour of lessons, and ramps (G).", showGallery);
  tools.add("Open", "Opens a scene, or a PNG that carries one (Ctrl+O).", chooseAndOpen);
  tools.add("Save", "Saves the scene (Ctrl+S).", save);
  tools.add("Save As", "Saves the scene under a new name (Ctrl+Shift+S).", saveAs);
  tools.beginGroup();
  tools.add(
      "Undo", "Takes back the last change (Ctrl+Z).", [](App& s) { s.document.undo(); },
      Emphasis::Quiet, app.document.canUndo());
  tools.add(
      "Redo", "Makes it again (Ctrl+Y).", [](App& s) { s.document.redo(); }, Emphasis::Quiet,
      app.document.canRedo());
  tools.beginGroup();
  tools.add(
      "Pause", "Holds the particles still (Space).", [](App& s) { s.paused = !s.paused; },
      app.paused ? Emphasis::Chosen : Emphasis::Quiet, moves);
  tools.add("Restart", "Starts the particles again from time 0 (R).", restartParticles,
            Emphasis::Quiet, moves);
  tools.add("Frame", "Brings everything into view (F).", frameView);
  tools.add(
      "Fly", "Drag to look round, and move with W, A, S and D while the right button is held (V).",
      toggleFlying, app.flying ? Emphasis::Chosen : Emphasis::Quiet, viewOf(app.scene()).hasMesh);
  tools.beginGroup();
  tools.add("Screenshot", "Saves the view as a new PNG, without the panels (F12).", takeScreenshot);
  tools.add("Picture…", "Saves a picture of any size (Ctrl+P).", showPictureDialog);
  tools.add("Record…", "Saves a film or a flipbook (Ctrl+R).", showRecordDialog);
  tools.add("Export…", "Maps, meshes and fields for your engine (Ctrl+E).", showExportDialog);
  tools.beginGroup();
  tools.add("Keys", "Lists the keys (F1).", showHelp);
  ImGui::PopStyleVar();
  free.min.y += ImGui::GetWindowHeight();
  ImGui::End();
}

} // namespace curlscape::viewer
