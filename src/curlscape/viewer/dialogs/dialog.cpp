#include <algorithm>

#include "curlscape/viewer/app.h"
#include "curlscape/viewer/widgets/basics.h"

namespace curlscape::viewer {
namespace {

class Question : public Dialog {
public:
  Question(std::string title, std::string question, std::vector<Answer> answers)
      : Dialog(std::move(title), 440), question_(std::move(question)),
        answers_(std::move(answers)) {}

  void draw(App& app) override {
    paragraph(question_, ink::label);
    ImGui::Dummy({0, px(8)});
    for (const Answer& answer : answers_) {
      const Emphasis emphasis = &answer == answers_.data() ? Emphasis::Primary : Emphasis::Plain;
      if (button(answer.label, {}, emphasis, px(120))) {
        close();
        app.notices.attempt(answer.action);
      }
      sameLineIfRoom(px(120), px(6));
    }
    if (button("Cancel", {}, Emphasis::Plain, px(120))) {
      close();
    }
  }

private:
  std::string question_;
  std::vector<Answer> answers_;
};

} // namespace

bool Dialog::footer(const Notices& notices, const char* action, bool enabled) {
  if (const Notices::Notice* refusal = notices.error()) {
    paragraph(refusal->text, ink::error);
    enabled = false;
  }
  ImGui::Dummy({0, px(6)});
  ImGui::SetCursorPosX(ImGui::GetCursorPosX() +
                       std::max(ImGui::GetContentRegionAvail().x - 2 * px(110) - px(6), 0.0F));
  if (button("Cancel", {}, Emphasis::Plain, px(110))) {
    close();
  }
  ImGui::SameLine(0, px(6));
  ImGui::BeginDisabled(!enabled);
  const bool clicked = button(action, {}, Emphasis::Primary, px(110));
  ImGui::EndDisabled();
  layout::markItem("accept");
  return enabled && (clicked || (isPressed(ImGuiKey_Enter) && !ImGui::GetIO().WantTextInput));
}

float Dialog::listHeight(float wanted, float reserved) {
  return std::clamp(ImGui::GetIO().DisplaySize.y - px(reserved), px(60), px(wanted));
}

void drawDialogs(App& app) {
  if (app.dialogs.empty()) {
    return;
  }
  Dialog& dialog = *app.dialogs.back();
  const ImVec2 screen = ImGui::GetIO().DisplaySize;
  const float width = std::min(px(dialog.width_), screen.x);
  const Line name("{}##dialog", dialog.title_);
  if (!ImGui::IsPopupOpen(name.data())) {
    ImGui::OpenPopup(name.data());
    app.notices.dismiss(Notices::Kind::Error); // It was about something else.
  }
  const bool isBesideFrame = dialog.pictureSize(app).has_value();
  const float across = isBesideFrame ? 1 : 0.5F;
  ImGui::SetNextWindowPos({screen.x * across, screen.y / 2}, ImGuiCond_Always, {across, 0.5F});
  static const float usualDimming = ImGui::GetStyle().Colors[ImGuiCol_ModalWindowDimBg].w;
  ImGui::GetStyle().Colors[ImGuiCol_ModalWindowDimBg].w = isBesideFrame ? 0 : usualDimming;
  ImGui::SetNextWindowSizeConstraints({width, 0}, {width, screen.y});
  ImGui::PushStyleVar(ImGuiStyleVar_WindowPadding, {px(18), px(14)});
  const bool isOpen = ImGui::BeginPopupModal(name.data(), nullptr,
                                             ImGuiWindowFlags_NoTitleBar | ImGuiWindowFlags_NoMove |
                                                 ImGuiWindowFlags_AlwaysAutoResize);
  ImGui::PopStyleVar();
  if (!isOpen) {
    return;
  }
  heading(dialog.title_);
  ImGui::Dummy({0, px(2)});
  app.notices.attempt([&] { dialog.draw(app); });
  if (std::erase_if(app.dialogs, [](const auto& each) { return each->isClosed_; }) > 0) {
    ImGui::CloseCurrentPopup();
  }
  ImGui::EndPopup();
}

std::optional<glm::ivec2> pictureFrameOf(const App& app) {
  for (const std::unique_ptr<Dialog>& dialog : app.dialogs) {
    if (const std::optional<glm::ivec2> size = dialog->pictureSize(app)) {
      return size;
    }
  }
  return std::nullopt;
}

void ask(App& app, std::string title, std::string question, std::vector<Answer> answers) {
  app.dialogs.push_back(
      std::make_unique<Question>(std::move(title), std::move(question), std::move(answers)));
}

} // namespace curlscape::viewer
