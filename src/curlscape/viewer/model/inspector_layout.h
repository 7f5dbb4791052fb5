#pragma once

#include "curlscape/scene/setting.h"

namespace curlscape::viewer {

/// Rows under one heading.
struct Panel {
  const char* title;
  std::vector<const Setting*> rows;
  std::vector<const Setting*> more{};      ///< Folded away at first.
  bool (*isShown)(const Scene&) = nullptr; ///< Without one, it always is.
};

struct Tab {
  const char* title;
  std::vector<Panel> panels;
};

/// The first panel of each view mirrors a Catlike Coding inspector, in its order.
const std::vector<Tab>& tabsOf(View view);

/// Whether a row is left out, because it is for a sphere or for land, and the scene has none. What
/// a sphere lacks of the square is grey instead.
bool isBesideThePoint(const Setting& setting, const Scene& scene);

bool hasRowToShow(std::span<const Setting* const> rows, const Scene& scene);
bool showsPanel(const Panel& panel, const Scene& scene);

/// Whether a setting of a layer or a material is among those that show before More is opened.
bool isShownFirst(const Setting& settingOfItem, const Scene& scene);

} // namespace curlscape::viewer
