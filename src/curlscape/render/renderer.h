#pragma once

#include "curlscape/pipeline/lod/terrain_lod_tree.h"
#include "curlscape/pipeline/strokes/flow_strokes.h"
#include "curlscape/render/glow_pass.h"
#include "curlscape/render/opaque_pass.h"
#include "curlscape/render/stroke_pass.h"

namespace curlscape {

/// All that one picture shows. The drawables and the flow may lag behind the scene.
struct Frame {
  const Scene& scene;
  const Drawables& drawables;
  const FlowStrokes& flow;
  std::shared_ptr<const Detail> detail{}; ///< For drawLive(). capture() makes its own.
};

struct PictureOptions {
  glm::ivec2 size{1600, 1000};
  int supersample = 2; ///< Samples along each side of a pixel.
  bool transparent = false;
};

inline constexpr int maxPictureSide = 16384;
inline constexpr int maxSupersample = 4;

/// Draws frames with the OpenGL context that is current when it is made.
class Renderer {
public:
  /// Draws into a rectangle of the window, as fast as it can. While needsMoreFrames(), further
  /// calls improve the picture.
  void drawLive(const Frame& frame, glm::ivec2 corner, glm::ivec2 size);
  [[nodiscard]] bool needsMoreFrames() const { return !opaque_.isFinished(); }
  [[nodiscard]] std::optional<double> detailProgress() const { return opaque_.slowProgress(); }

  /// A finished picture of any size, drawn in tiles of at most `tileSide` samples.
  Picture capture(const Frame& frame, const PictureOptions& options, Progress& progress,
                  int tileSide = 2048);

private:
  void drawOverlay(const Frame& frame, const Viewpoint& viewpoint);
  void drawSurfaceStrokes(const Frame& frame, const Viewpoint& viewpoint);
  void drawVolumeStrokes(const Frame& frame, const Viewpoint& viewpoint);
  void drawFinished(const Frame& frame, const Viewpoint& viewpoint, const PictureOptions& options,
                    const Progress& progress);
  /// Null unless the frame shows chunks.
  std::shared_ptr<const Detail> refineFor(const Frame& frame, const LodView& view,
                                          const Progress& progress);
  void compose(const Scene& scene, const Viewpoint& viewpoint, const PictureOptions& options,
               glm::ivec2 corner);

  OpaquePass opaque_;
  std::optional<TerrainLodTree> tree_; ///< For capture(), whose tiles and frames share most chunks.
  StrokePass strokes_;
  GlowPass glow_;
  gl::Target overlay_, tile_;
  std::uint64_t overlaySerial_ = 0;
  std::shared_ptr<const Gizmos> overlayGizmos_;
  Program compose_{"screen.vert", "compose.frag"};
  BareVertices screen_;
};

} // namespace curlscape
