#include "curlscape/pipeline/lod/terrain_lod_worker.h"

#include <chrono>

namespace curlscape {

TerrainLodWorker::TerrainLodWorker(std::function<void()> onChange)
    : onChange_(std::move(onChange)), worker_([this] { build(); }, onChange_) {}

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

std::shared_ptr<const Detail> TerrainLodWorker::latest() const {
  const std::lock_guard lock(mutex_);
  return latest_;
}

void TerrainLodWorker::build() {
  std::unique_lock lock(mutex_);
  const Request request = requested_;
  progress_.reset();
  latest_ = request.baker ? latest_ : nullptr;
  lock.unlock();
  if (!draft_ || draft_->baker() != request.baker) {
    fine_.reset();
    draft_.reset();
    showsFine_ = false;
  }
  if (!request.baker) {
    return;
  }
  if (!draft_) {
    draft_.emplace(request.baker, TerrainLodTree::draft);
    fine_.emplace(request.baker, TerrainLodTree::fine);
  }
  constexpr double firstCoarseness = 2;
  if (!showsFine_) { // The first step is never cancelled, or a steady drag would show nothing.
    draft_->refine(request.view, firstCoarseness, {});
    publish(*draft_, request, false);
    draft_->refine(request.view, 1, progress_);
    publish(*draft_, request, false);
    if (request.isPassing) {
      return;
    }
    fine_->refine(request.view,
                  TerrainLodTree::draft.texelPixels / TerrainLodTree::fine.texelPixels, progress_);
    showsFine_ = true;
  }

  using Time = std::chrono::steady_clock;
  constexpr auto pause = std::chrono::milliseconds(400); // Each showing takes the UI thread's time.
  Time::time_point shown{};
  fine_->refine(request.view, 1, progress_, [&] {
    if (Time::now() - shown > pause) {
      publish(*fine_, request, false);
      shown = Time::now();
    }
  });
  publish(*fine_, request, false);
  fine_->surround(request.view, progress_);
  publish(*fine_, request, true);
}

void TerrainLodWorker::publish(const TerrainLodTree& tree, const Request& request,
                               bool isComplete) {
  Detail detail = tree.select(request.view);
  detail.isComplete = isComplete;
  addGizmos(request.gizmos, request.view, detail);
  auto shared = std::make_shared<const Detail>(std::move(detail));
  {
    const std::lock_guard lock(mutex_);
    latest_.swap(shared);
  }
  onChange_();
}

} // namespace curlscape
