#pragma once

#include "curlscape/pipeline/drawables.h"
#include "curlscape/pipeline/worker.h"

namespace curlscape {

/// Builds drawables on its own thread. The newest request wins, and no call waits for a build.
class DrawablesWorker {
public:
  /// `onChange` is called, on that thread, when latest() or busy() may have changed.
  DrawablesWorker(TerrainBuilder& terrains, std::function<void()> onChange);
  ~DrawablesWorker();
  DrawablesWorker(const DrawablesWorker&) = delete;
  DrawablesWorker& operator=(const DrawablesWorker&) = delete;

  /// Heavy drawables come first at a coarse resolution, and stay coarse while `dragging`.
  void request(std::shared_ptr<const Scene> scene, bool dragging);

  /// Never null.
  [[nodiscard]] std::shared_ptr<const Drawables> latest() const;

  [[nodiscard]] bool busy() const { return worker_.busy(); }
  std::string takeError() { return worker_.takeError(); }

private:
  void build();
  void buildPlanetInStages(const Scene& scene, const SharedTerrain& terrain, bool dragging);
  void publish(const Drawables& drawables);

  TerrainBuilder& terrains_;
  std::function<void()> onChange_;
  mutable std::mutex mutex_;
  std::shared_ptr<const Scene> requested_;
  bool dragging_ = false;
  std::shared_ptr<const Drawables> latest_ = std::make_shared<Drawables>();
  Progress progress_;
  Progress loading_;        ///< A change of scene does not stop a file from loading.
  Drawables coarse_, full_; ///< The thread's own.
  Worker worker_;
};

} // namespace curlscape
