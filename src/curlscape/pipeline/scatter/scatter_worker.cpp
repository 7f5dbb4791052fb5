#include "curlscape/pipeline/scatter/scatter_worker.h"

namespace curlscape {

ScatterWorker::ScatterWorker(std::function<void()> onChange)
    : worker_([this] { build(); }, std::move(onChange)) {}

void ScatterWorker::request(const Request& request) {
  {
    const std::lock_guard lock(mutex_);
    if (request == requested_) {
      return;
    }
    if (request.source != requested_.source) { // A new view is not, or a flight would show nothing.
      progress_.cancel();
    }
    requested_ = request;
  }
  worker_.poke();
}

std::shared_ptr<const ScatterSelection> ScatterWorker::latest() const {
  const std::lock_guard lock(mutex_);
  return latest_;
}

void ScatterWorker::build() {
  std::unique_lock lock(mutex_);
  const Request request = requested_;
  progress_.reset();
  hasFinished_ = false;
  lock.unlock();
  std::shared_ptr<const ScatterSelection> selection;
  if (request.source) {
    selection = std::make_shared<ScatterSelection>(
        tiles_.select(request.source, request.view, request.light, progress_));
  } else {
    tiles_ = {};
  }
  lock.lock();
  latest_.swap(selection);
  hasFinished_ = true;
}

} // namespace curlscape
