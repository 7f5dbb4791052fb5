#include "curlscape/pipeline/drawables_worker.h"

#include <algorithm>

#include "curlscape/scene/setting.h"
#include "curlscape/scene/views.h"

namespace curlscape {
namespace {

constexpr int coarseResolution = 256;
/// Up to these sizes a whole rebuild, or an update without new heights, keeps up with a drag.
constexpr int quickToRebuild = 384;
constexpr int quickToUpdate = 1024;

constexpr Stale anyDrawables = stale::heights | stale::normals | stale::colors | stale::relief |
                               stale::shadows | stale::gizmos | stale::texture | stale::weather |
                               ChunkBaker::inputs;

bool isSlow(const Scene& scene, const Drawables& old) {
  const Stale stales = staleBetween(old.scene, scene);
  if (viewOf(scene).hasPicture) {
    return (!old.texture || (stales & stale::texture) != 0) &&
           scene.texture.resolution > quickToUpdate;
  }
  if (viewOf(scene).hasVolume || showsDetail(scene)) {
    return false;
  }
  if (!old.mesh || old.baker || (stales & stale::heights) != 0) {
    return scene.surface.resolution > quickToRebuild;
  }
  return (stales & (stale::normals | stale::colors)) != 0 &&
         scene.surface.resolution > quickToUpdate;
}

} // namespace

DrawablesWorker::DrawablesWorker(TerrainBuilder& terrains, std::function<void()> onChange)
    : terrains_(terrains), onChange_(std::move(onChange)), worker_([this] { build(); }, onChange_) {
}

DrawablesWorker::~DrawablesWorker() {
  const std::lock_guard lock(mutex_);
  requested_.reset();
  loading_.cancel();
  progress_.cancel();
}

void DrawablesWorker::request(std::shared_ptr<const Scene> scene, bool dragging) {
  {
    const std::lock_guard lock(mutex_);
    // Only a change to what is being built spoils it. For chunks, that is the rivers.
    if (requested_ && (staleBetween(*requested_, *scene) &
                       (showsDetail(*scene) ? stale::ground : anyDrawables)) != 0) {
      progress_.cancel();
    }
    requested_ = std::move(scene);
    dragging_ = dragging;
  }
  worker_.poke();
}

std::shared_ptr<const Drawables> DrawablesWorker::latest() const {
  const std::lock_guard lock(mutex_);
  return latest_;
}

void DrawablesWorker::build() {
  std::unique_lock lock(mutex_);
  const std::shared_ptr<const Scene> scene = requested_;
  const bool dragging = dragging_;
  progress_.reset();
  lock.unlock();
  if (!scene) {
    return;
  }
  SharedTerrain terrain =
      viewOf(*scene).hasTerrain() ? terrains_.buildDraft(*scene, loading_) : nullptr;
  const bool isDraft = terrain && terrain->isDraft;
  if (viewOf(*scene).hasPlanet) {
    return buildPlanetInStages(*scene, terrain, dragging);
  }
  // Quick builds are never cancelled, or a steady drag would show nothing.
  if (!isDraft && !isSlow(*scene, full_)) {
    full_ = buildDrawables(*scene, terrain, full_);
    publish(full_);
    return;
  }
  Scene preview = *scene;
  preview.surface.resolution = std::min(scene->surface.resolution, coarseResolution);
  preview.texture.resolution = std::min(scene->texture.resolution, 2 * coarseResolution);
  coarse_ = buildDrawables(preview, terrain, coarse_);
  publish(coarse_);
  if (!dragging) {
    terrain = isDraft ? terrains_.buildLeniently(*scene, progress_) : terrain;
    full_ = buildDrawables(*scene, terrain, full_, progress_);
    publish(full_);
  }
}

// Only the land or only the weather need be a draft, so the other comes from the last full build.
void DrawablesWorker::buildPlanetInStages(const Scene& scene, const SharedTerrain& terrain,
                                          bool dragging) {
  const Scene draft = draftOfPlanet(scene, full_.planet.without(staleBetween(full_.scene, scene)));
  if (draft == scene) {
    full_ = buildDrawables(scene, terrain, full_);
    return publish(full_);
  }
  const bool isSameDraft =
      coarse_.planet.land && (staleBetween(coarse_.scene, draft) & anyDrawables) == 0;
  Terrain smoothed = *terrain; // Finer detail than the draft's vertices would be blotches.
  if (smoothed.sphere && draft.surface.resolution != scene.surface.resolution) {
    smoothed.sphere = smoothed.sphere->filtered(CubeSphere(draft.surface.resolution).spacing());
  }
  coarse_ = buildDrawables(draft, std::make_shared<Terrain>(std::move(smoothed)),
                           isSameDraft ? coarse_ : full_);
  publish(coarse_);
  if (!dragging) {
    full_ = buildDrawables(scene, terrain, full_, progress_);
    publish(full_);
  }
}

void DrawablesWorker::publish(const Drawables& drawables) {
  auto shared = std::make_shared<const Drawables>(drawables);
  {
    const std::lock_guard lock(mutex_);
    latest_.swap(shared);
  }
  onChange_();
}

} // namespace curlscape
