#pragma once

#include <chrono>
#include <map>

#include "curlscape/pipeline/lod/lod_selection.h"
#include "curlscape/render/gl.h"

namespace curlscape {

/// The chunks of a Detail in OpenGL, and the triangles that they all share.
class ChunkStore {
public:
  ChunkStore();

  struct Entry {
    std::shared_ptr<const Chunk> chunk;
    gl::Buffer heights;
    gl::Texture colors, shapes;
    std::chrono::steady_clock::time_point arrival = std::chrono::steady_clock::now();
  };
  /// It is uploaded the first time.
  const Entry& entryOf(const std::shared_ptr<const Chunk>& chunk);
  /// Drops the chunks that are no part of it.
  void keepOnly(const Detail& detail);

  static constexpr int mostThinning = 3;
  /// With quads that are 2^`thinning` of the chunk's wide.
  void draw(const Entry& entry, unsigned quarters, int thinning) const;

private:
  std::map<const Chunk*, Entry> entries_;
  gl::VertexArray array_;
  gl::Buffer indices_;
  std::array<std::size_t, mostThinning + 2> starts_{}; ///< Of each thinning's four quarters.
};

} // namespace curlscape
