#pragma once

#include <map>

#include "curlscape/pipeline/lod/lod_selection.h"
#include "curlscape/render/gl/gl.h"

namespace curlscape {

/// The chunks' copies in OpenGL. Each part is uploaded again only when it has changed.
class ChunkStore {
public:
  struct Entry {
    std::shared_ptr<const Chunk> chunk;
    gl::Buffer vertices; ///< Twice over, for the skirts.
    gl::Texture colors, shapes, water;
  };
  const Entry& entryOf(const std::shared_ptr<const Chunk>& chunk);
  /// Drops the chunks that are not among the patches.
  void keepOnly(std::span<const Patch> patches);

private:
  template <typename Read>
  void uploadTexture(const gl::Texture& texture, const Chunk& chunk, const Read& read);

  std::map<ChunkKey, Entry> entries_;
  std::vector<PackedColor> texels_;
};

} // namespace curlscape
