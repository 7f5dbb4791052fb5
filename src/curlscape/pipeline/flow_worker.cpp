#include "curlscape/pipeline/flow_worker.h"

#include <algorithm>
#include <chrono>
#include <utility>

#include "curlscape/scene/setting.h"
#include "curlscape/scene/views.h"

namespace curlscape {
namespace {

using Clock = std::chrono::steady_clock;
using namespace std::chrono_literals;

constexpr int mostStepsOwed = 8;
constexpr auto longestBatch = 100ms;
constexpr auto longestHeadStart = 700ms;

} // namespace

FlowWorker::FlowWorker(TerrainBuilder& terrains, std::function<void()> onChange)
    : terrains_(terrains), worker_([this] { run(); }, std::move(onChange)) {}

template <typename Change> void FlowWorker::request(const Change& change) {
  std::unique_lock lock(mutex_);
  hasHeldWork_ |= change();
  lock.unlock();
  hold(isHeld_);
}

void FlowWorker::hold(bool isHeld) {
  isHeld_ = isHeld;
  if (!isHeld && std::exchange(hasHeldWork_, false)) {
    worker_.poke();
  }
}

void FlowWorker::setScene(std::shared_ptr<const Scene> scene) {
  request([&] {
    requests_.scene = std::move(scene);
    return true;
  });
}

void FlowWorker::setMostStrokes(std::size_t strokes) {
  request([&] { return std::exchange(mostStrokes_, strokes) != strokes; });
}

void FlowWorker::restart(Start start) {
  request([&] {
    requests_.restart = start;
    return true;
  });
}

void FlowWorker::advance(double seconds) {
  request([&] {
    leftoverSeconds_ += isHeld_ ? 0 : std::min(seconds, mostStepsOwed * stepSeconds);
    const auto steps = static_cast<int>(leftoverSeconds_ / stepSeconds + 1e-6);
    leftoverSeconds_ -= steps * stepSeconds;
    requests_.steps = std::min(requests_.steps + steps, mostStepsOwed);
    return steps > 0;
  });
}

void FlowWorker::take(FlowStrokes& strokes) {
  const std::lock_guard lock(mutex_);
  if (std::exchange(isReady_, false)) {
    std::swap(strokes, ready_);
  }
}

Simulation FlowWorker::snapshot() {
  const std::lock_guard lock(simulationMutex_);
  applyRequests();
  return simulation_;
}

void FlowWorker::applyRequests() {
  std::unique_lock lock(mutex_);
  const Requests requests = std::exchange(requests_, {});
  lock.unlock();

  if (requests.scene) {
    const Scene& old = simulation_.scene();
    const bool isSameField =
        isMeasured_ && old.view == requests.scene->view && old.gizmos == requests.scene->gizmos &&
        (staleBetween(old, *requests.scene) & (stale::surfaceFlow | stale::volumeFlow)) == 0;
    // Flow that does not show needs no terrain, whose rivers would hold up the picture.
    const bool needsTerrain = flowNeedsTerrain(*requests.scene);
    simulation_.configure(*requests.scene,
                          needsTerrain ? terrains_.buildDraft(*requests.scene, loading_) : nullptr);
    if (!isSameField) {
      const bool hasField = showsSurfaceFlow(*requests.scene) || viewOf(*requests.scene).hasVolume;
      divergence_ = hasField ? measureDivergence(simulation_) : Divergence();
    }
    isMeasured_ = true;
  }
  if (requests.restart) {
    simulation_.restart();
    keepsStart_ = *requests.restart == Start::FromZero;
  }
  if (simulation_.seconds() == 0 && !keepsStart_) {
    develop();
  }
  const auto deadline = Clock::now() + longestBatch;
  for (long owed = requests.steps, batch = simulation_.stepsAtOnce();
       owed > 0 && Clock::now() < deadline; owed -= batch) {
    simulation_.advance(std::min(owed, batch));
    keepsStart_ = false;
  }
}

// A flow that has just come into view gets a head start, so that there is something to see.
void FlowWorker::develop() {
  const auto deadline = Clock::now() + longestHeadStart;
  const double developed =
      simulation_.particles() != nullptr ? developedSeconds(simulation_.scene()) : 0;
  while (simulation_.seconds() < developed && Clock::now() < deadline) {
    simulation_.advance(simulation_.stepsAtOnce());
  }
}

void FlowWorker::run() {
  const std::lock_guard simulating(simulationMutex_);
  applyRequests();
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
