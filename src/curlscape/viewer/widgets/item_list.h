#pragma once

#include <optional>

#include "curlscape/scene/setting.h"

namespace curlscape::viewer {

/// How the list shows one item.
struct ItemLook {
  std::string title;
  std::string_view remark{};
  bool* shown = nullptr; ///< With it, the item has a box that hides it.
  bool isFaulty = false;
};

/// The items of a list setting, to choose from and to drag into order, and the buttons that move,
/// duplicate and delete the chosen one. Afterwards, `chosen` is empty or names an item.
void itemList(const Setting& list, Scene& scene, std::optional<std::size_t>& chosen,
              const std::function<ItemLook(std::size_t)>& lookOf);

/// Calls `drawRow` for the settings of a layer or a material: the main ones, then the rest under
/// More.
void itemRows(const Setting& list, const Scene& scene, std::size_t index,
              const std::function<void(const Setting&)>& drawRow);

} // namespace curlscape::viewer
