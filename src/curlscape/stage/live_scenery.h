#pragma once

#include "curlscape/stage/scenery.h"
#include "curlscape/stage/worker.h"

namespace curlscape {

/// Builds scenery on its own thread. The newest request wins, and no call waits for a build.
class LiveScenery {
public:
  /// `onChange` is called, on that thread, when latest() or busy() may have changed.
  explicit LiveScenery(std::function<void()> onChange);
  ~LiveScenery();
  LiveScenery(const LiveScenery&) = delete;
  LiveScenery& operator=(const LiveScenery&) = delete;

  /// Heavy scenery comes first at a coarse resolution, and stays coarse while `dragging`.
  void request(std::shared_ptr<const Scene> scene, bool dragging);

  /// Never null.
  [[nodiscard]] std::shared_ptr<const Scenery> latest() const;

  [[nodiscard]] bool busy() const { return worker_.busy(); }
  std::string takeError() { return worker_.takeError(); }

private:
  void build();
  void publish(const Scenery& scenery);

  std::function<void()> onChange_;
  mutable std::mutex mutex_;
  std::shared_ptr<const Scene> requested_;
  bool dragging_ = false;
  std::shared_ptr<const Scenery> latest_ = std::make_shared<Scenery>();
  Progress progress_;
  Scenery coarse_, full_; ///< The thread's own.
  Worker worker_;
};

} // namespace curlscape
