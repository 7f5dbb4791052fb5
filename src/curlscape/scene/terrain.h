#pragma once

#include <memory>
#include <mutex>

#include "curlscape/noise/progress.h"
#include "curlscape/scene/height_file.h"
#include "curlscape/scene/scene.h"
#include "curlscape/sphere/sphere_field.h"
#include "curlscape/terrain/height_field.h"

namespace curlscape {

/// What became of one layer's file. Both parts are empty if the layer needs none.
struct LayerFile {
  SharedHeightFile contents{};
  std::string error{};

  bool operator==(const LayerFile&) const = default;
};

/// The land of a scene. It is immutable, and the mesh, the particles and the exports share it.
struct Terrain {
  HeightField field;
  std::vector<LayerFile> files{}; ///< One for each layer.
  bool isDraft = false;           ///< Its rivers are from a coarser grid than the scene asks for.
  /// The land, if the shape is the sphere. `field` is then only its noise, laid flat.
  std::optional<SphereField> sphere{};
};

using SharedTerrain = std::shared_ptr<const Terrain>;

/// The one place where a scene becomes a terrain. It builds again only what a change touches. Any
/// thread may call it.
class TerrainBuilder {
public:
  /// Image layers need a loader, such as the elevation module's loadLayerHeights().
  explicit TerrainBuilder(LayerHeightsLoader loader) : loader_(loader) {}
  /// A loader of single files, such as loadHeightFile(), serves layers that have no tiles.
  explicit TerrainBuilder(HeightFileLoader loader = {});

  /// Throws InputError if a layer's file cannot be used, Cancelled, or std::invalid_argument if
  /// HeightField would.
  SharedTerrain build(const Scene& scene, const Progress& progress = {});
  /// The same, but it leaves such a layer out, with its error in `files`.
  SharedTerrain buildLeniently(const Scene& scene, const Progress& progress = {});
  /// The same, but rivers that have not been solved yet come from a coarse grid, at once. It does
  /// not wait for another thread's rivers.
  SharedTerrain buildDraft(const Scene& scene, const Progress& progress = {});

private:
  [[nodiscard]] LayerFile fileOf(const Layer& layer, const Progress& progress) const;

  SharedTerrain assemble(const Scene& scene, bool mayBeDraft, const Progress& progress);
  /// Nothing if they have not been solved lately.
  std::optional<SharedRivers> solvedRivers(const RiverInputs& inputs);

  std::function<SharedHeightFile(const Layer&, const Progress&)> loader_;
  std::mutex loadingMutex_, draftMutex_, solvingMutex_;
  std::mutex mutex_;                                         ///< Guards the rest.
  std::vector<std::pair<RiverInputs, SharedRivers>> rivers_; ///< The newest last.
  Scene lastScene_;
  SharedTerrain last_;
};

/// True if both exist, and differ in their files or rivers, which no setting need show.
inline bool partsDiffer(const SharedTerrain& one, const SharedTerrain& other) {
  return one && other &&
         (one->files != other->files || one->field.rivers() != other->field.rivers());
}

} // namespace curlscape
