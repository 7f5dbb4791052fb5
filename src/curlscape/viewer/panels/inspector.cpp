#include <algorithm>
#include <array>
#include <cmath>

#include "curlscape/viewer/actions.h"
#include "curlscape/viewer/panels/inspector_layout.h"
#include "curlscape/viewer/panels/panels.h"
#include "curlscape/viewer/widgets/setting_row.h"

namespace curlscape::viewer {
namespace {

/// The place in allPresets() of the lesson with this title, or -1.
int lessonTitled(std::string_view title) {
  static const std::vector<std::string> titles = [] {
    std::vector<std::string> all;
    for (const Preset& preset : allPresets()) {
      all.push_back(preset.isLesson ? preset.scene().about.title : "");
    }
    return all;
  }();
  const auto found = std::ranges::find(titles, title);
  return found == titles.end() || title.empty() ? -1 : static_cast<int>(found - titles.begin());
}

void tourButton(Studio& studio, const char* label, std::string_view help, int place) {
  const auto presets = allPresets();
  ImGui::BeginDisabled(place < 0 || place >= std::ssize(presets) || !presets[place].isLesson);
  if (button(label, help, Emphasis::Plain, px(30))) {
    studio.notices.attempt([&] { openPreset(studio, presets[place]); });
  }
  ImGui::EndDisabled();
}

void drawAbout(Studio& studio) {
  const About& about = studio.scene().about;
  if (const int lesson = lessonTitled(about.title); lesson >= 0) {
    tourButton(studio, "←", "The lesson before.", lesson - 1);
    ImGui::SameLine(0, px(2));
    tourButton(studio, "→", "The next lesson.", lesson + 1);
    ImGui::SameLine(0, px(10));
  }
  if (!about.title.empty()) {
    heading(about.title);
  }
  if (!about.note.empty()) {
    paragraph(about.note, ink::label);
    ImGui::Spacing();
  }
}

void analyticalSwitch(Studio& studio) {
  NormalMethod& method = studio.scene().surface.normals;
  bool isAnalytical = method == NormalMethod::Analytical;
  studio.numericalNormals = isAnalytical ? studio.numericalNormals : method;
  ImGui::BeginGroup();
  rowLabel("Analytical Derivatives");
  if (ImGui::Checkbox("##analytical", &isAnalytical)) {
    method = isAnalytical ? NormalMethod::Analytical : studio.numericalNormals;
  }
  layout::markItem("Analytical Derivatives");
  ImGui::EndGroup();
  tooltip("Takes normals from the exact gradient. When it is off they come from the neighbouring "
          "vertices, in the way last chosen under Normals.",
          "surface.normals");
}

void seamlessNote(const NoiseSettings& settings) {
  if (settings.seamless) {
    const Noise noise(settings);
    paragraph(
        Line("Rotation and Scale are set aside. The first octave's frequency snaps to {:.6g}, "
             "and the last one's to {:.6g}.",
             noise.frequency(0), noise.frequency(settings.octaves - 1)),
        ink::accent);
  }
}

void divergenceNote(const Divergence& divergence) {
  paragraph(Line("Measured divergence: {:.2g} per second, or {:.2f}% of its terms.",
                 divergence.absolute, 100 * divergence.relative),
            ink::accent);
  layout::markItem("divergence");
  tooltip("The root mean square, by central differences where the arrows stand. Near 0% the flow "
          "has no sources or sinks.");
}

/// What belongs under a row, but is not a setting.
void drawFollower(Studio& studio, std::string_view key) {
  const Scene& scene = studio.scene();
  if (key == "surface.coloring_for_strength") {
    analyticalSwitch(studio);
  } else if (key == "noise.seamless") {
    seamlessNote(scene.noise);
  } else if (key == "flow.noise.seamless") {
    seamlessNote(scene.flow.noise);
  } else if (key == "gizmos.arrows" || key == "flow.field") {
    divergenceNote(studio.flow.divergence);
  } else if (const Gizmos* gizmos = studio.scenery->gizmos.get();
             key == "gizmos.compare" && scene.gizmos.compare != Comparison::Off &&
             gizmos != nullptr) {
    paragraph(Line("Angle between the two: mean {:.2f}°, largest {:.2f}°.", gizmos->angles.mean,
                   gizmos->angles.largest),
              ink::accent);
    layout::markItem("angles");
  }
}

void drawPanel(Studio& studio, const Panel& panel) {
  ImGui::PushFont(boldFont());
  const bool isOpen = ImGui::CollapsingHeader(panel.title, ImGuiTreeNodeFlags_DefaultOpen);
  ImGui::PopFont();
  for (std::size_t row = 0; isOpen && row < panel.rows.size(); ++row) {
    settingRow(*panel.rows[row], studio.scene(), studio.notices);
    drawFollower(studio, panel.rows[row]->key);
  }
  ImGui::Spacing();
}

} // namespace

void drawInspector(Studio& studio, Area& free) {
  const float width = std::ceil(std::min(px(380), 0.6F * free.size().x));
  free.max.x -= width;
  beginPane("inspector", {free.max.x, free.min.y}, {width, free.size().y}, ink::panel,
            {px(12), px(10)});
  drawAbout(studio);

  const View view = studio.scene().view;
  const std::vector<Tab>& pages = tabsOf(view);
  std::array<const char*, 8> titles{};
  std::ranges::transform(pages, titles.begin(), &Tab::title);
  int& chosen = studio.inspectorTabs[static_cast<int>(view)];
  tabs(std::span(titles).first(pages.size()), chosen, ImGui::GetContentRegionAvail().x);

  const ImVec2 room = ImGui::GetContentRegionAvail();
  ImGui::BeginChild(Line("page {} {}", static_cast<int>(view), chosen).data(),
                    {room.x + px(10), std::max(room.y, px(120))}, false,
                    ImGuiWindowFlags_AlwaysVerticalScrollbar);
  for (const Panel& panel : pages[chosen].panels) {
    drawPanel(studio, panel);
  }
  ImGui::EndChild();
  ImGui::End();
}

} // namespace curlscape::viewer
