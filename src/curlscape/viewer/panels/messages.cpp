#include <algorithm>

#include "curlscape/viewer/panels/panels.h"

namespace curlscape::viewer {
namespace {

/// Draws cards upward from the bottom of the view.
class Cards {
public:
  explicit Cards(const Area& view)
      : corner_(view.min.x + px(12), view.max.y - px(12)),
        textWidth_(std::clamp(view.size().x - px(90), px(80), px(560))) {}

  template <typename Contents> void add(const Contents& contents) {
    ImGui::SetNextWindowPos(corner_, ImGuiCond_Always, {0, 1});
    ImGui::PushStyleVar(ImGuiStyleVar_WindowBorderSize, 1);
    ImGui::Begin(Line("message {}", count_++).data(), nullptr,
                 fixedWindow | ImGuiWindowFlags_AlwaysAutoResize);
    ImGui::PopStyleVar();
    ImGui::PushTextWrapPos(textWidth_);
    ImGui::AlignTextToFramePadding();
    contents();
    ImGui::PopTextWrapPos();
    corner_.y -= ImGui::GetWindowHeight() + px(6);
    ImGui::End();
  }

  /// ImGui would also break a line at a decimal point.
  [[nodiscard]] std::string brokenAtSpaces(std::string words) const {
    std::size_t line = 0;
    std::size_t space = 0;
    for (std::size_t at = 0; at <= words.size(); ++at) {
      if (at < words.size() && words[at] != ' ' && words[at] != '\n') {
        continue;
      }
      if (space > line && ImGui::CalcTextSize(&words[line], &words[at]).x > textWidth_ - px(20)) {
        words[space] = '\n';
        line = space + 1;
      }
      space = at;
      line = words[at] == '\n' ? at + 1 : line;
    }
    return words;
  }

private:
  ImVec2 corner_;
  float textWidth_;
  int count_ = 0;
};

} // namespace

void drawMessages(App& app, const Area& view) {
  Cards cards(view);
  for (Job& job : app.jobs) {
    cards.add([&] {
      text(Line("{}{}", job.title(), app.quitting ? ", then quitting" : ""));
      ImGui::ProgressBar(job.fraction(), {px(220), 0}, "");
      ImGui::SameLine();
      if (button("Stop", "Cancels it. Any old file stays as it was.")) {
        job.cancel();
      }
    });
  }
  for (std::size_t index = app.notices.all().size(); index-- > 0;) {
    cards.add([&] {
      const Notices::Notice& notice = app.notices.all()[index];
      const bool isNews = notice.kind == Notices::Kind::News;
      const bool isWarning = notice.kind == Notices::Kind::Warning;
      text(cards.brokenAtSpaces(notice.text), isNews      ? ink::text
                                              : isWarning ? ink::accent
                                                          : ink::error);
      layout::markItem(isNews ? "news" : isWarning ? "warning" : "error");
      if (ImGui::IsWindowHovered()) {
        app.notices.hold(index);
      }
      ImGui::SameLine();
      if (button("×", {}, Emphasis::Quiet)) {
        app.notices.dismiss(index);
      }
    });
  }
}

} // namespace curlscape::viewer
