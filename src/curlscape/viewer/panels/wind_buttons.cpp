#include "curlscape/viewer/model/wind_recipes.h"
#include "curlscape/viewer/panels/panels.h"

namespace curlscape::viewer {

void startWind(App& app, const WindRecipe& recipe) {
  if (const SharedTerrain& terrain = app.live.drawables->terrain) {
    applyWindRecipe(recipe, app.scene(), *terrain);
    app.scene().surfaceFlow.enabled = false; // Two flows at once are a muddle.
    app.publish(false);
    app.live.flowWorker.restart(FlowWorker::Start::Developed);
  }
}

void drawWindButtons(App& app) {
  const std::span<const WindRecipe> recipes = windRecipes();
  const auto count = static_cast<float>(recipes.size());
  const float width = (ImGui::GetContentRegionAvail().x - (count - 1) * px(4)) / count;
  for (const WindRecipe& recipe : recipes) {
    if (&recipe != recipes.data()) {
      ImGui::SameLine(0, px(4));
    }
    if (button(recipe.label, recipe.help, Emphasis::Plain, width)) {
      startWind(app, recipe);
    }
  }
}

} // namespace curlscape::viewer
