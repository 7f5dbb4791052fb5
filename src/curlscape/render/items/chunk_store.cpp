#include "curlscape/render/items/chunk_store.h"

#include <algorithm>
#include <set>

namespace curlscape {
namespace {

/// From an sRGB byte to the square root of its light.
const std::array<std::uint8_t, 256> rootsOfLight = [] {
  std::array<std::uint8_t, 256> roots{};
  for (std::uint32_t byte = 0; byte < roots.size(); ++byte) {
    roots[byte] = static_cast<std::uint8_t>(std::lround(255 * std::sqrt(toLinear(rgb(byte)).b)));
  }
  return roots;
}();

void readColors(const Chunk& chunk, std::size_t first, std::span<PackedColor> out) {
  std::ranges::transform(
      std::span(*chunk.colors).subspan(first, out.size()), out.begin(), [](PackedColor texel) {
        const Color color = unpack(texel);
        return pack({rootsOfLight[color.red], rootsOfLight[color.green], rootsOfLight[color.blue]});
      });
}

void readShapes(const Chunk& chunk, std::size_t first, std::span<PackedColor> out) {
  const PackedColor* normals = &chunk.shape->normals[first];
  const std::uint8_t* horizons = &chunk.shadows->horizons[first];
  for (std::size_t i = 0; i < out.size(); ++i) {
    out[i] = normals[i] | PackedColor{horizons[i]} << 16;
  }
}

void readWater(const Chunk& chunk, std::size_t first, std::span<PackedColor> out) {
  if (chunk.water) {
    std::copy_n(&(*chunk.water)[first], out.size(), out.begin());
  } else {
    std::ranges::fill(out, 0);
  }
}

} // namespace

// Its mipmaps are the parts of its ancestors' textures that lie over it.
template <typename Read>
void ChunkStore::uploadTexture(const gl::Texture& texture, const Chunk& chunk, const Read& read) {
  const int lastLevel = !chunk.parent ? 0 : chunk.parent->parent ? 2 : 1;
  gl::bind(0, texture);
  glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MAX_LEVEL, lastLevel);
  glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_LINEAR_MIPMAP_LINEAR);
  glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_WRAP_S, GL_CLAMP_TO_EDGE);
  glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_WRAP_T, GL_CLAMP_TO_EDGE);
  texels_.resize(chunk.texelCount());
  const Chunk* source = &chunk;
  for (int level = 0; level <= lastLevel; ++level, source = source->parent.get()) {
    const glm::ivec2 part = glm::i64vec2(chunk.key.x, chunk.key.z) & std::int64_t{(1 << level) - 1};
    const glm::ivec2 first =
        part * (chunk.texels >> level) + chunk.border() - (chunk.border() >> level);
    const int side = chunk.side() >> level;
    for (std::size_t row = 0; row < static_cast<std::size_t>(side); ++row) {
      read(*source, (first.y + row) * chunk.side() + first.x,
           std::span(texels_).subspan(row * side, side));
    }
    glTexImage2D(GL_TEXTURE_2D, level, GL_RGBA8, side, side, 0, GL_RGBA, GL_UNSIGNED_BYTE,
                 texels_.data());
  }
}

const ChunkStore::Entry& ChunkStore::entryOf(const std::shared_ptr<const Chunk>& chunk) {
  Entry& entry = entries_[chunk->key];
  const Chunk none{};
  const Chunk& old = entry.chunk ? *entry.chunk : none;
  if (old.shape != chunk->shape) {
    const std::array withSkirts = {chunk->shape->vertices, chunk->shape->vertices};
    gl::upload(GL_ARRAY_BUFFER, entry.vertices, std::span(withSkirts.data(), withSkirts.size()));
  }
  if (old.shape != chunk->shape || old.shadows != chunk->shadows) {
    uploadTexture(entry.shapes, *chunk, readShapes);
  }
  if (old.colors != chunk->colors) {
    uploadTexture(entry.colors, *chunk, readColors);
  }
  if (chunk->water && old.water != chunk->water) {
    uploadTexture(entry.water, *chunk, readWater);
  }
  entry.chunk = chunk;
  return entry;
}

void ChunkStore::keepOnly(std::span<const Patch> patches) {
  std::set<ChunkKey> wanted;
  for (const Patch& patch : patches) {
    wanted.insert(patch.chunk->key);
  }
  std::erase_if(entries_, [&](const auto& entry) { return !wanted.contains(entry.first); });
}

} // namespace curlscape
