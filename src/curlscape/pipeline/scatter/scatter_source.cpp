#include "curlscape/pipeline/scatter/scatter_source.h"

#include "curlscape/io/error.h"
#include "curlscape/scene/views.h"

namespace curlscape {

ScatterSource::ScatterSource(const Scene& ofScene, SharedTerrain onTerrain,
                             std::shared_ptr<const Mesh> shownMesh)
    : scene(ofScene), terrain(std::move(onTerrain)), mesh(std::move(shownMesh)),
      scatterer(scene, terrain->field), models(scene.scatter.size()), errors(models.size()) {
  if (!showsHorizon(scene)) {
    bounds = shownBoundsOf(scene, *terrain);
  }
  for (std::size_t entry = 0; entry < models.size(); ++entry) {
    try {
      models[entry] = scatterer.isPlaced(entry) ? modelsOf(scene.scatter[entry]) : nullptr;
    } catch (const InputError& error) {
      errors[entry] = error.what();
    }
  }
}

bool showsScatter(const Scene& scene) {
  return viewOf(scene).hasMesh && shadingOf(scene) == Shading::Lit &&
         std::ranges::any_of(scene.scatter, &Scatter::enabled);
}

} // namespace curlscape
