#pragma once

#include "curlscape/render/block_pass.h"
#include "curlscape/render/chunk_store.h"

namespace curlscape {

/// Draws the land from chunks, measured from the eye so that it holds still anywhere.
class DetailPass {
public:
  /// The limit depends on what the renderer can draw in one frame.
  DetailPass(const Air& air, std::size_t patchesPerBand)
      : air_(air), patchesPerBand_(patchesPerBand) {}

  /// Call it before drawing. Null lets go of the chunks.
  void setSubject(const std::shared_ptr<const Detail>& detail, const Viewpoint& viewpoint);

  struct Style {
    double quadPixels = 0; ///< Quads are merged until they look this wide.
    bool fadesIn = false;  ///< A chunk that has just come grows out of its parent.
  };
  void drawAll(const Scene& scene, const Viewpoint& viewpoint, const Style& style);
  /// After drawAll(), whether a chunk is still fading in.
  [[nodiscard]] bool isFading() const { return isFading_; }

  [[nodiscard]] int bandCount() const {
    return static_cast<int>(shown_.size() / patchesPerBand_) + 1;
  }
  void drawBand(const Scene& scene, const Viewpoint& viewpoint, int band);

private:
  struct Shown {
    Patch patch;
    double distance;
  };
  void drawPatches(const Scene& scene, const Viewpoint& viewpoint, std::span<const Shown> patches,
                   const Style& style);
  void drawBlock(const Scene& scene, const Viewpoint& viewpoint);

  const Air& air_;
  std::size_t patchesPerBand_;
  std::shared_ptr<const Detail> detail_;
  std::vector<Shown> shown_; ///< The nearest first.
  bool isFading_ = false;
  ChunkStore store_;
  Program program_{"detail.vert", "detail.frag"};
  TerrainGeometry walls_;
  BlockPass block_;
};

} // namespace curlscape
