#pragma once

#include "curlscape/pipeline/lod/terrain_lod_tree.h"
#include "curlscape/pipeline/scatter/scatter_tiles.h"
#include "curlscape/render/renderer.h"

namespace curlscape {

/// Draws finished pictures of any size, with the OpenGL context that is current when it is made.
/// The frames of a film share one, and so most of their chunks.
class PictureCapture {
public:
  /// A picture wider than `tileSide` samples is drawn in tiles.
  Picture capture(const Frame& frame, const PictureOptions& options, Progress& progress,
                  int tileSide = 2048);

private:
  /// What the last small, whole picture showed.
  struct Mirrored {
    Scene scene;
    SharedTerrain terrain;
    double seconds;
    PictureOptions options;

    bool operator==(const Mirrored&) const = default;
  };

  /// Draws the small picture that tiles take their bloom and reflections from, if they need one.
  void drawWhole(const Frame& frame, const PictureOptions& options, const Progress& progress);
  const FrameTextures& draw(Frame frame, const Viewpoint& viewpoint, const PictureOptions& options,
                            Purpose purpose, const Progress& progress);

  Renderer renderer_;
  std::optional<TerrainLodTree> tree_;
  ScatterTiles objects_;
  std::optional<Mirrored> mirrored_;
};

} // namespace curlscape
