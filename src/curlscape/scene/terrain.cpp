#include "curlscape/scene/terrain.h"

#include "curlscape/scene/setting.h"

namespace curlscape {

SharedTerrain TerrainBuilder::build(const Scene& scene, const Progress& progress) {
  progress.check();
  const std::lock_guard lock(mutex_);
  if (!last_ || (staleBetween(lastScene_, scene) & stale::terrain) == stale::terrain) {
    last_ = std::make_shared<Terrain>(Terrain{HeightField(scene.noise, scene.surface)});
    lastScene_ = scene;
  }
  return last_;
}

} // namespace curlscape
