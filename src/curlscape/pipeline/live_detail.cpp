#include "curlscape/pipeline/live_detail.h"

#include <chrono>

namespace curlscape {

LiveDetail::LiveDetail(std::function<void()> onChange)
    : onChange_(std::move(onChange)), worker_([this] { build(); }, onChange_) {}

void LiveDetail::request(const Request& request) {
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

std::shared_ptr<const Detail> LiveDetail::latest() const {
  const std::lock_guard lock(mutex_);
  return latest_;
}

void LiveDetail::build() {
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
    draft_.emplace(request.baker, DetailTree::draft);
    fine_.emplace(request.baker, DetailTree::fine);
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
    fine_->refine(request.view, DetailTree::draft.texelPixels / DetailTree::fine.texelPixels,
                  progress_);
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

void LiveDetail::publish(const DetailTree& tree, const Request& request, bool isComplete) {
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
