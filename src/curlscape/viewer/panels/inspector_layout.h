#pragma once

#include "curlscape/scene/setting.h"

namespace curlscape::viewer {

/// Rows under one heading.
struct Panel {
  const char* title;
  std::vector<const Setting*> rows;
};

struct Tab {
  const char* title;
  std::vector<Panel> panels;
};

/// The first panel of each view mirrors a Catlike Coding inspector, in its order.
const std::vector<Tab>& tabsOf(View view);

} // namespace curlscape::viewer
