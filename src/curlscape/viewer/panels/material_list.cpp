#include "curlscape/scene/material_doubts.h"
#include "curlscape/scene/presets.h"
#include "curlscape/viewer/model/material_fitting.h"
#include "curlscape/viewer/model/scatter_recipes.h"
#include "curlscape/viewer/panels/panels.h"
#include "curlscape/viewer/widgets/item_list.h"
#include "curlscape/viewer/widgets/setting_row.h"

namespace curlscape::viewer {

namespace {

void drawMaterialSets(App& app) {
  const std::span<const MaterialSet> sets =
      isSphere(app.scene()) ? planetMaterialSets() : allMaterialSets();
  const auto count = static_cast<float>(sets.size());
  const float each = (ImGui::GetContentRegionAvail().x - (count - 1) * px(4)) / count;
  for (const MaterialSet& set : sets) {
    std::vector<Material>& materials = app.scene().surface.materials;
    const bool isSet =
        std::ranges::equal(materials, set.materials, {}, &Material::color, &Material::color);
    if (button(set.name,
               "Replaces the list with a ready set, and brings its plants. Undo brings yours back.",
               isSet ? Emphasis::Chosen : Emphasis::Plain, each)) {
      const SharedTerrain& terrain = app.live.drawables->terrain;
      materials = terrain ? materialsFitting(set, app.scene(), *terrain) : set.materials;
      if (!isSphere(app.scene())) {
        plantSet(set, app.scene());
      }
    }
    ImGui::SameLine(0, px(4));
  }
  ImGui::NewLine();
}

void drawMaterialButtons(App& app, const Setting& list) {
  std::vector<Material>& materials = app.scene().surface.materials;
  const float each = (ImGui::GetContentRegionAvail().x - px(4)) / 2;
  const bool isFull = materials.size() >= list.items.size();
  ImGui::BeginDisabled(isFull);
  if (button("Add Material",
             isFull ? "The list is full." : "Starts on the steeper slopes, over the others.",
             Emphasis::Plain, each)) {
    materials.push_back({.mottle = 0.6, .minSlope = 35, .relief = MaterialRelief::Rough});
    app.chosenMaterial = materials.size() - 1;
  }
  ImGui::EndDisabled();
  ImGui::SameLine(0, px(4));
  ImGui::BeginDisabled(materials.empty());
  if (button("Plain Ramp",
             "Removes them all, and what grows on them, so that colour follows the height alone.",
             Emphasis::Plain, each)) {
    materials.clear();
    std::erase_if(app.scene().scatter, [](const Scatter& one) { return !one.material.empty(); });
  }
  ImGui::EndDisabled();
}

/// The mask that is shown follows the chosen material.
void drawMaskSwitch(App& app) {
  int& mask = app.scene().display.mask;
  bool isShown = mask >= 0;
  if (app.chosenMaterial) {
    ImGui::BeginGroup();
    rowLabel("Show Its Mask");
    ImGui::Checkbox("##mask", &isShown);
    layout::markItem("Show Its Mask");
    ImGui::EndGroup();
    tooltip("Shows where this material lies, in white. Exports keep their colours.",
            "display.mask");
  }
  mask = isShown && app.chosenMaterial ? static_cast<int>(*app.chosenMaterial) : -1;
}

} // namespace

std::string titleOfMaterial(const Scene& scene, std::size_t index) {
  const std::string& name = scene.surface.materials.at(index).name;
  const std::string line = name.substr(0, name.find('\n'));
  return line.empty() ? fmt::format("Material {}", index + 1) : line;
}

void drawMaterialList(App& app, const Setting& list) {
  app.areMaterialsShown = true;
  Scene& scene = app.scene();
  std::vector<Material>& materials = scene.surface.materials;
  if (materials.empty()) {
    paragraph(
        isSphere(scene)
            ? "Materials put ice caps, deserts and forests where the latitude and the land would "
              "have them."
            : "Materials put snow, rock and forest where the shape of the land would have them. "
              "Try a set, then turn on Landscape above.");
  }
  drawMaterialSets(app);
  drawMaterialButtons(app, list);
  app.chosenMaterial =
      scene.display.mask >= 0 ? scene.display.mask : app.chosenMaterial.value_or(0);
  itemList(list, scene, app.chosenMaterial, [&](std::size_t index) {
    return ItemLook{titleOfMaterial(scene, index), "", &materials[index].enabled};
  });
  drawMaskSwitch(app);
  if (!app.chosenMaterial) {
    return;
  }
  const Scene& opened = app.document.opened();
  const bool isAsOpened =
      std::ranges::equal(materials, opened.surface.materials, {}, &Material::name, &Material::name);
  for (const std::string& warning : doubtMaterial(scene, *app.chosenMaterial)) {
    paragraph(warning, ink::accent);
  }
  itemRows(list, scene, *app.chosenMaterial, [&](const Setting& setting) {
    settingRow(setting, scene, isAsOpened ? &opened : nullptr, app.notices);
  });
}

} // namespace curlscape::viewer
