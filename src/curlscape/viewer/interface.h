#pragma once

#include "curlscape/viewer/input.h"
#include "curlscape/viewer/panels/panels.h"
#include "curlscape/viewer/panels/view_controls.h"

namespace curlscape::viewer {

/// Dear ImGui, and all that it draws.
class Interface {
public:
  explicit Interface(const Window& window);
  ~Interface();
  Interface(const Interface&) = delete;
  Interface& operator=(const Interface&) = delete;

  /// Call it before each update(), as the window may have moved to another screen.
  void setScale(float scale, float pixelRatio);

  /// Handles this frame's input and lays the panels out. Returns the space left for the scene.
  Area update(App& app, Input& input);

  /// Draws them over the scene.
  static void render();

  /// True in the middle of a drag, or of typing.
  [[nodiscard]] static bool isEditing();
  [[nodiscard]] static bool isDragging();

private:
  ViewControls controls_;
  std::pair<float, float> scaleAndRatio_{};
};

} // namespace curlscape::viewer
