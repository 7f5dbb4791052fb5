#pragma once

#include "curlscape/pipeline/lod/chunk.h"

namespace curlscape {

/// The samples that a chunk is made from: its texels, and an apron of them toward the sun.
struct ChunkLayout {
  ChunkLayout(int texels, const glm::vec2& sunward);

  /// Texels count from the corner of the chunk's border.
  [[nodiscard]] std::size_t sampleOf(int column, int row) const {
    return static_cast<std::size_t>(row + apron.y) * size.x + column + apron.x;
  }

  glm::vec2 toSun;  ///< Level, with unit length.
  int reach;        ///< How many texels toward the sun a chunk looks for itself.
  glm::ivec2 apron; ///< To the west and the south.
  glm::ivec2 size;
};

/// Fills the chunk's skylines, and returns the slope up to the horizon toward the sun from each
/// texel. A chunk searches only its own apron, and takes what lies beyond from its parent, so the
/// shadows of distant peaks cost nothing more. `heights` has the layout's samples.
std::vector<float> traceChunkHorizons(const ChunkLayout& layout, std::span<const float> heights,
                                      Chunk& chunk);

} // namespace curlscape
