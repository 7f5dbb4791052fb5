#include "curlscape/scene/terrain.h"

#include <algorithm>

#include <fmt/format.h>

#include "curlscape/scene/setting.h"

namespace curlscape {

LayerFile TerrainBuilder::fileOf(const Layer& layer, const Progress& progress) const {
  if (layer.type != LayerType::Image || !layer.enabled) {
    return {};
  }
  if (layer.file.empty()) {
    return {.error = "it is an image, and names no file."};
  }
  if (!loader_) {
    return {.error = "it is an image. Give TerrainBuilder a loader, such as loadHeightFile."};
  }
  try {
    return {loader_(pathFromUtf8(layer.file), layer.encoding, progress)};
  } catch (const InputError& error) {
    return {.error = error.what()};
  }
}

SharedTerrain TerrainBuilder::buildLeniently(const Scene& scene, const Progress& progress) {
  progress.check();
  const std::lock_guard lock(mutex_);
  std::vector<LayerFile> files;
  std::vector<SharedHeightImage> images;
  for (const Layer& layer : scene.surface.layers) {
    const LayerFile& file = files.emplace_back(fileOf(layer, progress));
    images.push_back(file.contents ? file.contents->image : nullptr);
  }
  if (!last_ || last_->files != files ||
      (staleBetween(lastScene_, scene) & stale::terrain) == stale::terrain) {
    last_ = std::make_shared<Terrain>(
        Terrain{HeightField(scene.noise, scene.surface, images), std::move(files)});
    lastScene_ = scene;
  }
  return last_;
}

SharedTerrain TerrainBuilder::build(const Scene& scene, const Progress& progress) {
  SharedTerrain terrain = buildLeniently(scene, progress);
  for (std::size_t index = 0; index < terrain->files.size(); ++index) {
    if (const std::string& error = terrain->files[index].error; !error.empty()) {
      throw InputError(fmt::format("layers.{}: {}", index, error));
    }
  }
  return terrain;
}

} // namespace curlscape
