#include "curlscape/scene/terrain.h"

#include <algorithm>

#include <fmt/format.h>

#include "curlscape/scene/planet.h"
#include "curlscape/scene/setting.h"
#include "curlscape/scene/views.h"

namespace curlscape {

TerrainBuilder::TerrainBuilder(HeightFileLoader loader)
    : loader_([loader = std::move(loader)](const Layer& layer, const Progress& progress) {
        if (!loader || !layer.tiles.empty()) {
          throw InputError(fmt::format(
              "it is an image{}. Give TerrainBuilder a loader, such as loadLayerHeights.",
              loader ? " of several tiles" : ""));
        }
        return loader(pathFromUtf8(layer.file), layer.encoding, progress);
      }) {}

LayerFile TerrainBuilder::fileOf(const Layer& layer, const Progress& progress) const {
  if (layer.type != LayerType::Image || !layer.enabled) {
    return {};
  }
  if (layer.file.empty()) {
    return {.error = "it is an image, and names no file."};
  }
  try {
    return {loader_(layer, progress)};
  } catch (const InputError& error) {
    return {.error = error.what()};
  }
}

std::optional<SharedRivers> TerrainBuilder::solvedRivers(const RiverInputs& inputs) {
  const std::lock_guard lock(mutex_);
  for (const auto& [known, rivers] : rivers_) {
    if (known == inputs) {
      return rivers;
    }
  }
  return inputs.land.rivers > 0 ? std::nullopt : std::optional(SharedRivers());
}

SharedTerrain TerrainBuilder::assemble(const Scene& scene, bool mayBeDraft,
                                       const Progress& progress) {
  constexpr int draftGrid = 257;
  constexpr std::size_t mostRivers = 2; // A draft, and what follows it.
  progress.check();
  std::vector<LayerFile> files;
  std::vector<SharedHeightImage> images;
  SurfaceSettings surface = scene.surface;
  if (isSphere(scene)) {
    surface.rivers = surface.island = 0;
    surface.layers.clear();
  }
  for (const std::lock_guard loading(loadingMutex_); Layer & layer : surface.layers) {
    const LayerFile& file = files.emplace_back(fileOf(layer, progress));
    images.push_back(file.contents ? file.contents->image : nullptr);
    layer = file.contents ? fittedToMended(layer, *file.contents) : layer;
  }

  RiverInputs inputs(scene.noise, surface, images);
  const bool isDraft = mayBeDraft && inputs.land.riverGrid > draftGrid && !solvedRivers(inputs);
  while (isDraft && inputs.land.riverGrid > draftGrid) {
    inputs.land.riverGrid = inputs.land.riverGrid / 2 + 1;
    ++inputs.skippedDoublings;
  }
  std::unique_lock solving(inputs.land.riverGrid <= draftGrid ? draftMutex_ : solvingMutex_,
                           std::defer_lock);
  if (!solvedRivers(inputs)) {
    solving.lock(); // Whoever holds it may be solving the same ones.
  }
  const std::optional<SharedRivers> solved = solvedRivers(inputs);
  const SharedRivers rivers = solved ? *solved : solveRivers(inputs, progress);

  const std::lock_guard lock(mutex_);
  if (!solved) {
    rivers_.erase(rivers_.begin(), rivers_.begin() + (rivers_.size() < mostRivers ? 0 : 1));
    rivers_.emplace_back(inputs, rivers);
  }
  if (!last_ || last_->files != files || last_->field.rivers() != rivers ||
      last_->isDraft != isDraft || (staleBetween(lastScene_, scene) & stale::ground) != 0) {
    last_ = std::make_shared<Terrain>(
        Terrain{HeightField(scene.noise, surface, images, rivers), std::move(files), isDraft,
                isSphere(scene) ? std::optional(sphereLandOf(scene)) : std::nullopt});
    lastScene_ = scene;
  }
  return last_;
}

SharedTerrain TerrainBuilder::buildDraft(const Scene& scene, const Progress& progress) {
  return assemble(scene, true, progress);
}

SharedTerrain TerrainBuilder::buildLeniently(const Scene& scene, const Progress& progress) {
  return assemble(scene, false, progress);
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
