#pragma once

#include "curlscape/pipeline/strokes/flow_strokes.h"
#include "curlscape/pipeline/worker.h"

namespace curlscape {

/// Runs a simulation on its own thread, and hands over its drawings by swapping buffers.
class FlowWorker {
public:
  /// `onChange` is called, on that thread, when there is a new drawing.
  FlowWorker(TerrainBuilder& terrains, std::function<void()> onChange);
  ~FlowWorker() { loading_.cancel(); }
  FlowWorker(const FlowWorker&) = delete;
  FlowWorker& operator=(const FlowWorker&) = delete;

  void setScene(std::shared_ptr<const Scene> scene);
  void setMostStrokes(std::size_t strokes);

  enum class Start : std::uint8_t { Developed, FromZero };
  void restart(Start start);

  /// Lets real time pass, in fixed steps. Time that the thread cannot keep up with is dropped, so
  /// a stall causes no leap.
  void advance(double seconds);

  /// While it is held, no time passes, and new settings wait.
  void hold(bool isHeld);
  [[nodiscard]] bool isHeld() const { return isHeld_; }

  /// Swaps `strokes` for a newer drawing, if there is one.
  void take(FlowStrokes& strokes);

  /// The simulation as it stands. It waits for the step in hand, so call it from a job's thread.
  [[nodiscard]] Simulation snapshot();

  [[nodiscard]] bool busy() const { return worker_.busy(); }
  std::string takeError() { return worker_.takeError(); }

private:
  struct Requests {
    std::shared_ptr<const Scene> scene;
    std::optional<Start> restart;
    int steps = 0;
  };

  template <typename Change> void request(const Change& change);
  void applyRequests();
  void run();
  void develop();

  TerrainBuilder& terrains_;
  Progress loading_;
  bool isHeld_ = false;
  bool hasHeldWork_ = false;

  std::mutex mutex_; ///< Guards the next five.
  Requests requests_;
  double leftoverSeconds_ = 0;
  std::size_t mostStrokes_ = maxStrokes;
  FlowStrokes ready_;
  bool isReady_ = false;

  std::mutex simulationMutex_; ///< Guards the next four.
  Simulation simulation_;
  Divergence divergence_;
  bool isMeasured_ = false;
  bool keepsStart_ = false;

  FlowStrokes drawing_; ///< The thread's own.
  Worker worker_;
};

} // namespace curlscape
