#pragma once

#include <memory>

#include "curlscape/io/picture.h"
#include "curlscape/pipeline/lighting/light_map.h"
#include "curlscape/pipeline/lod/chunk_baker.h"
#include "curlscape/pipeline/planet/planet_drawables.h"
#include "curlscape/pipeline/scatter/scatter_source.h"
#include "curlscape/pipeline/strokes/gizmos.h"
#include "curlscape/pipeline/water/water_map.h"
#include "curlscape/scene/terrain.h"

namespace curlscape {

/// What a scene shows that does not move. The parts are immutable, so threads and successive
/// builds share them. A part that the view does not need may be null.
struct Drawables {
  Scene scene;
  SharedTerrain terrain;
  /// With `display.detail` it is not drawn, and only stands in for the land in picking and framing.
  std::shared_ptr<const Mesh> mesh{};
  std::shared_ptr<const LightMap> light{};
  std::shared_ptr<const Gizmos> gizmos{};
  std::shared_ptr<const Picture> texture{};
  /// It goes with the light, and is null unless rivers show.
  std::shared_ptr<const WaterMap> water{};
  /// With `display.detail`, it takes the place of the light and the water.
  std::shared_ptr<const ChunkBaker> baker{};
  std::shared_ptr<const ScatterSource> scatter{}; ///< Null unless objects show.
  PlanetDrawables planet{}; ///< With a sphere, it takes the place of the mesh and its light.
};

/// The drawables of `scene`, with every part of `old` that is still right. `terrain` is the
/// scene's, and may be null if its view shows none.
Drawables buildDrawables(const Scene& scene, const SharedTerrain& terrain,
                         const Drawables& old = {}, const Progress& progress = {});

/// The scene's surface, in the colours of `display.mask` if that names a material.
SurfaceSettings shownSurface(const Scene& scene);

} // namespace curlscape
