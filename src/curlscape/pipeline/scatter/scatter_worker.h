#pragma once

#include "curlscape/pipeline/scatter/scatter_tiles.h"
#include "curlscape/pipeline/worker.h"

namespace curlscape {

/// Chooses a view's objects on its own thread. The newest request wins.
class ScatterWorker {
public:
  struct Request {
    std::shared_ptr<const ScatterSource> source{}; ///< With none, there are no objects.
    LodView view{};
    LightSettings light{};

    bool operator==(const Request&) const = default;
  };

  /// `onChange` is called, on that thread, when it has finished.
  explicit ScatterWorker(std::function<void()> onChange);
  ~ScatterWorker() { progress_.cancel(); }
  ScatterWorker(const ScatterWorker&) = delete;
  ScatterWorker& operator=(const ScatterWorker&) = delete;

  void request(const Request& request);
  [[nodiscard]] std::shared_ptr<const ScatterSelection> latest() const;

  [[nodiscard]] bool busy() const { return worker_.busy(); }
  /// Whether the last request came to nothing.
  [[nodiscard]] bool hasFailed() const { return !busy() && !hasFinished_; }
  std::string takeError() { return worker_.takeError(); }

private:
  void build();

  mutable std::mutex mutex_; ///< Guards the next two.
  Request requested_;
  std::shared_ptr<const ScatterSelection> latest_;
  std::atomic<bool> hasFinished_ = true;
  Progress progress_;
  ScatterTiles tiles_; ///< The thread's own.
  Worker worker_;
};

} // namespace curlscape
