#include "curlscape/render/chunk_store.h"

#include <bit>
#include <set>

namespace curlscape {

namespace {

/// A quarter's triangles, clockwise from outside, then the skirts round it.
void addQuarter(int quarter, int stride, std::vector<GLushort>& indices) {
  constexpr int half = Chunk::quads / 2;
  const glm::ivec2 corner = glm::ivec2(quarter % 2, quarter / 2) * half;
  const auto at = [&](int x, int z) { return (corner.y + z) * (Chunk::quads + 1) + corner.x + x; };
  const auto addQuad = [&](int southWest, int northWest, int southEast, int northEast) {
    for (const int vertex : {southWest, northWest, southEast, southEast, northWest, northEast}) {
      indices.push_back(static_cast<GLushort>(vertex));
    }
  };
  for (int z = 0; z < half; z += stride) {
    for (int x = 0; x < half; x += stride) {
      addQuad(at(x, z), at(x, z + stride), at(x + stride, z), at(x + stride, z + stride));
    }
  }
  const auto addSkirt = [&](int left, int right) {
    addQuad(left + Chunk::vertexCount, left, right + Chunk::vertexCount, right);
  };
  for (int along = 0; along < half; along += stride) {
    addSkirt(at(along, 0), at(along + stride, 0));
    addSkirt(at(half, along), at(half, along + stride));
    addSkirt(at(along + stride, half), at(along, half));
    addSkirt(at(0, along + stride), at(0, along));
  }
}

/// Its smaller levels are the parts of its ancestors' maps that lie over it.
template <typename Texel>
void uploadChunkMap(const gl::Texture& texture, GLint storage, const Chunk& chunk,
                    std::vector<Texel> Chunk::*map) {
  gl::upload(texture, storage, glm::ivec2(chunk.side()), {.data = (chunk.*map).data()});
  glPixelStorei(GL_UNPACK_ROW_LENGTH, chunk.side());
  int level = 0;
  for (const Chunk* above = chunk.parent.get(); above != nullptr && level < 2;
       above = above->parent.get()) {
    ++level;
    const glm::ivec2 part = glm::i64vec2(chunk.key.x, chunk.key.z) & std::int64_t{(1 << level) - 1};
    const glm::ivec2 first =
        part * (chunk.texels >> level) + Chunk::border - (Chunk::border >> level);
    glTexImage2D(GL_TEXTURE_2D, level, storage, chunk.side() >> level, chunk.side() >> level, 0,
                 GL_RGBA, GL_UNSIGNED_BYTE, &(above->*map)[first.y * chunk.side() + first.x]);
  }
  glPixelStorei(GL_UNPACK_ROW_LENGTH, 0);
  glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MAX_LEVEL, level);
  glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_LINEAR_MIPMAP_LINEAR);
}

} // namespace

ChunkStore::ChunkStore() {
  std::vector<GLushort> indices;
  for (int thinning = 0; thinning <= mostThinning; ++thinning) {
    for (int quarter = 0; quarter < 4; ++quarter) {
      addQuarter(quarter, 1 << thinning, indices);
    }
    starts_[thinning + 1] = indices.size();
  }
  glBindVertexArray(array_);
  gl::upload(GL_ELEMENT_ARRAY_BUFFER, indices_, std::span(indices));
  glEnableVertexAttribArray(0);
}

const ChunkStore::Entry& ChunkStore::entryOf(const std::shared_ptr<const Chunk>& chunk) {
  Entry& entry = entries_[chunk.get()];
  if (!entry.chunk) {
    entry.chunk = chunk;
    const std::array withSkirts = {chunk->heights, chunk->heights};
    gl::upload(GL_ARRAY_BUFFER, entry.heights, std::span(withSkirts.data(), withSkirts.size()));
    uploadChunkMap(entry.colors, GL_SRGB8_ALPHA8, *chunk, &Chunk::colors);
    uploadChunkMap(entry.shapes, GL_RGBA8, *chunk, &Chunk::shapes);
  }
  return entry;
}

void ChunkStore::keepOnly(const Detail& detail) {
  std::set<const Chunk*> wanted;
  for (const Patch& patch : detail.patches) {
    wanted.insert(patch.chunk.get());
  }
  std::erase_if(entries_, [&](const auto& entry) { return !wanted.contains(entry.first); });
}

void ChunkStore::draw(const Entry& entry, unsigned quarters, int thinning) const {
  glBindVertexArray(array_);
  glBindBuffer(GL_ARRAY_BUFFER, entry.heights);
  glVertexAttribPointer(0, 2, GL_FLOAT, GL_FALSE, 0, nullptr);
  const std::size_t each = (starts_[thinning + 1] - starts_[thinning]) / 4;
  while (quarters != 0) { // Quarters that follow one another go in one call.
    const int first = std::countr_zero(quarters);
    const int count = std::countr_one(quarters >> first);
    const std::size_t offset = (starts_[thinning] + first * each) * sizeof(GLushort);
    // NOLINTNEXTLINE(performance-no-int-to-ptr): OpenGL takes the offset as a pointer.
    const auto* pointer = reinterpret_cast<const void*>(offset);
    glDrawElements(GL_TRIANGLES, static_cast<GLsizei>(count * each), GL_UNSIGNED_SHORT, pointer);
    quarters &= ~0U << (first + count);
  }
}

} // namespace curlscape
