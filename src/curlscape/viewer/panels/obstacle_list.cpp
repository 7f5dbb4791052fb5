#include "curlscape/viewer/model/list_edits.h"
#include "curlscape/viewer/panels/panels.h"
#include "curlscape/viewer/widgets/item_list.h"
#include "curlscape/viewer/widgets/setting_row.h"

namespace curlscape::viewer {

void drawObstacleList(App& app, const Setting& list) {
  Scene& scene = app.scene();
  ImGui::BeginDisabled(list.sizeIn(scene) >= list.items.size());
  if (button("Add Sphere", list.help, Emphasis::Plain, ImGui::GetContentRegionAvail().x)) {
    app.chosenObstacle = addObstacle(scene);
  }
  ImGui::EndDisabled();
  app.chosenObstacle = app.chosenObstacle.value_or(0);
  itemList(list, scene, app.chosenObstacle, [&](std::size_t index) {
    return ItemLook{fmt::format("{} {}", list.itemName, index + 1)};
  });
  if (app.chosenObstacle) {
    const Scene& opened = app.document.opened();
    for (const Setting& setting : list.items[*app.chosenObstacle]) {
      settingRow(setting, scene, list.sizeIn(opened) == list.sizeIn(scene) ? &opened : nullptr,
                 app.notices);
    }
  }
}

} // namespace curlscape::viewer
