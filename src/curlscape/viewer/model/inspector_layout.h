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

/// Whether a setting of a layer or a material is among those that show before More is opened.
bool isShownFirst(const Setting& settingOfItem, const Scene& scene);

} // namespace curlscape::viewer
