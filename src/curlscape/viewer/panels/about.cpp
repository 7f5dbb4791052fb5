#include "curlscape/viewer/actions.h"
#include "curlscape/viewer/model/lesson.h"
#include "curlscape/viewer/panels/panels.h"

namespace curlscape::viewer {
namespace {

void tourButton(Studio& studio, const char* label, std::string_view help, int places,
                bool enabled) {
  ImGui::BeginDisabled(!enabled);
  if (button(label, help, Emphasis::Plain, px(30))) {
    studio.notices.attempt([&] { stepThroughTour(studio, places); });
  }
  ImGui::EndDisabled();
}

} // namespace

void drawAbout(Studio& studio) {
  const float right = ImGui::GetCursorPosX() + ImGui::GetContentRegionAvail().x;
  const float foldWidth = px(80);
  const auto lesson = lessonOf(studio.scene());
  if (lesson) {
    tourButton(studio, "←", "The lesson before (left arrow).", -1, *lesson > 0);
    ImGui::SameLine(0, px(2));
    tourButton(studio, "→", "The next lesson (right arrow).", 1, *lesson + 1 < theTour().size());
    ImGui::SameLine(0, px(10));
    const Line place("Lesson {} of {}", *lesson + 1, theTour().size());
    text(place, ink::faint);
    layout::markItem(place);
  }
  const About& about = studio.scene().about;
  if (!lesson && !(about.title.empty() && about.note.empty())) {
    ImGui::AlignTextToFramePadding();
    heading(about.title, right - foldWidth);
  }
  if (!about.note.empty()) {
    ImGui::SameLine(right - foldWidth);
    studio.noteFolded ^=
        button(studio.noteFolded ? "Show note" : "Hide note", {}, Emphasis::Quiet, foldWidth);
  }
  if (lesson) {
    heading(about.title);
  }
  if (!about.note.empty() && !studio.noteFolded) {
    paragraph(about.note, ink::label);
    layout::markItem("note");
    ImGui::Spacing();
  }
}

} // namespace curlscape::viewer
