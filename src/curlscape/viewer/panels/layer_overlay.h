#pragma once

#include "curlscape/viewer/model/layer_handles.h"
#include "curlscape/viewer/panels/panels.h"

namespace curlscape::viewer {

/// Draws over the land, and finds places on it.
struct GroundOverlay {
  const Area& view;
  const Viewpoint& viewpoint;
  const Mesh* mesh; ///< Without one, the ground is level at 0.

  [[nodiscard]] glm::vec3 onGround(const glm::dvec2& place) const;
  /// Nothing if it is behind the camera.
  [[nodiscard]] std::optional<glm::vec2> onScreen(const glm::vec3& point) const;
  /// Where the ray through a point of the screen crosses a height.
  [[nodiscard]] std::optional<glm::vec3> atHeight(glm::vec2 pixel, float height) const;
  [[nodiscard]] std::optional<glm::vec3> underPointer() const;

  /// Draped over the ground, and fainter where that hides it.
  void drawLine(const Polyline& line, ImU32 color, float width) const;
  /// A line of help at the top of the view.
  void drawHint(std::string_view words) const;
};

/// The Height handle stands this far above its place.
float stalkLength();
void drawKnob(Handle::Kind kind, glm::vec2 at, bool isChosen, bool isPointed);

} // namespace curlscape::viewer
