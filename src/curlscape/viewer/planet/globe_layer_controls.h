#pragma once

#include "curlscape/pipeline/planet/planet_collider.h"
#include "curlscape/viewer/panels/layer_controls.h"

namespace curlscape::viewer {

/// The handles that move, size and raise the layers of a sphere.
class GlobeLayerControls {
public:
  /// Call it just after the view's button. True while a handle has the pointer.
  bool update(App& app, const Area& view, const Viewpoint& viewpoint, const PlanetCollider& planet);

private:
  std::optional<LayerControls::Grip> grip_;
};

} // namespace curlscape::viewer
