#pragma once

#include "curlscape/pipeline/lod/chunk.h"
#include "curlscape/render/gl/gl.h"

namespace curlscape {

/// How to draw one quarter of a chunk.
struct QuarterStyle {
  int quarter = 0;
  int thinning = 0;    ///< Its quads are 2^`thinning` of the chunk's wide.
  unsigned skirts = 0; ///< A bit for each of `squareSides` that needs one.
};

/// The indices that all chunks share.
class ChunkTriangles {
public:
  ChunkTriangles();

  /// `vertices` are a ChunkStore::Entry's.
  void draw(const gl::Buffer& vertices, std::span<const QuarterStyle> quarters) const;
  /// The same for only the quads that are wet, or only the others. Skirts count as wet.
  void drawSome(const gl::Buffer& vertices, std::span<const QuarterStyle> quarters,
                const QuadMask& wetQuads, bool wet);

private:
  void bind(const gl::Buffer& vertices, const gl::Buffer& indices) const;

  gl::VertexArray array_;
  gl::Buffer indices_, chosenIndices_;
  std::vector<GLushort> all_, chosen_; ///< Copies of those two.
  /// For each thinning and quarter, where its top and then its four skirts begin. One more ends
  /// them.
  std::vector<std::size_t> starts_;
};

} // namespace curlscape
