#include <algorithm>

#include <fmt/format.h>

#include "curlscape/scene/layer_doubts.h"
#include "curlscape/viewer/layer_actions.h"
#include "curlscape/viewer/model/labels.h"
#include "curlscape/viewer/panels/panels.h"
#include "curlscape/viewer/planet/globe_site.h"
#include "curlscape/viewer/widgets/basics.h"
#include "curlscape/viewer/widgets/item_list.h"
#include "curlscape/viewer/widgets/layout_report.h"
#include "curlscape/viewer/widgets/setting_row.h"
#include "curlscape/viewer/widgets/theme.h"

namespace curlscape::viewer {
namespace {

/// True after a choice.
bool drawRecipes(App& app, float width) {
  constexpr std::size_t columns = 4;
  const float each = (width - (columns - 1) * px(4)) / columns;
  constexpr std::string_view needsSquare = "Needs the square as Shape: a sphere leaves this out.";
  const bool isRound = isSphere(app.scene());
  bool isChosen = false;
  for (std::size_t index = 0; index < layerRecipes().size(); ++index) {
    const LayerRecipe& recipe = layerRecipes()[index];
    const bool fits = !isRound || fitsSphere(recipe);
    ImGui::BeginDisabled(!fits);
    if (button(recipe.label, fits ? recipe.help : needsSquare, Emphasis::Plain, each)) {
      isChosen = app.notices.attempt([&] { addLayer(app, recipe); });
    }
    ImGui::EndDisabled();
    if ((index + 1) % columns != 0) {
      ImGui::SameLine(0, px(4));
    }
  }
  ImGui::BeginDisabled(isRound);
  if (button("Height Map…", isRound ? needsSquare : "A painted picture, or a survey of real land.",
             Emphasis::Plain, 2 * each + px(4))) {
    isChosen = app.notices.attempt([&] { chooseAndAddImage(app); });
  }
  ImGui::EndDisabled();
  return isChosen;
}

void drawAddMenu(App& app, const Setting& list) {
  const float width = ImGui::GetContentRegionAvail().x;
  const std::size_t count = list.sizeIn(app.scene());
  if (count == 0) {
    paragraph("Layers shape the noise into the land that you have in mind. Add one, then drag its "
              "handles in the view.");
    drawRecipes(app, width);
    return;
  }
  ImGui::BeginDisabled(count >= list.items.size());
  if (button("Add Layer", count < list.items.size() ? list.help : "The list is full.",
             Emphasis::Plain, width)) {
    ImGui::OpenPopup("recipes");
  }
  ImGui::EndDisabled();
  ImGui::SetNextWindowPos({ImGui::GetItemRectMin().x, ImGui::GetItemRectMax().y + px(2)});
  if (ImGui::BeginPopup("recipes")) {
    if (drawRecipes(app, width - 2 * ImGui::GetStyle().WindowPadding.x)) {
      ImGui::CloseCurrentPopup();
    }
    ImGui::EndPopup();
  }
}

void drawFileRow(App& app, Layer& layer, const LayerFile& file) {
  const float width = rowLabel("File");
  if (button(file.error.empty() ? "Choose…" : "Find…", layer.file,
             file.error.empty() ? Emphasis::Plain : Emphasis::Primary, width)) {
    app.notices.attempt([&] { chooseFileOfLayer(app); });
  }
  if (!file.error.empty()) {
    paragraph(asSentence(file.error), ink::error);
    layout::markItem("file problem");
  }
  if (!file.contents) {
    return;
  }
  paragraph(describeHeightFile(*file.contents));
  if (hasChanged(layer, *file.contents)) {
    paragraph("The file has changed since this scene was made.", ink::accent);
    if (button("Accept the Change", "The scene then expects the file as it is now.")) {
      layer.checksum = file.contents->checksum;
    }
  }
}

void drawTilesRow(const Layer& layer) {
  if (!layer.tiles.empty()) {
    paragraph(Line("It is a mosaic of {} tiles.", layer.tiles.size() + 1));
  }
}

void drawPointsRow(App& app, const Layer& path) {
  const float width = rowLabel(Line("Points ({})", path.points.size()));
  if (app.layers.isDrawing) {
    if (button("Finish", "Stops drawing (Enter).", Emphasis::Primary, width)) {
      finishPath(app);
    }
  } else if (button("Draw More",
                    "Click on the land to lengthen it. In the view, drag a point to move it, or "
                    "right-click to delete it.",
                    Emphasis::Plain, width)) {
    app.layers.isDrawing = true;
  }
}

void drawLayerSettings(App& app, const Setting& list, std::size_t index) {
  Scene& scene = app.scene();
  std::vector<Layer>& layers = scene.surface.layers;
  const Scene& opened = app.document.opened();
  const bool isAsOpened =
      std::ranges::equal(layers, opened.surface.layers, {}, &Layer::type, &Layer::type);
  for (const std::string& warning : app.layers.isDrawing ? Warnings() : doubtLayer(scene, index)) {
    paragraph(asSentence(warning), ink::accent);
  }
  itemRows(list, scene, index, [&](const Setting& setting) {
    const std::string_view key = setting.keyInItem();
    if (key == "file") {
      drawFileRow(app, layers[index], fileOfLayer(app, index));
    } else if (key == "tiles") {
      drawTilesRow(layers[index]);
    } else if (key == "points") {
      drawPointsRow(app, layers[index]);
    } else {
      settingRow(setting, scene, isAsOpened ? &opened : nullptr, app.notices);
    }
  });
}

} // namespace

std::string titleOfLayer(const Layer& layer) {
  if (!layer.name.empty()) {
    return layer.name.substr(0, layer.name.find('\n'));
  }
  if (layer.type == LayerType::Image && !layer.file.empty()) {
    return pathFromUtf8(layer.file).filename().string();
  }
  return asSentence(std::string(layer.type == LayerType::Shape ? traitsOf(layer.shape).name
                                                               : traitsOf(layer.type).name));
}

LayerFile fileOfLayer(const App& app, std::size_t index) {
  const Layer& layer = app.document.scene().surface.layers.at(index);
  const Drawables& built = *app.live.drawables;
  // The terrain lags behind the list.
  for (std::size_t i = 0;
       built.terrain && layer.type == LayerType::Image && i < built.terrain->files.size(); ++i) {
    const Layer& other = built.scene.surface.layers.at(i);
    if (other.type == layer.type && other.enabled && other.file == layer.file &&
        other.encoding == layer.encoding) {
      return built.terrain->files[i];
    }
  }
  return {};
}

void drawLayerList(App& app, const Setting& list) {
  Scene& scene = app.scene();
  LayerEditing& editing = app.layers;
  editing.isShown = true;
  if (isSphere(scene) && viewOf(scene).hasPicture) {
    paragraph("This view shows the noise alone. A sphere's layers show in the Surface view.",
              ink::accent);
  }
  drawAddMenu(app, list);
  editing.chosen = editing.chosen.value_or(0);
  const std::optional<std::size_t> before = editing.chosen;
  itemList(list, scene, editing.chosen, [&](std::size_t index) {
    Layer& layer = scene.surface.layers[index];
    const bool isFaulty = !fileOfLayer(app, index).error.empty() ||
                          (isSphere(scene) && !curlscape::fitsSphere(layer));
    return ItemLook{titleOfLayer(layer), isFaulty ? "left out" : traitsOf(layer.type).name,
                    &layer.enabled, isFaulty};
  });
  const Layer* chosen = chosenLayer(app);
  editing.isDrawing = editing.isDrawing && editing.chosen == before && chosen != nullptr &&
                      chosen->type == LayerType::Line;
  if (editing.chosen) {
    ImGui::Spacing();
    drawLayerSettings(app, list, *editing.chosen);
  }
}

} // namespace curlscape::viewer
