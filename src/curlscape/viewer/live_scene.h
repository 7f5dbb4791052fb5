#pragma once

#include <chrono>

#include "curlscape/pipeline/drawables_worker.h"
#include "curlscape/pipeline/flow_worker.h"
#include "curlscape/pipeline/lod/terrain_lod_worker.h"
#include "curlscape/pipeline/scatter/scatter_worker.h"

namespace curlscape::viewer {

/// Keeps what the window draws up to date with the scene, through the background threads. No call
/// waits for them.
class LiveScene {
public:
  /// `wake` is called, on other threads, when update() may have something to take. A software
  /// renderer shares the processor with those threads, so they then make less that is soon
  /// replaced.
  LiveScene(TerrainBuilder& terrains, bool isSoftware, const std::function<void()>& wake);

  /// Hands the scene over, and returns whether it has changed. `morphSeconds` is for the texture.
  bool setScene(const Scene& scene, double morphSeconds, bool isMouseDown);
  /// For when a layer's file has changed, which no setting shows.
  void rebuild();
  /// Asks for the chunks that a view needs.
  void setView(const LodView& view);
  /// Call it after each frame, with whether the renderer has nothing left to do. Work that is not
  /// urgent waits for that.
  void setDrawn(bool isDrawn);

  /// Takes what the threads have finished, and sends them their next work. Returns whether there is
  /// something new to draw.
  bool update();
  /// The messages of the threads' failures since the last call.
  std::vector<std::string> takeErrors();

  /// Whether the land of the newest scene has yet to come, as a draft or in full.
  [[nodiscard]] bool isBuilding() const;
  /// Whether even the first chunks of the newest land have yet to come.
  [[nodiscard]] bool isSketching() const;
  /// Whether a software renderer should keep its last picture, and leave the processor to the new
  /// land that is about to replace it.
  [[nodiscard]] bool canRepeatPicture() const;
  /// Whether the objects are those of the newest land and view.
  [[nodiscard]] bool hasAllScatter() const;
  /// Whether the threads have nothing more to do, even for turning the camera.
  [[nodiscard]] bool isIdle() const;

  FlowWorker flowWorker;
  std::shared_ptr<const Drawables> drawables;
  FlowStrokes flow;
  std::shared_ptr<const LodSelection> lod;
  std::shared_ptr<const ScatterSelection> scatter; ///< Null while it is of other land.

private:
  using Time = std::chrono::steady_clock::time_point;

  /// What a frame showed.
  struct Frame {
    std::weak_ptr<const ChunkBaker> baker;
    std::weak_ptr<const Drawables> drawables;
    std::weak_ptr<const LodSelection> lod;
    LodView view;
  };

  [[nodiscard]] bool hasAllChunks() const;
  [[nodiscard]] bool awaitsFirstPicture() const;
  void requestDrawables();
  void requestChunks();
  void requestScatter();
  bool takeScatter();
  void holdFlowForLand();

  bool isSoftware_;
  DrawablesWorker drawablesWorker_;
  TerrainLodWorker lodWorker_;
  ScatterWorker scatterWorker_;
  std::shared_ptr<const Scene> scene_;
  double morphSeconds_ = 0;
  bool isMouseDown_ = false;
  bool isDrawn_ = false;
  Frame lastFrame_;
  LodView view_;
  Time sceneChanged_{}, landChanged_{}, viewChanged_{};

  /// What the threads were last asked for.
  std::shared_ptr<const Scene> requested_;
  double requestedSeconds_ = 0;
  bool requestedDraft_ = false;
  TerrainLodWorker::Goal goal_ = TerrainLodWorker::Goal::Surrounded;
};

} // namespace curlscape::viewer
