#include "curlscape/viewer/widgets/ramp_editor.h"

#include <algorithm>
#include <cmath>
#include <utility>

#include "curlscape/scene/presets.h"
#include "curlscape/scene/setting.h"

namespace curlscape::viewer {
namespace {

constexpr int noStop = -1;

/// Moves one stop to its place in the order, and returns that place.
int sortStop(Ramp& ramp, int stop) {
  for (; stop > 0 && ramp[stop].position < ramp[stop - 1].position; --stop) {
    std::swap(ramp[stop], ramp[stop - 1]);
  }
  for (; stop + 1 < std::ssize(ramp) && ramp[stop].position > ramp[stop + 1].position; ++stop) {
    std::swap(ramp[stop], ramp[stop + 1]);
  }
  return stop;
}

int stopNear(const Ramp& ramp, double position, double reach) {
  const auto distance = [&](const RampStop& stop) { return std::abs(stop.position - position); };
  const auto nearest = std::ranges::min_element(ramp, {}, distance);
  return distance(*nearest) <= reach ? static_cast<int>(nearest - ramp.begin()) : noStop;
}

void deleteStop(Ramp& ramp, int& selected, int stop) {
  if (stop != noStop && ramp.size() > 1) {
    ramp.erase(ramp.begin() + stop);
    selected = noStop;
  }
}

void drawHandle(ImVec2 tip, Color color, bool isSelected) {
  ImDrawList& canvas = *ImGui::GetWindowDrawList();
  const ImU32 outline = isSelected ? ink::accent : ink::label;
  const float half = px(5);
  canvas.AddTriangleFilled(tip, {tip.x + half, tip.y + half}, {tip.x - half, tip.y + half},
                           outline);
  canvas.AddRectFilled({tip.x - half, tip.y + half}, {tip.x + half, tip.y + 3 * half}, outline);
  canvas.AddRectFilled({tip.x - half + px(1), tip.y + half + px(1)},
                       {tip.x + half - px(1), tip.y + 3 * half - px(1)}, pack(color));
}

void gradientBar(std::string_view name, Ramp& ramp, int& selected, float width) {
  const ImVec2 corner = ImGui::GetCursorScreenPos();
  const ImVec2 min(corner.x + px(5), corner.y);
  const ImVec2 max(corner.x + width - px(5), corner.y + px(20));
  const float length = max.x - min.x;
  ImGui::InvisibleButton("bar", {width, px(33)});
  layout::markItem(name);

  const double pointed =
      roundedTo(std::clamp((ImGui::GetMousePos().x - min.x) / length, 0.0F, 1.0F), -3);
  const int near = stopNear(ramp, pointed, px(6) / length);
  if (ImGui::IsItemActivated()) {
    selected = near;
    if (near == noStop && ramp.size() < maxRampStops) {
      ramp.push_back({pointed, colorAt(ramp, pointed)});
      selected = sortStop(ramp, static_cast<int>(ramp.size()) - 1);
    }
  } else if (ImGui::IsItemActive() && selected != noStop &&
             ImGui::IsMouseDragging(ImGuiMouseButton_Left, px(2))) {
    ramp[selected].position = pointed;
    selected = sortStop(ramp, selected);
  } else if (ImGui::IsItemClicked(ImGuiMouseButton_Right)) {
    deleteStop(ramp, selected, near);
  }

  drawRamp(ramp, min, max);
  for (int stop = 0; stop < std::ssize(ramp); ++stop) {
    drawHandle(
        {std::round(min.x + length * static_cast<float>(ramp[stop].position)), max.y - px(3)},
        ramp[stop].color, stop == selected);
  }
}

void readyMadeRamps(Ramp& ramp, float width) {
  ImGui::PushStyleVar(ImGuiStyleVar_FramePadding, {0, ImGui::GetStyle().FramePadding.y});
  if (button("…", {}, Emphasis::Plain, width)) {
    ImGui::OpenPopup("ramps");
  }
  ImGui::PopStyleVar();
  if (ImGui::BeginPopup("ramps")) {
    for (const NamedRamp& named : allRamps()) {
      if (ImGui::Selectable(Line("{}", named.name).data(), named.ramp == ramp, 0,
                            {px(250), px(20)})) {
        ramp = named.ramp;
      }
      const ImVec2 min = ImGui::GetItemRectMin();
      const ImVec2 max = ImGui::GetItemRectMax();
      drawRamp(named.ramp, {min.x + px(84), min.y + px(2)}, {max.x - px(2), max.y - px(2)});
    }
    ImGui::EndPopup();
  }
}

} // namespace

void drawRamp(const Ramp& ramp, ImVec2 min, ImVec2 max) {
  const auto span = [&](const RampStop& from, const RampStop& to) {
    const auto x = [&](const RampStop& stop) {
      return std::lerp(min.x, max.x, static_cast<float>(stop.position));
    };
    ImGui::GetWindowDrawList()->AddRectFilledMultiColor({x(from), min.y}, {x(to), max.y},
                                                        pack(from.color), pack(to.color),
                                                        pack(to.color), pack(from.color));
  };
  RampStop before{0, ramp.front().color};
  for (const RampStop& stop : ramp) {
    span(std::exchange(before, stop), stop);
  }
  span(before, {1, before.color});
}

void rampEditor(std::string_view name, Ramp& ramp, float width, Notices& notices) {
  ImGuiStorage& storage = *ImGui::GetStateStorage();
  const ImGuiID selection = ImGui::GetID("selected");
  int selected = storage.GetInt(selection, noStop);
  const float menuWidth = px(24);

  ImGui::BeginGroup();
  selected = selected < std::ssize(ramp) ? selected : noStop;
  gradientBar(name, ramp, selected, width - menuWidth - px(2));
  ImGui::SameLine(0, px(2));
  readyMadeRamps(ramp, menuWidth);
  if (selected != noStop && selected < std::ssize(ramp)) {
    const float third = (width - 2 * px(4)) / 3;
    colorButton(ramp[selected].color, third);
    layout::markItem(name, ".color");
    ImGui::SameLine(0, px(4));
    if (numberBox(ramp[selected].position, {"A stop's position", {0, 1}, {0, 1}}, third, notices)) {
      selected = sortStop(ramp, selected);
    }
    ImGui::SameLine(0, px(4));
    ImGui::BeginDisabled(ramp.size() == 1);
    if (button("Delete", {}, Emphasis::Plain, third)) {
      deleteStop(ramp, selected, selected);
    }
    ImGui::EndDisabled();
  }
  ImGui::EndGroup();
  storage.SetInt(selection, selected);
}

} // namespace curlscape::viewer
