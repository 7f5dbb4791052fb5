#pragma once

#include <cstdint>
#include <vector>

#include <glm/gtc/type_precision.hpp>

namespace curlscape::detail {

/// A tile is this many cells wide, and a cell's diagonal is the least distance between two points.
inline constexpr int tileCells = 96;

struct DiscPoint {
  glm::vec2 place;    ///< In cells, from the tile's south-west corner.
  std::uint32_t hash; ///< Its own random bits.
};

/// The points of one tile of an endless Poisson-disc pattern, which never repeats and has no seams.
std::vector<DiscPoint> poissonDiscTile(const glm::i64vec2& tile, std::uint32_t seed);

/// Chris Wellons's "lowbias32" constants.
constexpr std::uint32_t scrambled(std::uint32_t bits) {
  bits = (bits ^ bits >> 16) * 0x7feb352dU;
  bits = (bits ^ bits >> 15) * 0x846ca68bU;
  return bits ^ bits >> 16;
}

/// The `which`th number in 0..1 that a hash stands for.
constexpr float drawFrom(std::uint32_t hash, std::uint32_t which) {
  return static_cast<float>(scrambled(hash + 0x9e3779b9U * (which + 1)) >> 8) / 0x1p24F;
}

} // namespace curlscape::detail
