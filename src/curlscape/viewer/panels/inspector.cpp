#include <algorithm>
#include <array>
#include <cmath>

#include "curlscape/scene/scene_warnings.h"
#include "curlscape/scene/views.h"
#include "curlscape/viewer/actions.h"
#include "curlscape/viewer/model/inspector_layout.h"
#include "curlscape/viewer/model/island.h"
#include "curlscape/viewer/model/labels.h"
#include "curlscape/viewer/model/lesson.h"
#include "curlscape/viewer/model/time_of_day.h"
#include "curlscape/viewer/panels/panels.h"
#include "curlscape/viewer/widgets/numbers.h"
#include "curlscape/viewer/widgets/setting_row.h"

namespace curlscape::viewer {
namespace {

void analyticalSwitch(App& app) {
  NormalMethod& method = app.scene().surface.normals;
  bool isAnalytical = method == NormalMethod::Analytical;
  app.numericalNormals = isAnalytical ? app.numericalNormals : method;
  ImGui::BeginGroup();
  rowLabel("Analytical Derivatives");
  if (ImGui::Checkbox("##analytical", &isAnalytical)) {
    method = isAnalytical ? NormalMethod::Analytical : app.numericalNormals;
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

void seaButton(Scene& scene) {
  constexpr double unnoticed = 0.003;
  SurfaceSettings& surface = scene.surface;
  if (surface.rivers > 0 && !isSphere(scene) && scene.display.water &&
      (!surface.sea || std::abs(surface.seaLevel - scene.display.waterLevel) > unnoticed) &&
      button("End Rivers at the Water Level",
             "Until then, rivers cut on beneath the water that is shown.", Emphasis::Plain,
             ImGui::GetContentRegionAvail().x)) {
    surface.sea = true;
    surface.seaLevel = scene.display.waterLevel;
  }
}

void landscapeSwitch(App& app) {
  if (toggleSwitch("Landscape", isLandscape(app.scene()))) {
    toggleLandscape(app);
  }
  tooltip("Shows this land from within, with sky and materials out to the horizon, and back as a "
          "mesh (L). Its heights stay "
          "as they are.");
}

void divergenceNote(const Divergence& divergence, bool takesEulerSteps) {
  constexpr double withinRounding = 0.01;
  constexpr double slight = 0.2;
  const bool isNone = divergence.relative < withinRounding;
  std::string_view words = "Strong divergence: there are sources and sinks, so particles clump.";
  if (isNone && takesEulerSteps) {
    words = "No divergence in the field. The particles drift because of the Euler step alone.";
  } else if (isNone) {
    words = "No divergence: there are no sources or sinks, so particles stay evenly spread.";
  } else if (divergence.relative < slight) {
    words = "Slight divergence: particles slowly gather in some places, and leave others.";
  }
  paragraph(words, isNone ? ink::faint : ink::accent);
  layout::markItem(isNone ? "no divergence" : "divergence");
  tooltip("The net flow out of small boxes, where the arrows stand. Below 1% it is rounding.",
          Line("Measured: {:.2g} per second, or {:.1f}% of its terms.", divergence.absolute,
               100 * divergence.relative));
}

void timeOfDayRow(App& app) {
  const IdScope id("Time of Day");
  double hour = timeOfDayOf(app.scene().light);
  ImGui::BeginGroup();
  rowLabel("Time of Day");
  if (numberSlider(hour, {"Time of Day", daylightHours(), daylightHours()},
                   ImGui::GetContentRegionAvail().x - px(24), app.notices)) {
    setTimeOfDay(hour, app.scene().light);
  }
  ImGui::EndGroup();
  tooltip(
      "Moves the sun along its path, by the hour. With Sky, its colour and the exposure follow.");
}

/// What belongs under a row, but is not a setting.
void drawFollower(App& app, std::string_view key) {
  const Scene& scene = app.scene();
  if (key == "surface.coloring_for_strength") {
    analyticalSwitch(app);
  } else if (key == "surface.resolution" && showsDetail(scene)) {
    paragraph("Detail stands in for the mesh, so this is for exports.");
  } else if (key == "surface.coloring" && viewOf(scene).hasSurface() &&
             !scene.surface.materials.empty()) {
    paragraph("Materials are painted over these colours.");
  } else if (key == "surface.sea_level" || key == "surface.rivers") {
    seaButton(app.scene());
  } else if (key == "surface.island" && viewOf(scene).hasMesh &&
             !(scene.display.water && scene.surface.island > 0)) {
    drawIslandButton(app.scene());
  } else if (key == "surface.river_region") {
    for (const std::string& warning : warnIfCoarseRivers(scene)) {
      paragraph(asSentence(withLabels(warning)), ink::accent);
    }
  } else if (key == "flow.terrain" && viewOf(scene).hasMesh) {
    drawWindButtons(app);
  } else if (key == "flow.terrain" && scene.flow.terrain) {
    paragraph("The Surface view shows the land too.");
  } else if (key == "light.elevation" && viewOf(scene).hasMesh) {
    timeOfDayRow(app);
  } else if (key == "noise.seamless") {
    seamlessNote(scene.noise);
  } else if (key == "flow.noise.seamless") {
    seamlessNote(scene.flow.noise);
  } else if ((key == "surface_flow.mode" && showsSurfaceFlow(scene)) || key == "flow.field" ||
             (key == "gizmos.arrows" && viewOf(scene).hasVolume)) {
    divergenceNote(app.live.flow.divergence,
                   viewOf(scene).hasSurface() && scene.surfaceFlow.integrator == Integrator::Euler);
  } else if (const Gizmos* gizmos = app.live.drawables->gizmos.get();
             key == "gizmos.compare" && scene.gizmos.compare != Comparison::Off &&
             gizmos != nullptr) {
    paragraph(Line("Angle between the two: mean {:.2f}°, largest {:.2f}°.", gizmos->angles.mean,
                   gizmos->angles.largest),
              ink::accent);
    layout::markItem("angles");
  }
}

/// The settings that the scene's lesson is about.
struct LessonControls {
  std::span<const std::string_view> keys;
  bool isNew = false; ///< The first must be brought into view.

  [[nodiscard]] bool mustReveal(const Panel& panel) const {
    return isNew && std::ranges::count(panel.rows, keys.front(), &Setting::key) +
                            std::ranges::count(panel.more, keys.front(), &Setting::key) >
                        0;
  }
  [[nodiscard]] bool mustUnfold(const Panel& panel) const {
    return std::ranges::any_of(
        panel.more, [&](const Setting* row) { return std::ranges::count(keys, row->key) > 0; });
  }
};

LessonControls lessonControls(App& app) {
  const auto lesson = lessonOf(app.scene());
  const bool isNew = std::exchange(app.pointedLesson, lesson) != lesson;
  return lesson ? LessonControls{theTour()[*lesson].controls, isNew} : LessonControls{};
}

/// Tints the row that begins at `top` and has just been drawn, and puts an arrow in its margin.
void pointAtRow(std::string_view key, float top) {
  const ImVec2 min(ImGui::GetWindowPos().x - px(4), top - px(2));
  const ImVec2 max(min.x + ImGui::GetWindowWidth() - px(8), ImGui::GetCursorScreenPos().y - px(2));
  const float middle = top + ImGui::GetFrameHeight() / 2;
  ImDrawList& canvas = *ImGui::GetWindowDrawList();
  const ImVec2 pageMin = canvas.GetClipRectMin();
  canvas.PushClipRect({pageMin.x - px(12), pageMin.y}, canvas.GetClipRectMax());
  canvas.AddRectFilled(min, max, (ink::accent & ~IM_COL32_A_MASK) | IM_COL32(0, 0, 0, 34), px(4));
  canvas.AddTriangleFilled({min.x - px(7), middle - px(6)}, {min.x + px(1), middle},
                           {min.x - px(7), middle + px(6)}, ink::accent);
  canvas.PopClipRect();
  if (ImGui::IsRectVisible(min, max)) {
    layout::mark(key, min, max, ".pointer");
  }
}

void drawRows(App& app, std::span<const Setting* const> rows, const LessonControls& controls) {
  for (const Setting* row : rows) {
    const Setting& setting = *row;
    if (isBesideThePoint(setting, app.scene())) {
      continue;
    }
    const float top = ImGui::GetCursorScreenPos().y;
    if (setting.holds<std::vector<Obstacle>>()) {
      drawObstacleList(app, setting);
    } else if (setting.holds<std::vector<Layer>>()) {
      drawLayerList(app, setting);
    } else if (setting.holds<std::vector<Material>>()) {
      drawMaterialList(app, setting);
    } else if (setting.holds<std::vector<Scatter>>()) {
      drawScatterList(app, setting);
    } else {
      settingRow(setting, app.scene(), &app.document.opened(), app.notices);
    }
    if (std::ranges::count(controls.keys, setting.key) > 0) {
      pointAtRow(setting.key, top);
    }
    if (controls.isNew && setting.key == controls.keys.front()) {
      const bool fitsAtTop = ImGui::GetCursorPosY() < ImGui::GetWindowHeight() - px(40);
      fitsAtTop ? ImGui::SetScrollY(0) : ImGui::SetScrollHereY(0.6F);
    }
    drawFollower(app, setting.key);
  }
}

void drawPanel(App& app, const Panel& panel, const LessonControls& controls) {
  if (controls.mustReveal(panel)) {
    ImGui::SetNextItemOpen(true);
  }
  ImGui::PushFont(boldFont());
  const bool isOpen = ImGui::CollapsingHeader(Line("{}##panel", panel.title).data(),
                                              ImGuiTreeNodeFlags_DefaultOpen);
  ImGui::PopFont();
  if (isOpen) {
    drawRows(app, panel.rows, controls);
    if (hasRowToShow(panel.more, app.scene()) && moreRow(panel.title, controls.mustUnfold(panel))) {
      drawRows(app, panel.more, controls);
    }
  }
  ImGui::Spacing();
}

void beginPage(const Line& name) {
  const ImVec2 room = ImGui::GetContentRegionAvail();
  ImGui::BeginChild(name.data(), {room.x + px(10), std::max(room.y, px(120))}, {},
                    ImGuiWindowFlags_AlwaysVerticalScrollbar);
}

void drawTabs(App& app) {
  const View view = app.scene().view;
  const std::vector<Tab>& pages = tabsOf(view);
  std::array<const char*, 9> titles{};
  std::ranges::transform(pages, titles.begin(), &Tab::title);
  int& chosen = app.inspectorTabs[static_cast<int>(view)];
  const LessonControls controls = lessonControls(app);
  for (int page = static_cast<int>(pages.size()) - 1; page >= 0; --page) {
    if (std::ranges::any_of(pages[page].panels,
                            [&](const Panel& panel) { return controls.mustReveal(panel); })) {
      chosen = page;
    }
  }
  if (const auto page = std::ranges::find(pages, std::string_view("Layers"), &Tab::title);
      std::exchange(app.layers.mustReveal, false) && page != pages.end()) {
    chosen = static_cast<int>(page - pages.begin());
  }
  tabs(std::span(titles).first(pages.size()), chosen, ImGui::GetContentRegionAvail().x);

  beginPage(Line("page {} {}", static_cast<int>(view), chosen));
  bool isEmpty = true;
  for (const Panel& panel : pages[chosen].panels) {
    if (showsPanel(panel, app.scene())) {
      drawPanel(app, panel, controls);
      isEmpty = false;
    }
  }
  if (isEmpty) {
    paragraph("This needs land, which a gas giant lacks. Choose other Weather in the Shape tab.");
  }
  ImGui::EndChild();
}

} // namespace

void drawIslandButton(Scene& scene) {
  const bool hasHills = scene.surface.strength > 1e-6;
  ImGui::BeginDisabled(!hasHills);
  if (button("Make an Island",
             hasHills ? "Sinks the edges, sets the sea round what is left, and gives it beaches "
                        "and green hills."
                      : "Needs a Strength above 0.",
             Emphasis::Plain, ImGui::GetContentRegionAvail().x)) {
    makeIsland(scene);
  }
  ImGui::EndDisabled();
}

void drawInspector(App& app, Area& free) {
  const float width = std::ceil(std::min(px(380), 0.6F * free.size().x));
  free.max.x -= width;
  beginPane("inspector", {free.max.x, free.min.y}, {width, free.size().y}, ink::panel,
            {px(12), px(10)});
  drawAbout(app);
  const SurfaceShape shape = app.scene().surface.shape;
  const bool hadNoFlow = app.scene().flow == FlowSettings();
  if (viewOf(app.scene()).hasMesh) {
    landscapeSwitch(app);
    sameLineIfRoom(px(90), px(10));
  }
  drawSearchBox(app, ImGui::GetContentRegionAvail().x);
  if (app.search.empty()) {
    drawTabs(app);
  } else {
    beginPage(Line("search results"));
    drawSearchResults(app);
    ImGui::EndChild();
  }
  if (app.scene().surface.shape != shape) {
    app.shapeSwitch.adapt(app.scene());
  }
  if (hadNoFlow && showsWind(app.scene()) && app.scene().flow == FlowSettings{.terrain = true}) {
    startWind(app, windRecipes().front()); // The tutorial's flow has no wind to show.
  }
  ImGui::End();
}

} // namespace curlscape::viewer
