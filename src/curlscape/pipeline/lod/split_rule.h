#pragma once

#include "curlscape/pipeline/lod/lod_selection.h"
#include "curlscape/pipeline/lod/occlusion_culler.h"

namespace curlscape {

/// Decides which quarters of a chunk get chunks of their own, for one view.
class SplitRule {
public:
  /// The texels that it asks for are `coarseness` times as wide as the scale's. `leastGain` is
  /// that of TerrainLodTree::Quality.
  SplitRule(const ChunkBaker& baker, const LodView& view, const LodScale& scale,
            double coarseness = 1, double leastGain = 0);

  /// Whether any of the box is drawn.
  [[nodiscard]] bool isLand(const QuarterBox& box) const;
  /// Bounded land is made of quarters of chunks that are at most 1 wide.
  [[nodiscard]] bool mustSplit(const Chunk& chunk) const { return bounds_ && chunk.key.depth < 0; }
  /// From the eye, in the chunk's widths. The fewer, the coarser the quarter looks.
  [[nodiscard]] double widthsAway(const Chunk& chunk, const QuarterBox& box) const;

  /// Whether a child would change the picture enough to be worth making. Land that is hidden, seen
  /// edge on or under open water stays coarser.
  [[nodiscard]] bool isWorthSplitting(const Chunk& chunk, int quarter);
  /// Whether the camera would miss a child if it turned. This much is made in any direction.
  [[nodiscard]] bool isClose(const Chunk& chunk, int quarter) const;

private:
  /// About how many pixels a child would sharpen.
  [[nodiscard]] double gainOf(const Chunk& chunk, int quarter, double enough);

  const ChunkBaker& baker_;
  LodView view_;
  LodScale scale_;
  double coarseness_;
  double leastGain_;
  LandBounds bounds_;
  double steepness_; ///< How far the land may stray from a chunk's triangles, in their widths.
  std::optional<OcclusionCuller> culler_;
};

} // namespace curlscape
