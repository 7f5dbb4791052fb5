#pragma once

#include "curlscape/pipeline/lod/chunk.h"
#include "curlscape/terrain/region.h"

/// A chunk searches for horizons only a little way round itself, and takes what lies beyond from
/// its parent, so distant peaks cost nothing more. Only land within the bounds hides the
/// sky.
namespace curlscape {

/// Returns each texel's ambient occlusion, from the shape's heights, and fills its `wideOcclusion`.
std::vector<float> traceOcclusion(const Chunk& chunk, const LandBounds& bounds, double hillWidth,
                                  ChunkShape& shape);

/// `chunk` needs its shape, and its parent the shadows of the same sun. `ground` is as the chunk
/// has sampled it.
ChunkShadows traceShadows(const Chunk& chunk, const HeightField& ground, const LandBounds& bounds,
                          double sunAzimuthDegrees);

/// Wider chunks hand no horizon down, so that a chunk is the same under any root.
inline constexpr int shallowestCaster = -5;

} // namespace curlscape
