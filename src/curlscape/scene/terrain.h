#pragma once

#include <memory>
#include <mutex>

#include "curlscape/noise/progress.h"
#include "curlscape/scene/scene.h"
#include "curlscape/terrain/height_field.h"

namespace curlscape {

/// The land of a scene. It is immutable, and the mesh, the particles and the exports share it.
struct Terrain {
  HeightField field;
};

using SharedTerrain = std::shared_ptr<const Terrain>;

/// The one place where a scene becomes a terrain. It builds again only what a change touches. Any
/// thread may call it.
class TerrainBuilder {
public:
  /// Throws Cancelled, or std::invalid_argument if HeightField would.
  SharedTerrain build(const Scene& scene, const Progress& progress = {});

private:
  std::mutex mutex_;
  Scene lastScene_;
  SharedTerrain last_;
};

} // namespace curlscape
