#pragma once

#include "curlscape/scene/setting.h"

/// Changes to a list setting. Each takes places that the list has, and returns the place of the
/// item to choose next. Those that add an item need room for it.
namespace curlscape::viewer {

std::size_t duplicateItem(const Setting& list, Scene& scene, std::size_t index);
std::size_t moveItem(const Setting& list, Scene& scene, std::size_t from, std::size_t to);
std::size_t deleteItem(const Setting& list, Scene& scene, std::size_t index);

/// Adds a sphere beside the others, near the camera's target.
std::size_t addObstacle(Scene& scene);

} // namespace curlscape::viewer
