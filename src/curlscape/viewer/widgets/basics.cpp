#include "curlscape/viewer/widgets/basics.h"

#include <algorithm>

#include <imgui_internal.h>

namespace curlscape::viewer {
namespace {

/// Returns the width that the tooltip's text may take.
float placeTooltip() {
  const ImRect pane = ImGui::GetCurrentWindow()->RootWindow->Rect();
  const ImVec2 item = ImRect(ImGui::GetItemRectMin(), ImGui::GetItemRectMax()).GetCenter();
  const ImVec2 screen = ImGui::GetIO().DisplaySize;
  const float gap = px(6);
  const float roomLeft = pane.Min.x - px(40);
  // A pivot that follows the item across the screen keeps the whole tooltip on it.
  if (roomLeft >= px(140)) {
    ImGui::SetNextWindowPos({pane.Min.x - gap, item.y}, ImGuiCond_Always, {1, item.y / screen.y});
    return std::min(roomLeft, px(320));
  }
  const bool fitsBelow = screen.y - pane.Max.y >= px(60);
  const float y = fitsBelow ? pane.Max.y + gap : ImGui::GetItemRectMin().y - gap;
  ImGui::SetNextWindowPos({item.x, y}, ImGuiCond_Always,
                          {item.x / screen.x, fitsBelow ? 0.0F : 1.0F});
  return px(320);
}

} // namespace

void beginPane(const char* name, ImVec2 corner, ImVec2 size, ImU32 color, ImVec2 padding,
               ImGuiWindowFlags flags) {
  ImGui::SetNextWindowPos(corner);
  ImGui::SetNextWindowSize(size);
  ImGui::PushStyleColor(ImGuiCol_WindowBg, color);
  ImGui::PushStyleVar(ImGuiStyleVar_WindowRounding, 0);
  ImGui::PushStyleVar(ImGuiStyleVar_WindowPadding, padding);
  ImGui::Begin(name, nullptr, fixedWindow | ImGuiWindowFlags_NoBringToFrontOnFocus | flags);
  ImGui::PopStyleVar(2);
  ImGui::PopStyleColor();
}

void sameLineIfRoom(float width, float gap) {
  const float edge = ImGui::GetCursorScreenPos().x + ImGui::GetContentRegionAvail().x;
  if (ImGui::GetItemRectMax().x + gap + width <= edge) {
    ImGui::SameLine(0, gap);
  }
}

void text(std::string_view words, ImU32 color) {
  ImGui::PushStyleColor(ImGuiCol_Text, color);
  const char* first = words.empty() ? "" : words.data();
  ImGui::TextUnformatted(first, first + words.size());
  ImGui::PopStyleColor();
}

void heading(std::string_view words, float right) {
  ImGui::PushFont(boldFont());
  ImGui::PushTextWrapPos(right);
  text(words);
  ImGui::PopTextWrapPos();
  ImGui::PopFont();
}

void paragraph(std::string_view words, ImU32 color) {
  ImGui::PushTextWrapPos(0);
  text(words, color);
  ImGui::PopTextWrapPos();
}

void tooltip(std::string_view help, std::string_view footnote) {
  static double movedAt = 0;
  const ImVec2 moved = ImGui::GetIO().MouseDelta;
  if (moved.x != 0 || moved.y != 0 || ImGui::GetIO().MouseWheel != 0 || ImGui::IsAnyItemActive()) {
    movedAt = ImGui::GetTime();
  }
  if (help.empty() || !ImGui::IsItemHovered(ImGuiHoveredFlags_AllowWhenDisabled) ||
      ImGui::GetTime() - movedAt < tooltipDelay) {
    return;
  }
  ImGui::PushStyleVar(ImGuiStyleVar_Alpha, 1);
  ImGui::PushStyleColor(ImGuiCol_PopupBg, ink::bar);
  const float width = placeTooltip();
  ImGui::BeginTooltip();
  ImGui::PushTextWrapPos(width);
  text(help);
  layout::markItem("tooltip");
  if (!footnote.empty()) {
    text(footnote, ink::faint);
  }
  ImGui::PopTextWrapPos();
  ImGui::EndTooltip();
  ImGui::PopStyleColor();
  ImGui::PopStyleVar();
}

void markCutOff(ImVec2 topRight, ImU32 background) {
  const ImVec2 size = ImGui::CalcTextSize("…");
  ImDrawList& canvas = *ImGui::GetWindowDrawList();
  canvas.AddRectFilled({topRight.x - size.x - px(1), topRight.y}, {topRight.x, topRight.y + size.y},
                       background);
  canvas.AddText({topRight.x - size.x, topRight.y}, ImGui::GetColorU32(ink::label), "…");
}

float rowLabel(std::string_view label) {
  const float left = ImGui::GetCursorPosX();
  const float room = ImGui::GetContentRegionAvail().x;
  ImGui::AlignTextToFramePadding();
  text(label, ink::label);
  const float indent = std::max(px(104), ImGui::GetItemRectSize().x + px(10));
  ImGui::SameLine();
  ImGui::SetCursorPosX(left + indent);
  return std::max(room - indent - px(22), px(30));
}

bool button(const char* label, std::string_view help, Emphasis emphasis, float width) {
  struct Look {
    ImU32 fill, hovered, text;
  };
  static constexpr Look looks[] = {{ink::control, ink::hovered, ink::text},
                                   {0, ink::control, ink::label},
                                   {ink::control, ink::control, ink::accent},
                                   {ink::accent, IM_COL32(255, 198, 116, 255), ink::bar}};
  const Look& look = looks[static_cast<int>(emphasis)];
  ImGui::PushStyleColor(ImGuiCol_Button, look.fill);
  ImGui::PushStyleColor(ImGuiCol_ButtonHovered, look.hovered);
  ImGui::PushStyleColor(ImGuiCol_Text, look.text);
  const bool pressed = ImGui::Button(label, {width, 0});
  ImGui::PopStyleColor(3);
  layout::markItem(label);
  tooltip(help);
  return pressed;
}

bool toggleSwitch(const char* label, bool isOn) {
  const ImVec2 corner = ImGui::GetCursorScreenPos();
  const ImVec2 size(px(50) + ImGui::CalcTextSize(label).x, ImGui::GetFrameHeight());
  const bool isClicked = ImGui::InvisibleButton(label, size);
  layout::markItem(label);
  const float middle = corner.y + size.y / 2;
  ImDrawList& canvas = *ImGui::GetWindowDrawList();
  canvas.AddRectFilled({corner.x, middle - px(9)}, {corner.x + px(34), middle + px(9)},
                       isOn ? ink::accent : ink::hovered, px(9));
  const ImU32 knob = ImGui::IsItemHovered() ? IM_COL32_WHITE : ink::label;
  canvas.AddCircleFilled({corner.x + px(isOn ? 25 : 9), middle}, px(6.5F),
                         isOn ? ink::panel : knob);
  const ImVec2 start(corner.x + px(42), middle - ImGui::GetTextLineHeight() / 2);
  canvas.AddText(start, ink::text, label);
  return isClicked;
}

bool moreRow(std::string_view owner, bool mustOpen) {
  const IdScope id(owner);
  ImGuiStorage& storage = *ImGui::GetStateStorage();
  bool isOpen = mustOpen || storage.GetBool(ImGui::GetID("more"));
  const ImVec2 corner = ImGui::GetCursorScreenPos();
  isOpen ^= ImGui::InvisibleButton("more", {std::max(ImGui::GetContentRegionAvail().x, 1.0F),
                                            ImGui::GetTextLineHeight() + px(2)});
  storage.SetBool(ImGui::GetID("more"), isOpen);
  layout::markItem(owner, " more");
  const ImU32 color = ImGui::IsItemHovered() ? ink::accent : ink::faint;
  ImDrawList& canvas = *ImGui::GetWindowDrawList();
  ImGui::RenderArrow(&canvas, {corner.x - px(2), corner.y + px(3)}, color,
                     isOpen ? ImGuiDir_Down : ImGuiDir_Right, 0.65F);
  canvas.AddText({corner.x + px(16), corner.y}, color, "More");
  return isOpen || mustOpen;
}

void tabs(std::span<const char* const> labels, int& chosen, float width) {
  const auto count = static_cast<int>(labels.size());
  float spare = width - px(2) * static_cast<float>(count - 1);
  for (const char* label : labels) {
    spare -= ImGui::CalcTextSize(label).x;
  }
  const int perRow = spare < px(6) * static_cast<float>(count) ? (count + 1) / 2 : count;
  ImGui::PushStyleVar(ImGuiStyleVar_FramePadding, {0, px(5)});
  for (int index = 0; index < count; ++index) {
    if (index % perRow > 0) {
      ImGui::SameLine(0, px(2));
    }
    const float each =
        perRow < count ? (width + px(2)) / static_cast<float>(perRow) - px(2)
                       : ImGui::CalcTextSize(labels[index]).x + spare / static_cast<float>(count);
    if (button(labels[index], {}, index == chosen ? Emphasis::Chosen : Emphasis::Quiet, each)) {
      chosen = index;
    }
  }
  ImGui::PopStyleVar();
}

bool choice(std::string_view name, std::span<const std::string_view> names, std::uint8_t& chosen,
            float width, std::span<const std::string_view> labels) {
  labels = labels.empty() ? names : labels;
  const std::uint8_t before = chosen;
  const ImVec2 corner = ImGui::GetCursorScreenPos();
  const float height = ImGui::GetFrameHeight();
  const ImVec2 tip(corner.x + width - px(12), corner.y + height / 2 + px(2));
  ImDrawList& canvas = *ImGui::GetWindowDrawList();
  ImGui::SetNextItemWidth(width);
  if (ImGui::BeginCombo("##choice", Line("{}", labels[chosen]).data(),
                        ImGuiComboFlags_NoArrowButton | ImGuiComboFlags_HeightLarge)) {
    for (std::size_t index = 0; index < names.size(); ++index) {
      if (ImGui::Selectable(Line("{}", labels[index]).data(), index == chosen)) {
        chosen = static_cast<std::uint8_t>(index);
      }
      layout::markItem(names[index]);
    }
    ImGui::EndCombo();
  } else {
    layout::markItem(name);
  }
  canvas.AddTriangleFilled({tip.x - px(4), tip.y - px(4)}, {tip.x + px(4), tip.y - px(4)}, tip,
                           ImGui::GetColorU32(ink::faint));
  return chosen != before;
}

bool colorButton(Color& color, float width) {
  static ImGuiID picker = 0;
  static Color beforePicking;
  glm::vec3 unit = toUnit(color);
  if (ImGui::ColorButton("swatch", {unit.r, unit.g, unit.b, 1},
                         ImGuiColorEditFlags_NoTooltip | ImGuiColorEditFlags_NoDragDrop,
                         {width, ImGui::GetFrameHeight()})) {
    ImGui::OpenPopup("picker");
    beforePicking = color;
  }
  if (ImGui::IsPopupOpen("picker")) {
    picker = ImGui::GetID("picker");
  } else if (picker == ImGui::GetID("picker")) {
    picker = 0;
    if (isPressed(ImGuiKey_Escape)) {
      color = beforePicking;
      return true;
    }
  }
  bool changed = false;
  if (ImGui::BeginPopup("picker")) {
    ImGui::SetNextItemWidth(px(220));
    changed = ImGui::ColorPicker3(
        "##color", &unit.x,
        ImGuiColorEditFlags_NoSidePreview | ImGuiColorEditFlags_DisplayRGB |
            ImGuiColorEditFlags_DisplayHex | ImGuiColorEditFlags_NoSmallPreview);
    layout::markItem("color picker");
    ImGui::EndPopup();
  }
  if (changed) {
    color = fromUnit(unit);
  }
  return changed;
}

} // namespace curlscape::viewer
