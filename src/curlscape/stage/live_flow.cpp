#include "curlscape/stage/live_flow.h"

#include <algorithm>
#include <chrono>
#include <utility>

#include "curlscape/scene/setting.h"

namespace curlscape {
namespace {

using Clock = std::chrono::steady_clock;
using namespace std::chrono_literals;

constexpr int mostStepsOwed = 8;
constexpr auto longestBatch = 100ms;
constexpr auto longestHeadStart = 700ms;

} // namespace

LiveFlow::LiveFlow(std::function<void()> onChange)
    : worker_([this] { run(); }, std::move(onChange)) {}

template <typename Change> void LiveFlow::order(const Change& change) {
  std::unique_lock lock(mutex_);
  const bool needsWork = change();
  lock.unlock();
  if (needsWork) {
    worker_.poke();
  }
}

void LiveFlow::setScene(std::shared_ptr<const Scene> scene) {
  order([&] {
    orders_.scene = std::move(scene);
    return true;
  });
}

void LiveFlow::setMostStrokes(std::size_t strokes) {
  order([&] { return std::exchange(mostStrokes_, strokes) != strokes; });
}

void LiveFlow::restart(Start start) {
  order([&] {
    orders_.restart = start;
    return true;
  });
}

void LiveFlow::advance(double seconds) {
  order([&] {
    leftoverSeconds_ += std::min(seconds, mostStepsOwed * stepSeconds);
    const auto steps = static_cast<int>(leftoverSeconds_ / stepSeconds + 1e-6);
    leftoverSeconds_ -= steps * stepSeconds;
    orders_.steps = std::min(orders_.steps + steps, mostStepsOwed);
    return steps > 0;
  });
}

void LiveFlow::take(FlowLayer& layer) {
  const std::lock_guard lock(mutex_);
  if (std::exchange(isReady_, false)) {
    std::swap(layer, ready_);
  }
}

Simulation LiveFlow::snapshot() {
  const std::lock_guard lock(simulationMutex_);
  obey();
  return simulation_;
}

void LiveFlow::obey() {
  std::unique_lock lock(mutex_);
  const Orders orders = std::exchange(orders_, {});
  lock.unlock();

  if (orders.scene) {
    const Scene& old = simulation_.scene();
    const bool isSameField =
        isMeasured_ && old.view == orders.scene->view && old.gizmos == orders.scene->gizmos &&
        (staleBetween(old, *orders.scene) & (stale::surfaceFlow | stale::volumeFlow)) == 0;
    simulation_.configure(*orders.scene);
    divergence_ = isSameField ? divergence_ : measureDivergence(simulation_);
    isMeasured_ = true;
  }
  if (orders.restart) {
    simulation_.restart();
    keepsStart_ = *orders.restart == Start::FromZero;
  }
  if (simulation_.seconds() == 0 && !keepsStart_) {
    develop();
  }
  const auto deadline = Clock::now() + longestBatch;
  for (int step = 0; step < orders.steps && Clock::now() < deadline; ++step) {
    simulation_.step();
    keepsStart_ = false;
  }
}

// A flow that has just come into view gets a head start, so that there is something to see.
void LiveFlow::develop() {
  const auto deadline = Clock::now() + longestHeadStart;
  const double developed =
      simulation_.particles() != nullptr ? developedSeconds(simulation_.scene()) : 0;
  while (simulation_.seconds() < developed && Clock::now() < deadline) {
    simulation_.step();
  }
}

void LiveFlow::run() {
  const std::lock_guard simulating(simulationMutex_);
  obey();
  std::unique_lock lock(mutex_);
  const std::size_t mostStrokes = mostStrokes_;
  lock.unlock();

  drawFlow(simulation_, mostStrokes, drawing_);
  drawing_.divergence = divergence_;

  lock.lock();
  std::swap(drawing_, ready_);
  isReady_ = true;
}

} // namespace curlscape
