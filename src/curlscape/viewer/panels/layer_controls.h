#pragma once

#include "curlscape/viewer/model/layer_handles.h"
#include "curlscape/viewer/panels/panels.h"

namespace curlscape::viewer {

/// The handles of layers in the view, and the drawing of paths.
class LayerControls {
public:
  /// Call it just after the view's button. True while a handle has the pointer.
  bool update(App& app, const Area& view, const Viewpoint& viewpoint);

  struct Grip {
    std::size_t index; ///< Of the layer.
    Handle handle;
    Layer before;
    glm::vec3 knob;   ///< Where the handle was taken. It moves at that height.
    glm::vec2 offset; ///< From the pointer to it, on the screen.
    bool hasMoved = false;
  };

private:
  std::optional<Grip> grip_;
  bool isClick_ = false; ///< The press in the view has not become a drag.
};

} // namespace curlscape::viewer
