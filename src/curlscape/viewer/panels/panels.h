#pragma once

#include "curlscape/scene/setting.h"
#include "curlscape/viewer/app.h"
#include "curlscape/viewer/model/navigation.h"
#include "curlscape/viewer/model/wind_recipes.h"
#include "curlscape/viewer/widgets/basics.h"

namespace curlscape::viewer {

/// Part of the window, in ImGui's units.
struct Area {
  glm::vec2 min{0}, max{0};

  [[nodiscard]] glm::vec2 size() const { return glm::max(max - min, 1.0F); }
};

inline ImVec2 toIm(glm::vec2 point) { return {point.x, point.y}; }
inline glm::vec2 toGlm(ImVec2 point) { return {point.x, point.y}; }

/// Each takes its room from an edge of `free`.
void drawToolbar(App& app, Area& free);
void drawStatusBar(App& app, Area& free);
void drawInspector(App& app, Area& free);

/// The scene's title and note, and the way through the tour, at the top of the inspector.
void drawAbout(App& app);

/// A box for `app.search`, and the settings that it finds, in place of the tabs.
void drawSearchBox(App& app, float width);
void drawSearchResults(App& app);

/// In the inspector: the list, and the settings of the chosen item.
void drawObstacleList(App& app, const Setting& list);
void drawLayerList(App& app, const Setting& list);
void drawMaterialList(App& app, const Setting& list);
void drawScatterList(App& app, const Setting& list);
void drawIslandButton(Scene& scene);
void drawWindButtons(App& app);
void startWind(App& app, const WindRecipe& recipe);
std::string titleOfLayer(const Layer& layer);
std::string titleOfMaterial(const Scene& scene, std::size_t index);
/// As the land on show has it.
LayerFile fileOfLayer(const App& app, std::size_t index);

/// A line in the corner of the view that says what the surface's particles are.
void drawLegend(const App& app, const Area& view);

/// Says that the view shows a mask, and offers the colours back.
void drawMaskBanner(App& app, const Area& view);

/// The part of the view that has the shape of a picture. The rest is covered.
Area drawPictureFrame(const Area& view, glm::ivec2 pictureSize);

/// Notices and the progress of jobs, over the view.
void drawMessages(App& app, const Area& view);

/// The position, height, gradient and normal of the terrain under the pointer.
void drawProbe(const App& app, const Area& view);

/// The ray under the pointer.
Ray pointerRay(const Viewpoint& viewpoint, const Area& view);

} // namespace curlscape::viewer
