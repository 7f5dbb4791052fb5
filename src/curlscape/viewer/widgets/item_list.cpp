#include "curlscape/viewer/widgets/item_list.h"

#include <utility>

#include <algorithm>
#include <cmath>

#include "curlscape/viewer/model/inspector_layout.h"
#include "curlscape/viewer/model/list_edits.h"
#include "curlscape/viewer/widgets/basics.h"

namespace curlscape::viewer {
namespace {

void drawItemText(const ItemLook& look, bool isChosen) {
  const ImVec2 min = ImGui::GetItemRectMin();
  const ImVec2 max = ImGui::GetItemRectMax();
  const float top = min.y + ImGui::GetStyle().FramePadding.y;
  const char* remark = look.remark.empty() ? "" : look.remark.data();
  const char* remarkEnd = remark + look.remark.size();
  const float remarkLeft = max.x - px(8) - ImGui::CalcTextSize(remark, remarkEnd).x;
  const bool isHidden = look.shown != nullptr && !*look.shown;
  ImDrawList& canvas = *ImGui::GetWindowDrawList();
  canvas.AddRectFilled(min, max,
                       isChosen                 ? ink::hovered
                       : ImGui::IsItemHovered() ? ink::control
                                                : ink::card,
                       px(4));
  canvas.AddText({remarkLeft, top}, look.isFaulty ? ink::error : ink::faint, remark, remarkEnd);
  canvas.PushClipRect(min, {remarkLeft - px(8), max.y}, true);
  canvas.AddText({min.x + px(8), top},
                 isChosen   ? ink::accent
                 : isHidden ? ink::faint
                            : ink::text,
                 look.title.c_str());
  canvas.PopClipRect();
}

void drawItemButtons(const Setting& list, Scene& scene, std::optional<std::size_t>& chosen,
                     float width) {
  const std::size_t count = list.sizeIn(scene);
  const std::size_t index = chosen.value_or(0);
  const auto pressed = [&](const char* label, std::string_view help, bool enabled) {
    ImGui::BeginDisabled(!enabled || !chosen);
    const bool isPressed = button(label, help, Emphasis::Plain, (width - 3 * px(4)) / 4);
    ImGui::EndDisabled();
    ImGui::SameLine(0, px(4));
    return isPressed;
  };
  if (pressed("↑ Earlier", "Moves it up the list. You can also drag it there.", index > 0)) {
    chosen = moveItem(list, scene, index, index - 1);
  }
  if (pressed("↓ Later", "Moves it down the list.", index + 1 < count)) {
    chosen = moveItem(list, scene, index, index + 1);
  }
  if (pressed("Duplicate", "Adds a copy after it.", count < list.items.size())) {
    chosen = duplicateItem(list, scene, index);
  }
  if (pressed("Delete", "Removes it. Undo brings it back.", true)) {
    chosen = deleteItem(list, scene, index);
  }
  ImGui::NewLine();
}

std::string_view headingOf(Section section) {
  constexpr std::pair<Section, std::string_view> headings[] = {
      {Section::LayerMask, "Where it applies"},
      {Section::LayerNoise, "Its noise"},
      {Section::MaterialPlace, "Where it lies"},
      {Section::MaterialRelief, "Up close"}};
  const auto* found =
      std::ranges::find(headings, section, [](const auto& each) { return each.first; });
  return found == std::end(headings) ? "" : found->second;
}

} // namespace

void itemRows(const Setting& list, const Scene& scene, std::size_t index,
              const std::function<void(const Setting&)>& drawRow) {
  const auto drawSome = [&](bool areFirst) {
    Section section = Section::None;
    for (const Setting& setting : list.items[index]) {
      const std::string_view key = setting.keyInItem();
      // A row may have deleted the item.
      if (index >= list.sizeIn(scene) || !setting.isRelevantTo(scene) ||
          isBesideThePoint(setting, scene) || key == "type" || key == "enabled" ||
          key == "checksum" || isShownFirst(setting, scene) != areFirst) {
        continue;
      }
      if (std::exchange(section, setting.section) != setting.section && !areFirst &&
          !headingOf(section).empty()) {
        ImGui::Spacing();
        heading(headingOf(section));
      }
      drawRow(setting);
    }
  };
  drawSome(true);
  if (moreRow(list.label)) {
    drawSome(false);
  }
}

void itemList(const Setting& list, Scene& scene, std::optional<std::size_t>& chosen,
              const std::function<ItemLook(std::size_t)>& lookOf) {
  const IdScope listId(list.key);
  const std::size_t count = list.sizeIn(scene);
  if (count == 0 || chosen >= count) {
    chosen = count == 0 ? std::nullopt : std::optional(count - 1);
  }
  const float top = ImGui::GetCursorScreenPos().y;
  const float right = ImGui::GetCursorScreenPos().x + ImGui::GetContentRegionAvail().x;
  bool isDragged = false;
  for (std::size_t index = 0; index < count; ++index) {
    const IdScope id(index);
    const ItemLook look = lookOf(index);
    if (look.shown != nullptr) {
      ImGui::Checkbox("##shown", look.shown);
      layout::markItem(Line("{}.{}.shown", list.key, index));
      tooltip("Untick it to see the land without this one.");
      ImGui::SameLine(0, px(4));
    }
    ImGui::InvisibleButton(
        "item", {std::max(right - ImGui::GetCursorScreenPos().x, 1.0F), ImGui::GetFrameHeight()});
    layout::markItem(Line("{}.{}", list.key, index));
    chosen = ImGui::IsItemActivated() ? index : chosen;
    isDragged |= ImGui::IsItemActive() && ImGui::IsMouseDragging(ImGuiMouseButton_Left);
    drawItemText(look, chosen == index);
  }
  if (isDragged && chosen) {
    const float row = (ImGui::GetMousePos().y - top) / ImGui::GetFrameHeightWithSpacing();
    chosen =
        moveItem(list, scene, *chosen,
                 static_cast<std::size_t>(std::clamp(row, 0.0F, static_cast<float>(count - 1))));
  }
  if (count > 0) {
    drawItemButtons(list, scene, chosen, ImGui::GetContentRegionAvail().x);
  }
  if (chosen >= list.sizeIn(scene)) {
    chosen.reset();
  }
}

} // namespace curlscape::viewer
