#include "curlscape/viewer/widgets/setting_row.h"

#include <random>

#include <imgui.h>
#include <imgui_stdlib.h>

#include "curlscape/io/text.h"
#include "curlscape/scene/describe.h"
#include "curlscape/scene/scene_file.h"
#include "curlscape/scene/views.h"
#include "curlscape/viewer/model/labels.h"
#include "curlscape/viewer/widgets/curve_editor.h"
#include "curlscape/viewer/widgets/ramp_editor.h"

namespace curlscape::viewer {
namespace {

/// Draws the control for each type of AnyField.
struct Control {
  const Setting& setting;
  Scene& scene;
  Notices& notices;
  float width;

  [[nodiscard]] NumberRule rule(bool whole = false) const {
    return {setting.key,
            (isSphere(scene)      ? setting.sliderOnSphere
             : scene.flow.terrain ? setting.sliderOverLand
                                  : std::nullopt)
                .value_or(setting.slider),
            setting.limit,
            setting.logarithmic,
            whole,
            setting.label,
            metresPerUnitOf(setting, scene)};
  }

  /// A box whose text is read just as `--set` would read it.
  void assignmentBox(std::string_view shown, float boxWidth, std::string_view prefix = {}) const {
    if (const auto typed = textBox(shown, boxWidth)) {
      const std::string_view value = trim(*typed);
      notices.dismiss(Notices::Kind::Error);
      try {
        Warnings warnings;
        applyAssignment(
            scene,
            fmt::format("{}={}{}", setting.key, value.starts_with(prefix) ? "" : prefix, value),
            warnings);
        notices.warn(warnings);
      } catch (const InputError& error) {
        notices.fail(withLabels(error.what()));
      }
    }
    layout::markItem(setting.key, ".box");
  }

  void operator()(bool* value) const {
    ImGui::Checkbox("##check", value);
    layout::markItem(setting.key);
  }

  void operator()(int* value) const {
    if (setting.isSeed) {
      assignmentBox(Line("{}", *value), width - px(56) - px(6));
      ImGui::SameLine(0, px(6));
      if (button("New", {}, Emphasis::Plain, px(56))) {
        std::random_device random;
        *value = (*value & 0xffff) ^ std::uniform_int_distribution(1, 0xffff)(random);
      }
    } else if (double number = *value; numberSlider(number, rule(true), width, notices)) {
      *value = static_cast<int>(number);
    }
  }

  void operator()(double* value) const { numberSlider(*value, rule(), width, notices); }
  void operator()(Choice* value) const { choice(setting.key, setting.names, *value, width); }
  void operator()(glm::dvec3* value) const { vectorBoxes(*value, rule(), width, notices); }
  void operator()(glm::dvec2* value) const { groundBoxes(*value, rule(), width, notices); }
  void operator()(Polyline* value) const { curveEditor(setting.key, *value, width); }
  void operator()(Ramp* value) const { rampEditor(setting.key, *value, width, notices); }

  void operator()(Color* value) const {
    colorButton(*value, width - px(76) - px(6));
    layout::markItem(setting.key);
    ImGui::SameLine(0, px(6));
    assignmentBox(Line("#{:02x}{:02x}{:02x}", value->red, value->green, value->blue), px(76), "#");
  }

  /// A name that the scene lacks stays among the choices, so that it is not lost.
  void materialChoice(std::string& value) const {
    std::vector<std::string_view> names = {setting.listKey == "scatter" ? "(anywhere)"
                                                                        : "(nothing)"};
    for (const Material& material : scene.surface.materials) {
      if (!material.name.empty() && material.name != value) {
        names.emplace_back(material.name);
      }
    }
    Choice chosen = value.empty() ? 0 : 1;
    names.insert(names.begin() + 1, chosen, value);
    if (choice(setting.key, names, chosen, width)) {
      value = std::string(chosen == 0 ? "" : names[chosen]);
    }
  }

  void operator()(std::string* value) const {
    if (setting.key.ends_with(".material")) {
      return materialChoice(*value);
    }
    ImGui::SetNextItemWidth(width);
    if (ImGui::InputText("##text", value) && value->size() > maxTextBytes) {
      value->resize(firstBytes(*value, maxTextBytes).size());
      notices.fail(fmt::format("{} holds at most {} bytes.", setting.label, maxTextBytes));
    }
    layout::markItem(setting.key);
  }

  template <typename Item> void operator()(std::vector<Item>* /*items*/) const {
    throw std::logic_error("a list is not drawn as one row");
  }
};

void explain(const Setting& setting, Scene& scene, bool applies) {
  if (!ImGui::IsItemHovered(ImGuiHoveredFlags_AllowWhenDisabled)) {
    return;
  }
  std::string how;
  if (setting.isLength) {
    how = fmt::format("It is {:.5g} m. You can type metres too, as in 120 m.\n",
                      *std::get<double*>(setting.field(scene)) * scene.surface.metres);
  } else if (setting.holds<Ramp>()) {
    how = "Click to add or choose a stop, drag to move it, right-click to delete it.\n";
  } else if (setting.holds<Polyline>()) {
    how = "Click to add a point, drag to move it, right-click to delete it.\n";
  } else if (setting.holds<glm::dvec3>() || setting.holds<glm::dvec2>()) {
    how = "Drag a box sideways, or click it to type.\n";
  }
  tooltip(setting.help,
          applies ? Line("{}{}", how, setting.key) : Line("Needs {}.", setting.needsIn(scene)));
}

void resetButton(const Setting& setting, Scene& scene, const Scene& opened, float x) {
  ImGui::SameLine();
  ImGui::SetCursorPosX(x);
  ImGui::PushStyleVar(ImGuiStyleVar_FramePadding, {0, ImGui::GetStyle().FramePadding.y});
  if (button("↺", {}, Emphasis::Quiet, px(20))) {
    setting.copy(ImGui::GetIO().KeyShift ? setting.defaults() : opened, scene);
  }
  ImGui::PopStyleVar();
  layout::markItem(setting.key, ".reset");
  if (ImGui::IsItemHovered()) {
    const bool isList = setting.isSequence();
    tooltip(isList ? Line("Back to how the scene opened.")
                   : Line("Back to {}, as the scene opened.", describeValue(setting, opened)),
            "Shift+click gives the program's default.");
  }
}

} // namespace

void settingRow(const Setting& setting, Scene& scene, const Scene* opened, Notices& notices) {
  const IdScope id(setting.key);
  const bool applies = setting.appliesTo(scene);
  const float resetX = ImGui::GetCursorPosX() + ImGui::GetContentRegionAvail().x - px(20);
  ImGui::BeginDisabled(!applies);
  ImGui::BeginGroup();
  const float width = rowLabel(setting.label);
  std::visit(Control{setting, scene, notices, width}, setting.field(scene));
  ImGui::EndGroup();
  explain(setting, scene, applies);
  if (opened != nullptr && setting.differs(scene, *opened)) {
    resetButton(setting, scene, *opened, resetX);
  }
  ImGui::EndDisabled();
}

} // namespace curlscape::viewer
