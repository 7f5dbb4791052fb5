#include <imgui.h>
#include <imgui_stdlib.h>

#include "curlscape/io/text.h"
#include "curlscape/scene/views.h"
#include "curlscape/viewer/actions.h"
#include "curlscape/viewer/layer_actions.h"
#include "curlscape/viewer/model/setting_search.h"
#include "curlscape/viewer/panels/panels.h"
#include "curlscape/viewer/widgets/setting_row.h"

namespace curlscape::viewer {
namespace {

/// The same setting of the item that is chosen in its list. Null if the list is empty.
const Setting* ofChosenItem(App& app, const Setting& ofFirstItem) {
  const Setting& list = settingNamed(ofFirstItem.listKey);
  const std::optional<std::size_t> chosen = list.key == "layers"      ? app.layers.chosen
                                            : list.key == "materials" ? app.chosenMaterial
                                                                      : app.chosenObstacle;
  const std::size_t count = list.sizeIn(app.scene());
  return count == 0 ? nullptr
                    : &list.items[std::min(chosen.value_or(0), count - 1)]
                                 [&ofFirstItem - list.items[0].data()];
}

void drawFoundRow(App& app, const Setting& found) {
  if (found.listKey.empty()) {
    settingRow(found, app.scene(), &app.document.opened(), app.notices);
    if (!found.appliesTo(app.scene())) {
      paragraph(Line("Needs {}.", found.needsIn(app.scene())));
    }
    return;
  }
  const Setting* setting = ofChosenItem(app, found);
  const std::string_view key = found.keyInItem();
  const bool hasOwnEditor =
      key == "file" || key == "tiles" || key == "points" || key == "checksum" || key == "type";
  if (setting != nullptr && setting->isRelevantTo(app.scene()) && !hasOwnEditor) {
    settingRow(*setting, app.scene(), nullptr, app.notices);
    return;
  }
  const std::string item = "a " + lowerCase(settingNamed(found.listKey).itemName);
  paragraph(Line("{}: for {}.", found.label, found.relevance.holds ? found.relevance.needs : item));
}

std::string titleOfItem(const Scene& scene, std::string_view listKey, std::size_t index) {
  return listKey == "layers"      ? titleOfLayer(scene.surface.layers[index])
         : listKey == "materials" ? titleOfMaterial(scene, index)
                                  : fmt::format("Sphere {}", index + 1);
}

void showTabOf(App& app, std::string_view key) {
  const std::vector<Tab>& tabs = tabsOf(View::Surface);
  for (std::size_t tab = 0; tab < tabs.size(); ++tab) {
    for (const Panel& panel : tabs[tab].panels) {
      if (std::ranges::count(panel.rows, key, &Setting::key) > 0) {
        app.inspectorTabs[static_cast<int>(View::Surface)] = static_cast<int>(tab);
      }
    }
  }
  app.search.clear();
}

/// The layers, materials and buttons that have the words in their names. True if there are any.
bool drawNamedThings(App& app) {
  const std::string words = app.search;
  int count = 0;
  const auto offer = [&](const std::string& label, std::string_view help) {
    if (!hasEveryWord(label, words)) {
      return false;
    }
    const IdScope id(static_cast<std::size_t>(++count));
    return button(label.c_str(), help, Emphasis::Plain, ImGui::GetContentRegionAvail().x);
  };
  for (const std::string_view key : {"layers", "materials"}) {
    const Setting& list = settingNamed(key);
    for (std::size_t index = 0; index < list.sizeIn(app.scene()); ++index) {
      if (offer(fmt::format("{}: {}", list.itemName, titleOfItem(app.scene(), key, index)),
                "Shows its settings.")) {
        (key == "layers" ? app.layers.chosen : app.chosenMaterial) = index;
        showTabOf(app, key);
      }
    }
  }
  for (const LayerRecipe& recipe : layerRecipes()) {
    if (offer(fmt::format("Add a {}", recipe.label), recipe.help)) {
      app.notices.attempt([&] { addLayer(app, recipe); });
      showTabOf(app, "layers");
    }
  }
  for (const WindRecipe& recipe : windRecipes()) {
    if (offer(fmt::format("Show {} over the land", recipe.label), recipe.help)) {
      startWind(app, recipe);
      showTabOf(app, "flow.terrain");
    }
  }
  if (offer("Switch Landscape on or off", "The same as the switch above (L).")) {
    toggleLandscape(app);
  }
  if (hasEveryWord("Make an Island", words)) {
    drawIslandButton(app.scene());
    ++count;
  }
  return count > 0;
}

} // namespace

void drawSearchBox(App& app, float width) {
  if (std::exchange(app.wantsSearch, false)) {
    ImGui::SetKeyboardFocusHere();
  }
  ImGui::SetNextItemWidth(width - (app.search.empty() ? 0 : px(26)));
  ImGui::InputTextWithHint("##search", "Search the settings", &app.search,
                           ImGuiInputTextFlags_AutoSelectAll);
  layout::markItem("search");
  if (ImGui::IsItemDeactivated() && isPressed(ImGuiKey_Escape)) {
    app.search.clear();
  }
  if (!app.search.empty()) {
    ImGui::SameLine(0, px(2));
    if (button("×", "Back to the tabs (Esc).", Emphasis::Quiet, px(24))) {
      app.search.clear();
    }
  }
}

void drawSearchResults(App& app) {
  static std::pair<std::string, View> asked;
  static std::vector<SearchHit> hits;
  if (asked.first != app.search || asked.second != app.scene().view) {
    asked = {app.search, app.scene().view};
    hits = searchSettings(asked.first, asked.second);
  }
  constexpr std::size_t shortestName = 3;
  const bool hasNamed =
      viewOf(app.scene()).hasMesh && asked.first.size() >= shortestName && drawNamedThings(app);
  if (hits.empty() && !hasNamed) {
    paragraph("No setting has those words.");
    layout::markItem("no results");
  }
  for (const SearchHit& hit : hits) {
    const IdScope id(static_cast<std::size_t>(&hit - hits.data()));
    const bool isHere = hit.view == asked.second;
    const Setting* owned =
        hit.rows.front()->listKey.empty() ? nullptr : ofChosenItem(app, *hit.rows.front());
    const Line place("{}{}{} → {}", isHere ? "" : traitsOf(hit.view).label, isHere ? "" : " → ",
                     tabsOf(hit.view)[hit.tab].title,
                     owned != nullptr ? titleOfItem(app.scene(), owned->listKey, owned->itemIndex)
                                      : std::string(hit.panel->title));
    if (button(place.data(), "Goes to that tab.", Emphasis::Chosen)) {
      app.scene().view = hit.view;
      app.inspectorTabs[static_cast<int>(hit.view)] = static_cast<int>(hit.tab);
      app.search.clear();
    }
    for (const Setting* row : hit.rows) {
      drawFoundRow(app, *row);
    }
    ImGui::Spacing();
  }
}

} // namespace curlscape::viewer
