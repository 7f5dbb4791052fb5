#include "curlscape/viewer/widgets/numbers.h"

#include <algorithm>
#include <cmath>
#include <map>
#include <optional>

#include <array>
#include <imgui_internal.h>
#include <imgui_stdlib.h>

namespace curlscape::viewer {
namespace {

/// Rounds a dragged value to about three digits, within the limits.
double tidied(double value, const NumberRule& rule) {
  const double magnitude = rule.logarithmic ? value : (rule.slider.max - rule.slider.min) / 2;
  const double power = std::floor(std::log10(std::max(magnitude, 1e-9))) - 2;
  return std::clamp(roundedTo(value, rule.whole ? std::max(power, 0.0) * rule.logarithmic : power),
                    rule.limit.min, rule.limit.max);
}

double fractionOf(double value, const NumberRule& rule) {
  const auto [low, high] = rule.slider;
  value = std::clamp(value, low, high);
  return rule.logarithmic ? std::log(value / low) / std::log(high / low)
                          : (value - low) / (high - low);
}

double valueAt(double fraction, const NumberRule& rule) {
  const auto [low, high] = rule.slider;
  return rule.logarithmic ? low * std::pow(high / low, fraction) : std::lerp(low, high, fraction);
}

bool acceptTyped(std::string_view typed, double& value, const NumberRule& rule, Notices& notices) {
  notices.dismiss(Notices::Kind::Error);
  return notices.attempt([&] {
    value = rule.metresPerUnit > 0
                ? readTypedLength(typed, rule.label, rule.limit, rule.metresPerUnit)
                : readTypedNumber(typed, rule.label, rule.limit, rule.whole);
  });
}

/// ImGui forgets a box's text as soon as another control takes the focus.
struct Typing {
  std::string before, now;
  int frame = 0;
};

std::map<ImGuiID, Typing>& boxesInUse() {
  static std::map<ImGuiID, Typing> boxes;
  return boxes;
}

bool fitsBox(const char* text, float width) { return ImGui::CalcTextSize(text).x <= width - px(7); }

/// With as many digits as the box has room for.
Line roundedToFit(double value, float width) {
  int digits = 13;
  while (digits > 1 && !fitsBox(Line("{:.{}g}", value, digits).data(), width)) {
    --digits;
  }
  return Line("{:.{}g}", value, digits);
}

/// Over the box just drawn: `brief`, or else an ellipsis at its end.
void coverCutText(std::string_view brief) {
  const ImVec2 min = ImGui::GetItemRectMin();
  const ImVec2 max = ImGui::GetItemRectMax();
  const float top = min.y + ImGui::GetStyle().FramePadding.y;
  const ImU32 background = ImGui::GetColorU32(ImGuiCol_FrameBg);
  if (brief.empty()) {
    markCutOff({max.x, top}, background);
    return;
  }
  ImDrawList& canvas = *ImGui::GetWindowDrawList();
  canvas.AddRectFilled(min, max, ink::panel); // A grey box is translucent.
  canvas.AddRectFilled(min, max, background, ImGui::GetStyle().FrameRounding);
  canvas.AddText({min.x + px(5), top}, ImGui::GetColorU32(ImGuiCol_Text), brief.data(),
                 brief.data() + brief.size());
}

/// Turns a sideways drag that began by pressing the box just drawn into a change of value.
bool scrub(double& value, const NumberRule& rule) {
  static ImGuiID pressed = 0;
  static double start = 0;
  if (ImGui::IsItemActivated() && ImGui::IsMouseClicked(ImGuiMouseButton_Left)) {
    pressed = ImGui::GetItemID();
    start = value;
  } else if (!ImGui::IsMouseDown(ImGuiMouseButton_Left) || isPressed(ImGuiKey_Escape)) {
    pressed = 0;
  }
  if (pressed == 0 || pressed != ImGui::GetItemID() ||
      !ImGui::IsMouseDragging(ImGuiMouseButton_Left)) {
    return false;
  }
  if (ImGui::IsItemActive()) {
    ImGui::ClearActiveID();
  }
  ImGui::SetMouseCursor(ImGuiMouseCursor_ResizeEW);
  const double travel = ImGui::GetMouseDragDelta().x / px(1000);
  const auto [low, high] = rule.slider;
  value = tidied(rule.logarithmic ? std::max(start, low) * std::pow(high / low, travel)
                                  : start + travel * std::min(high - low, 1000.0),
                 rule);
  return true;
}

/// A box for each of x, y and z that is not null.
bool axisBoxes(const std::array<double*, 3>& values, const NumberRule& rule, float width,
               Notices& notices) {
  static constexpr ImU32 axisColors[] = {IM_COL32(226, 104, 104, 255), IM_COL32(128, 196, 110, 255),
                                         IM_COL32(100, 156, 236, 255)};
  const auto boxes = static_cast<float>(3 - std::ranges::count(values, nullptr));
  bool changed = false;
  for (int axis = 0; axis < 3; ++axis) {
    if (values[axis] == nullptr) {
      continue;
    }
    const IdScope id(axis);
    if (axis > 0) {
      ImGui::SameLine(0, px(4));
    }
    const Line name("{}.{}", rule.name, "xyz"[axis]);
    NumberRule axisRule = rule;
    const Line label("{} {}", rule.label, "XYZ"[axis]);
    axisRule.name = name;
    axisRule.label = label;
    changed |= numberBox(*values[axis], axisRule, (width - (boxes - 1) * px(4)) / boxes, notices);
    const ImVec2 min = ImGui::GetItemRectMin();
    ImGui::GetWindowDrawList()->AddRectFilled({min.x, min.y + px(4)},
                                              {min.x + px(2), ImGui::GetItemRectMax().y - px(4)},
                                              ImGui::GetColorU32(axisColors[axis]));
  }
  return changed;
}

} // namespace

std::optional<std::string> textBox(std::string_view shown, float width, std::string_view brief) {
  std::string letters(shown);
  ImGui::SetNextItemWidth(width);
  ImGui::PushStyleVar(ImGuiStyleVar_FramePadding, {px(5), ImGui::GetStyle().FramePadding.y});
  ImGui::InputText("##box", &letters, ImGuiInputTextFlags_AutoSelectAll);
  ImGui::PopStyleVar();
  if (!ImGui::IsItemActive() && !fitsBox(letters.c_str(), width)) {
    coverCutText(brief);
  }
  auto& boxes = boxesInUse();
  const int frame = ImGui::GetFrameCount();
  std::erase_if(boxes, [frame](const auto& box) { return box.second.frame < frame - 1; });
  if (ImGui::IsItemActive()) {
    Typing& typing =
        boxes.try_emplace(ImGui::GetItemID(), Typing{std::string(shown), {}}).first->second;
    typing.now = letters;
    typing.frame = frame;
  } else if (const auto left = boxes.extract(ImGui::GetItemID());
             left && left.mapped().now != left.mapped().before && !isPressed(ImGuiKey_Escape)) {
    return left.mapped().now;
  }
  return std::nullopt;
}

bool isTypingInBox() {
  return std::ranges::any_of(
      boxesInUse(), [](const auto& box) { return box.second.frame >= ImGui::GetFrameCount() - 1; });
}

bool numberBox(double& value, const NumberRule& rule, float width, Notices& notices) {
  const auto typed = textBox(Line("{:.13g}", value), width, roundedToFit(value, width));
  if (ImGui::IsItemActivated() && notices.error() != nullptr &&
      notices.error()->text.starts_with(rule.label)) {
    notices.dismiss(Notices::Kind::Error); // The user has come back to mend it.
  }
  layout::markItem(rule.name, ".box");
  return typed ? acceptTyped(*typed, value, rule, notices) : scrub(value, rule);
}

bool numberSlider(double& value, const NumberRule& rule, float width, Notices& notices) {
  const float boxWidth = px(rule.whole && rule.slider.max > 9999 ? 70 : 62);
  const float radius = px(6);
  const ImVec2 corner = ImGui::GetCursorScreenPos();
  const ImVec2 size(std::max(width - boxWidth - px(6), 3 * radius), ImGui::GetFrameHeight());
  const float left = corner.x + radius;
  const float length = size.x - 2 * radius;

  ImGui::InvisibleButton("slider", size);
  layout::markItem(rule.name);
  const bool isHeld = ImGui::IsItemActive();
  if (isHeld) {
    const double fraction = std::clamp((ImGui::GetMousePos().x - left) / length, 0.0F, 1.0F);
    value = fraction == 1 ? rule.slider.max : tidied(valueAt(fraction, rule), rule);
  }

  const ImVec2 knob(left + length * static_cast<float>(fractionOf(value, rule)),
                    corner.y + size.y / 2);
  ImDrawList& canvas = *ImGui::GetWindowDrawList();
  const auto track = [&](float right, ImU32 color) {
    canvas.AddRectFilled({corner.x, knob.y - px(2)}, {right, knob.y + px(2)},
                         ImGui::GetColorU32(color), px(2));
  };
  track(corner.x + size.x, ink::hovered);
  track(knob.x, ink::accent);
  canvas.AddCircleFilled(knob, radius, ink::panel);
  canvas.AddCircleFilled(
      knob, radius,
      ImGui::GetColorU32(isHeld || ImGui::IsItemHovered() ? IM_COL32_WHITE : ink::label));

  ImGui::SameLine(0, px(6));
  return numberBox(value, rule, boxWidth, notices) || isHeld;
}

bool vectorBoxes(glm::dvec3& value, const NumberRule& rule, float width, Notices& notices) {
  return axisBoxes({&value.x, &value.y, &value.z}, rule, width, notices);
}

bool groundBoxes(glm::dvec2& value, const NumberRule& rule, float width, Notices& notices) {
  return axisBoxes({&value.x, nullptr, &value.y}, rule, width, notices);
}

} // namespace curlscape::viewer
