#include "curlscape/scene/layer_files.h"
#include "curlscape/scene/scatter_warnings.h"
#include "curlscape/viewer/dialogs/file_picker.h"
#include "curlscape/viewer/model/scatter_recipes.h"
#include "curlscape/viewer/panels/panels.h"
#include "curlscape/viewer/widgets/item_list.h"
#include "curlscape/viewer/widgets/setting_row.h"

namespace curlscape::viewer {
namespace {

void chooseModel(App& app, std::size_t index) {
  const auto accept = [&app, index](const Path& path) {
    const std::string file = layerFileFor(path);
    if (std::vector<Scatter>& entries = app.scene().scatter; index < entries.size()) {
      entries[index].file = file;
    }
  };
  pickFile(app, {"models", "Choose a model", "Choose", {".glb"}, {}, {}, accept});
}

void drawModelRow(App& app, std::size_t index) {
  const std::string& file = app.scene().scatter[index].file;
  const float width = rowLabel("File");
  if (button("Choose…", file, file.empty() ? Emphasis::Primary : Emphasis::Plain, width)) {
    app.notices.attempt([&] { chooseModel(app, index); });
  }
}

void drawKindButtons(App& app) {
  constexpr int columns = 3;
  std::vector<Scatter>& entries = app.scene().scatter;
  const float each = (ImGui::GetContentRegionAvail().x - (columns - 1) * px(4)) / columns;
  const bool isFull = entries.size() >= maxScatterEntries;
  ImGui::BeginDisabled(isFull);
  for (int index = 0; !traitsOf(static_cast<ScatterKind>(index)).name.empty(); ++index) {
    const auto kind = static_cast<ScatterKind>(index);
    if (index % columns != 0) {
      ImGui::SameLine(0, px(4));
    }
    if (button(traitsOf(kind).label,
               isFull ? "The list is full." : "Adds these, at a size that shows from here.",
               Emphasis::Plain, each)) {
      entries.push_back(scatterFitting(kind, app.scene()));
      app.chosenScatter = entries.size() - 1;
    }
  }
  ImGui::EndDisabled();
}

/// Why an entry's model cannot be used, or nothing.
std::string_view modelErrorOf(const App& app, std::size_t index) {
  const auto& source = app.live.drawables->scatter;
  return source && index < source->errors.size() ? std::string_view(source->errors[index]) : "";
}

} // namespace

void drawScatterList(App& app, const Setting& list) {
  Scene& scene = app.scene();
  if (!list.appliesTo(scene)) {
    paragraph(Line("Needs {}.", list.needsIn(scene)));
  } else if (scene.scatter.empty()) {
    paragraph("Trees, rocks and your own models stand on the land, and go out with its exports.");
  }
  ImGui::BeginDisabled(!list.appliesTo(scene));
  drawKindButtons(app);
  ImGui::EndDisabled();
  app.chosenScatter = app.chosenScatter.value_or(0);
  itemList(list, scene, app.chosenScatter, [&](std::size_t index) {
    Scatter& entry = scene.scatter[index];
    const std::string name = entry.name.substr(0, entry.name.find('\n'));
    const bool isFaulty = !modelErrorOf(app, index).empty();
    return ItemLook{name.empty() ? traitsOf(entry.kind).label : name, isFaulty ? "no model" : "",
                    &entry.enabled, isFaulty};
  });
  if (!app.chosenScatter) {
    return;
  }
  if (const std::string_view error = modelErrorOf(app, *app.chosenScatter); !error.empty()) {
    paragraph(asSentence(std::string(error)), ink::error);
    layout::markItem("model problem");
  }
  for (const std::string& warning : warnIfScatterMisfits(scene, *app.chosenScatter)) {
    paragraph(warning, ink::accent);
  }
  const Scene& opened = app.document.opened();
  const bool isAsOpened =
      std::ranges::equal(scene.scatter, opened.scatter, {}, &Scatter::name, &Scatter::name);
  itemRows(list, scene, *app.chosenScatter, [&](const Setting& setting) {
    if (setting.keyInItem() == "file") {
      return drawModelRow(app, setting.itemIndex);
    }
    settingRow(setting, scene, isAsOpened ? &opened : nullptr, app.notices);
  });
}

} // namespace curlscape::viewer
