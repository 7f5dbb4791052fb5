#pragma once

#include <optional>

#include "curlscape/pipeline/lod/terrain_lod_tree.h"
#include "curlscape/pipeline/worker.h"

namespace curlscape {

/// Keeps the land refined for a moving camera, on its own thread. The newest request wins, and no
/// call waits for a chunk.
class TerrainLodWorker {
public:
  /// `onChange` is called, on that thread, when latest() or busy() may have changed. While it
  /// refines, it shows how far it has come every `progressSeconds`.
  TerrainLodWorker(std::function<void()> onChange, double progressSeconds,
                   const TerrainLodTree::Quality& finished = TerrainLodTree::fine);
  ~TerrainLodWorker() { progress_.cancel(); }
  TerrainLodWorker(const TerrainLodWorker&) = delete;
  TerrainLodWorker& operator=(const TerrainLodWorker&) = delete;

  /// How far to go. Each includes those before it.
  enum class Goal : std::uint8_t {
    Sketch,    ///< The quickest picture that is true to the land.
    Draft,     ///< Twice as sharp.
    Finished,  ///< All that the view needs.
    Surrounded ///< Coarse land in every other direction too.
  };

  struct Request {
    std::shared_ptr<const ChunkBaker> baker; ///< Null lets go of every chunk.
    LodView view;
    GizmoSettings gizmos;
    Goal goal = Goal::Finished;

    bool operator==(const Request&) const = default;
  };
  /// It does nothing if the request is the last one again.
  void request(const Request& request);

  /// Null until there is something to draw.
  [[nodiscard]] std::shared_ptr<const LodSelection> latest() const;
  [[nodiscard]] bool busy() const { return worker_.busy(); }
  std::string takeError() { return worker_.takeError(); }

private:
  void build();
  void adopt(const Request& request);
  void refineDraft(const Request& request);
  void refineFine(const Request& request);
  void publish(const TerrainLodTree& tree, const Request& request, bool isComplete);

  std::function<void()> onChange_;
  double progressSeconds_;
  TerrainLodTree::Quality finished_;
  mutable std::mutex mutex_; ///< Guards the next two.
  Request requested_;
  std::shared_ptr<const LodSelection> latest_;
  Progress progress_;
  std::optional<TerrainLodTree> draft_, fine_; ///< The thread's own, as is the next.
  bool showsFine_ = false;
  Worker worker_;
};

} // namespace curlscape
