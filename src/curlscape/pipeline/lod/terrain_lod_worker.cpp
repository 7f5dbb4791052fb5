#include "curlscape/pipeline/lod/terrain_lod_worker.h"

#include <chrono>
#include <utility>

namespace curlscape {
namespace {

constexpr double sketchCoarseness = 2;
constexpr double draftInFineTexels =
    TerrainLodTree::draft.texelPixels / TerrainLodTree::fine.texelPixels;

} // namespace

TerrainLodWorker::TerrainLodWorker(std::function<void()> onChange, double progressSeconds,
                                   const TerrainLodTree::Quality& finished)
    : onChange_(std::move(onChange)), progressSeconds_(progressSeconds), finished_(finished),
      worker_([this] { build(); }, onChange_) {}

void TerrainLodWorker::request(const Request& request) {
  {
    const std::lock_guard lock(mutex_);
    if (request == requested_) {
      return;
    }
    requested_ = request;
    progress_.cancel();
  }
  worker_.poke();
}

std::shared_ptr<const LodSelection> TerrainLodWorker::latest() const {
  const std::lock_guard lock(mutex_);
  return latest_;
}

void TerrainLodWorker::build() {
  std::unique_lock lock(mutex_);
  const Request request = requested_;
  progress_.reset();
  latest_ = request.baker ? latest_ : nullptr;
  std::shared_ptr<const LodSelection> shown = latest_;
  lock.unlock();
  if (!request.baker) {
    fine_.reset();
    draft_.reset();
    return;
  }
  adopt(request);
  // New rivers replace their own draft, which can stay on show until the fine chunks come.
  const bool isSketched =
      shown && shown->view == request.view && request.goal >= Goal::Finished &&
      (staleBetween(shown->baker->scene(), request.baker->scene()) & ChunkBaker::inputs) == 0;
  shown.reset();
  if (!showsFine_ && !isSketched) {
    refineDraft(request);
  }
  if (showsFine_ || request.goal >= Goal::Finished) {
    refineFine(request);
  }
}

void TerrainLodWorker::adopt(const Request& request) {
  if (!fine_ || !draft_) {
    draft_.emplace(request.baker, TerrainLodTree::draft);
    fine_.emplace(request.baker, finished_);
    showsFine_ = false;
  } else if (fine_->baker() != request.baker) {
    draft_->setBaker(request.baker);
    fine_->setBaker(request.baker);
    const bool mayRefresh = std::exchange(showsFine_, false);
    showsFine_ = mayRefresh && fine_->refreshIfQuick();
    if (showsFine_) {
      publish(*fine_, request, false);
    }
  }
}

void TerrainLodWorker::refineDraft(const Request& request) {
  // The sketch is never cancelled, or a steady drag would show nothing.
  draft_->refine(request.view, sketchCoarseness, {});
  publish(*draft_, request, false);
  if (request.goal == Goal::Draft) {
    draft_->refine(request.view, 1, progress_);
    publish(*draft_, request, false);
  }
}

void TerrainLodWorker::refineFine(const Request& request) {
  using Time = std::chrono::steady_clock;
  const bool finishes = request.goal >= Goal::Finished;
  const double coarseness =
      finishes ? 1 : draftInFineTexels * (request.goal == Goal::Sketch ? sketchCoarseness : 1);
  Time::time_point shown = Time::now();
  // Like the sketch, the first steps are not cancelled, or a steady flight would outrun the land.
  fine_->refine(request.view, coarseness, {}, [&](double reached) {
    const bool isDue =
        std::chrono::duration<double>(Time::now() - shown).count() > progressSeconds_;
    if (showsFine_ && reached > draftInFineTexels * sketchCoarseness) {
      return;
    }
    if ((isDue && reached <= draftInFineTexels) || (showsFine_ && progress_.isCancelled())) {
      showsFine_ = true;
      publish(*fine_, request, false);
      shown = Time::now();
    }
    progress_.check();
  });
  showsFine_ = true;
  publish(*fine_, request, finishes);
  if (request.goal == Goal::Surrounded) {
    fine_->surround(request.view, progress_);
    publish(*fine_, request, true);
  }
}

void TerrainLodWorker::publish(const TerrainLodTree& tree, const Request& request,
                               bool isComplete) {
  LodSelection selection = tree.select(request.view);
  selection.isComplete = isComplete;
  addGizmos(request.gizmos, selection);
  auto shared = std::make_shared<const LodSelection>(std::move(selection));
  {
    const std::lock_guard lock(mutex_);
    latest_.swap(shared);
  }
  onChange_();
}

} // namespace curlscape
