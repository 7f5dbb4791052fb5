#include "curlscape/viewer/actions.h"
#include "curlscape/viewer/model/lesson.h"
#include "curlscape/viewer/panels/panels.h"

namespace curlscape::viewer {
namespace {

void tourButton(App& app, const char* label, std::string_view help, int places, bool enabled) {
  ImGui::BeginDisabled(!enabled);
  if (button(label, help, Emphasis::Plain, px(30))) {
    app.notices.attempt([&] { stepThroughTour(app, places); });
  }
  ImGui::EndDisabled();
}

} // namespace

void drawAbout(App& app) {
  const float right = ImGui::GetCursorPosX() + ImGui::GetContentRegionAvail().x;
  const float foldWidth = px(80);
  const auto lesson = lessonOf(app.scene());
  if (lesson) {
    tourButton(app, "←", "The lesson before (left arrow).", -1, *lesson > 0);
    ImGui::SameLine(0, px(2));
    tourButton(app, "→", "The next lesson (right arrow).", 1, *lesson + 1 < theTour().size());
    ImGui::SameLine(0, px(10));
    const Line place("Lesson {} of {}", *lesson + 1, theTour().size());
    text(place, ink::faint);
    layout::markItem(place);
  }
  const About& about = app.scene().about;
  const bool hasNote = !about.note.empty() && noteSuitsView(app.scene(), app.document.opened());
  if (!lesson && (!about.title.empty() || hasNote)) {
    ImGui::AlignTextToFramePadding();
    heading(about.title, right - foldWidth);
  }
  if (hasNote) {
    ImGui::SameLine(right - foldWidth);
    app.noteFolded ^=
        button(app.noteFolded ? "Show note" : "Hide note", {}, Emphasis::Quiet, foldWidth);
  }
  if (lesson) {
    heading(about.title);
  }
  if (hasNote && !app.noteFolded) {
    paragraph(about.note, ink::label);
    layout::markItem("note");
    ImGui::Spacing();
  }
}

} // namespace curlscape::viewer
