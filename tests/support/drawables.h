#pragma once

#include "curlscape/pipeline/drawables.h"

namespace curlscape {

inline SharedTerrain terrainOf(const Scene& scene) { return TerrainBuilder().build(scene); }

inline Drawables drawablesOf(const Scene& scene, const Drawables& old = {}) {
  return buildDrawables(scene, terrainOf(scene), old);
}

} // namespace curlscape
