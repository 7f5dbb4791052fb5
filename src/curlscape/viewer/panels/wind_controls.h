#pragma once

#include "curlscape/viewer/panels/layer_overlay.h"

namespace curlscape::viewer {

/// Over the land: a compass that turns the wind, and a handle that moves the emitter.
class WindControls {
public:
  /// Call it just after the view's button. True while either has the pointer.
  bool update(App& app, const Area& view, const Viewpoint& viewpoint);
  /// The wheel is then the compass's, and not the camera's.
  [[nodiscard]] bool isOnCompass() const { return isOnCompass_; }

private:
  bool updateCompass(Scene& scene, const GroundOverlay& overlay);
  bool updateEmitter(App& app, const GroundOverlay& overlay);

  bool isOnCompass_ = false;
  bool holdsCompass_ = false;
  std::optional<glm::vec2> emitterGrip_; ///< From the handle to the pointer.
};

} // namespace curlscape::viewer
