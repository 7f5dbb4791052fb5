#pragma once

#include <optional>

#include "curlscape/pipeline/detail_tree.h"
#include "curlscape/pipeline/worker.h"

namespace curlscape {

/// Keeps the land refined for a moving camera, on its own thread. The newest request wins, and no
/// call waits for a chunk.
class LiveDetail {
public:
  /// `onChange` is called, on that thread, when latest() or busy() may have changed.
  explicit LiveDetail(std::function<void()> onChange);
  ~LiveDetail() { progress_.cancel(); }
  LiveDetail(const LiveDetail&) = delete;
  LiveDetail& operator=(const LiveDetail&) = delete;

  struct Request {
    std::shared_ptr<const ChunkBaker> baker; ///< Null lets go of every chunk.
    DetailView view;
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
  void publish(const DetailTree& tree, const Request& request, bool isComplete);

  std::function<void()> onChange_;
  mutable std::mutex mutex_; ///< Guards the next two.
  Request requested_;
  std::shared_ptr<const Detail> latest_;
  Progress progress_;
  std::optional<DetailTree> draft_, fine_; ///< The thread's own, as is the next.
  bool showsFine_ = false;
  Worker worker_;
};

} // namespace curlscape
