#include "curlscape/viewer/app.h"
#include "curlscape/viewer/shortcuts.h"
#include "curlscape/viewer/widgets/basics.h"

namespace curlscape::viewer {
namespace {

void entry(std::string_view keys, std::string_view meaning) {
  ImGui::TableNextColumn();
  text(keys, ink::accent);
  ImGui::TableNextColumn();
  text(meaning, ink::label);
}

class Help : public Dialog {
public:
  Help() : Dialog(helpTitle, 660) {}

  void draw(App& /*app*/) override {
    if (ImGui::BeginTable("keys", 4, ImGuiTableFlags_SizingStretchProp)) {
      for (const Shortcut& shortcut : allShortcuts()) {
        entry(shortcut.keys, shortcut.meaning);
      }
      entry("Drag", "Orbit, or move an obstacle");
      entry("Right drag", "Pan (middle drag too)");
      entry("Wheel", "Zoom to the pointer");
      entry("Double-click", "Go to that spot");
      entry("WASD", "Move, in Fly or with the right button");
      entry("Q, E", "Go down, and up; Shift is faster");
      entry("Ctrl+drag", "Move the sun");
      entry("Esc", "Cancel typing or a drag");
      ImGui::EndTable();
    }
    ImGui::Dummy({0, px(4)});
    paragraph("Click any number to type it, or drag it sideways. ↺ returns a setting to how the "
              "scene opened. Drop a scene "
              "file, or a PNG that curlscape saved, on the window to open it.");
    ImGui::Dummy({0, px(4)});
    if (button("Close", {}, Emphasis::Primary, px(110))) {
      close();
    }
  }
};

} // namespace

void showHelp(App& app) { app.dialogs.push_back(std::make_unique<Help>()); }

} // namespace curlscape::viewer
