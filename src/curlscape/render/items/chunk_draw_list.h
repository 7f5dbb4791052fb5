#pragma once

#include "curlscape/pipeline/lod/lod_selection.h"
#include "curlscape/render/items/chunk_triangles.h"
#include "curlscape/render/items/terrain_geometry.h"

namespace curlscape {

/// The patches that touch the view, with only their quarters that do. The nearest come first.
std::vector<Patch> patchesInView(const LodSelection& selection, const LodView& view);

/// The quarters of one chunk that share a shader.
struct ChunkDraw {
  std::shared_ptr<const Chunk> chunk;
  bool hasWater = false;
  double leastMorph = 0; ///< Above 0 while the chunk grows out of its parent.
  std::vector<QuarterStyle> quarters{};
};

/// Quads are merged while the land moves less than `errorPixels`, and they look narrower than
/// `quadPixels`.
struct ThinningLimits {
  double errorPixels, quadPixels;
};

/// The nearest come first. `leastMorphs` is empty, or has an entry
/// for each patch.
std::vector<ChunkDraw> planDraws(std::span<const Patch> patches,
                                 std::span<const double> leastMorphs, const LodView& view,
                                 ThinningLimits limits, const LandBounds& bounds);

/// Where the patches meet the sides of the land's bounds.
std::vector<Rim> rimsOf(const LodSelection& selection, const glm::dvec3& eye);

} // namespace curlscape
