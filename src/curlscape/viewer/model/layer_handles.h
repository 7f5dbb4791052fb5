#pragma once

#include <span>

#include <optional>
#include <vector>

#include "curlscape/terrain/layer.h"

/// What can be dragged of a layer, and what a drag does. Points are x and z on the ground.
namespace curlscape::viewer {

struct Handle {
  enum class Kind : std::uint8_t { Move, Size, Turn, Height, Point, NewPoint };
  Kind kind;
  glm::dvec2 place;
  std::size_t point = 0; ///< Of a path: its own, or the one that it goes before.
};

/// None unless the layer has a place. `right` is the way to the right of the picture.
std::vector<Handle> handlesOf(const Layer& layer, const glm::dvec2& right);

/// The lines that show where it lies, the main one first. `aspect` is that of its image.
std::vector<Polyline> outlinesOf(const Layer& layer, double aspect);

/// The layer after its handle was dragged from `from` to `to`. For Height, only their y counts, and
/// is a height.
Layer dragged(Layer layer, const Handle& handle, const glm::dvec2& from, const glm::dvec2& to);

/// Lengthens a path, unless it is full or ends there already. A road takes the mean of the grounds.
void extendPath(Layer& path, const glm::dvec2& point, double ground);

/// Moves and sizes the terraces and curves whose circle was that of a shape, along with it.
void carryTerraces(const Layer& before, const Layer& after, std::span<Layer> layers);

/// Whether a terrace or a curve was made for that landform.
bool keepsTo(const Layer& terrace, const Layer& landform);

} // namespace curlscape::viewer
