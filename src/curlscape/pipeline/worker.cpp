#include "curlscape/pipeline/worker.h"

#include <utility>

#include "curlscape/noise/progress.h"

namespace curlscape {

Worker::Worker(std::function<void()> work, std::function<void()> onIdle)
    : work_(std::move(work)), onIdle_(std::move(onIdle)), thread_([this] { loop(); }) {}

Worker::~Worker() {
  {
    const std::lock_guard lock(mutex_);
    stopping_ = true;
  }
  wake_.notify_one();
  thread_.join();
}

void Worker::poke() {
  {
    const std::lock_guard lock(mutex_);
    poked_ = true;
  }
  wake_.notify_one();
}

bool Worker::busy() const {
  const std::lock_guard lock(mutex_);
  return poked_ || working_;
}

std::string Worker::takeError() {
  const std::lock_guard lock(mutex_);
  return std::exchange(error_, {});
}

void Worker::loop() {
  while (true) {
    {
      std::unique_lock lock(mutex_);
      wake_.wait(lock, [this] { return poked_ || stopping_; });
      if (stopping_) {
        return;
      }
      poked_ = false;
      working_ = true;
    }
    std::string failure;
    try {
      work_();
    } catch (const Cancelled&) { // Whoever cancelled knows.
    } catch (const std::bad_alloc&) {
      failure = "there is not enough memory for these settings.";
    } catch (const std::exception& error) {
      failure = error.what();
    }
    {
      const std::lock_guard lock(mutex_);
      working_ = false;
      if (!failure.empty()) {
        error_ = failure;
      }
    }
    onIdle_();
  }
}

} // namespace curlscape
