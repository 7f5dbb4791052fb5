#pragma once

#include "curlscape/pipeline/lod/chunk.h"
#include "curlscape/pipeline/scatter/models/object_model.h"
#include "curlscape/scatter/scatterer.h"
#include "curlscape/scene/setting.h"
#include "curlscape/scene/terrain.h"
#include "curlscape/terrain/mesh.h"

namespace curlscape {

/// All that a view's objects are made from. It is immutable.
struct ScatterSource {
  /// The bits of Stale for which the objects may move, or change their colour.
  static constexpr Stale inputs = stale::scatter | stale::ground | stale::materials | stale::water |
                                  stale::colors | stale::chunks;

  /// `shownMesh` is the land as it is drawn, or null if it has Detail.
  ScatterSource(const Scene& ofScene, SharedTerrain onTerrain,
                std::shared_ptr<const Mesh> shownMesh);

  Scene scene;
  SharedTerrain terrain;
  std::shared_ptr<const Mesh> mesh;
  LandBounds bounds;
  Scatterer scatterer;
  std::vector<SharedModels> models; ///< For each entry. Null if it has nothing to show.
  std::vector<std::string> errors;  ///< For each entry: why its model cannot be used, or nothing.
};

/// Whether a scene's view has objects on its land.
bool showsScatter(const Scene& scene);

} // namespace curlscape
