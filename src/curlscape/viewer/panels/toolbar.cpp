#include <algorithm>
#include <cmath>

#include "curlscape/scene/views.h"
#include "curlscape/viewer/actions.h"
#include "curlscape/viewer/output_actions.h"
#include "curlscape/viewer/panels/panels.h"

namespace curlscape::viewer {
namespace {

struct Tool {
  const char* label;
  std::string_view help;
  void (*action)(App&);
  bool startsGroup = false;
  bool isChosen = false;
  bool isEnabled = true;
};

template <View Which> Tool viewTool(const App& app) {
  return {traitsOf(Which).label, traitsOf(Which).help, [](App& s) { s.scene().view = Which; },
          false, app.document.scene().view == Which};
}

/// The buttons close up in a narrow window, and wrap only when that is not enough.
void drawTools(App& app, std::span<const Tool> tools) {
  float spare = ImGui::GetContentRegionAvail().x;
  float margins = 0;
  for (const Tool& tool : tools) {
    spare -= ImGui::CalcTextSize(tool.label).x + px(2);
    margins += tool.startsGroup ? 2 : 1;
  }
  const float margin = std::floor(std::clamp(spare / margins, px(8), px(20)));
  for (const Tool& tool : tools) {
    const float width = ImGui::CalcTextSize(tool.label).x + margin;
    if (&tool != tools.data()) {
      sameLineIfRoom(width, px(2) + (tool.startsGroup ? margin : 0));
    }
    ImGui::BeginDisabled(!tool.isEnabled);
    const bool pressed =
        button(tool.label, tool.help, tool.isChosen ? Emphasis::Chosen : Emphasis::Quiet, width);
    ImGui::EndDisabled();
    if (pressed) {
      app.notices.attempt([&] { tool.action(app); });
    }
  }
}

} // namespace

void drawToolbar(App& app, Area& free) {
  beginPane("toolbar", toIm(free.min), {free.size().x, 0}, ink::bar, {px(8), px(6)},
            ImGuiWindowFlags_NoScrollbar);
  ImGui::PushStyleVar(ImGuiStyleVar_FramePadding, {0, px(6)});
  const bool moves = viewOf(app.scene()).hasParticles() || morphsTexture(app.scene());
  const Tool tools[] = {
      viewTool<View::Surface>(app),
      viewTool<View::Flow>(app),
      viewTool<View::Texture>(app),
      {.label = "Gallery",
       .help = "Showpieces, a tour of lessons, and ramps (G).",
       .action = showGallery,
       .startsGroup = true},
      {"Open", "Opens a scene, or a PNG that carries one (Ctrl+O).", chooseAndOpen},
      {"Save", "Saves the scene (Ctrl+S).", save},
      {"Save As", "Saves the scene under a new name (Ctrl+Shift+S).", saveAs},
      {.label = "Undo",
       .help = "Takes back the last change (Ctrl+Z).",
       .action = [](App& s) { s.document.undo(); },
       .startsGroup = true,
       .isEnabled = app.document.canUndo()},
      {.label = "Redo",
       .help = "Makes it again (Ctrl+Y).",
       .action = [](App& s) { s.document.redo(); },
       .isEnabled = app.document.canRedo()},
      {.label = "Pause",
       .help = "Holds the particles still (Space).",
       .action = [](App& s) { s.paused = !s.paused; },
       .startsGroup = true,
       .isChosen = app.paused,
       .isEnabled = moves},
      {.label = "Restart",
       .help = "Starts the particles again from time 0 (R).",
       .action = restartParticles,
       .isEnabled = moves},
      {"Frame", "Brings everything into view (F).", frameView},
      {.label = "Fly",
       .help = "Drag to look round, and move with W, A, S and D (V).",
       .action = toggleFlying,
       .isChosen = app.isFlying(),
       .isEnabled = viewOf(app.scene()).hasMesh},
      {.label = "Screenshot",
       .help = "Saves the view as a new PNG, without the panels (F12).",
       .action = takeScreenshot,
       .startsGroup = true},
      {"Picture…", "Saves a picture of any size (Ctrl+P).", showPictureDialog},
      {"Record…", "Saves a film or a flipbook (Ctrl+R).", showRecordDialog},
      {"Export…", "Maps, meshes and fields for your engine (Ctrl+E).", showExportDialog},
      {.label = "Keys", .help = "Lists the keys (F1).", .action = showHelp, .startsGroup = true}};
  drawTools(app, tools);
  ImGui::PopStyleVar();
  free.min.y += ImGui::GetWindowHeight();
  ImGui::End();
}

} // namespace curlscape::viewer
