#pragma once

#include <optional>

#include "curlscape/pipeline/lod/terrain_lod_tree.h"
#include "curlscape/pipeline/worker.h"

namespace curlscape {

/// Keeps the land refined for a moving camera, on its own thread. The newest request wins, and no
/// call waits for a chunk.
class TerrainLodWorker {
public:
  /// `onChange` is called, on that thread, when latest() or busy() may have changed.
  explicit TerrainLodWorker(std::function<void()> onChange);
  ~TerrainLodWorker() { progress_.cancel(); }
  TerrainLodWorker(const TerrainLodWorker&) = delete;
  TerrainLodWorker& operator=(const TerrainLodWorker&) = delete;

  struct Request {
    std::shared_ptr<const ChunkBaker> baker; ///< Null lets go of every chunk.
    LodView view;
    GizmoSettings gizmos;
    bool isPassing = false; ///< This land is about to change again, so a draft will do.

    bool operator==(const Request&) const = default;
  };
  /// It does nothing if the request is the last one again.
  void request(const Request& request);

  /// Null until there is something to draw.
  [[nodiscard]] std::shared_ptr<const Detail> latest() const;
  [[nodiscard]] bool busy() const { return worker_.busy(); }
  std::string takeError() { return worker_.takeError(); }

private:
  void build();
  void publish(const TerrainLodTree& tree, const Request& request, bool isComplete);

  std::function<void()> onChange_;
  mutable std::mutex mutex_; ///< Guards the next two.
  Request requested_;
  std::shared_ptr<const Detail> latest_;
  Progress progress_;
  std::optional<TerrainLodTree> draft_, fine_; ///< The thread's own, as is the next.
  bool showsFine_ = false;
  Worker worker_;
};

} // namespace curlscape
