#pragma once

#include <memory>

#include "curlscape/io/picture.h"
#include "curlscape/stage/gizmos.h"
#include "curlscape/stage/light_map.h"

namespace curlscape {

/// What a scene shows that does not move. The parts are immutable, so threads and successive
/// sceneries share them. A part that the view does not need may be null.
struct Scenery {
  Scene scene;
  std::shared_ptr<const Mesh> mesh;
  std::shared_ptr<const LightMap> light;
  std::shared_ptr<const Gizmos> gizmos;
  std::shared_ptr<const Picture> texture;
  double buildSeconds = 0; ///< Of the last change that needed any work.
};

/// The scenery of `scene`, with every part of `old` that is still right.
Scenery buildScenery(const Scene& scene, const Scenery& old = {}, const Progress& progress = {});

bool showsWater(const Scene& scene);

} // namespace curlscape
