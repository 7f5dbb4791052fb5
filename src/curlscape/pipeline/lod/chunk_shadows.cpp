#include "curlscape/pipeline/lod/chunk_shadows.h"

#include <algorithm>
#include <glm/common.hpp>

namespace curlscape {

namespace {

/// Wider chunks cast nothing on their children, so that a chunk is the same under any root.
constexpr double widestCaster = 32;

/// Raises each slope of a row to that of the ground `distance` texels toward the sun.
void lookToward(const ChunkLayout& layout, const float* heights, float distance, float spacing,
                std::span<float> slopes, std::span<float> nearness) {
  const glm::vec2 offset = layout.toSun * distance;
  const glm::ivec2 whole = glm::floor(offset);
  const glm::vec2 part = offset - glm::vec2(whole);
  const float* south = heights + static_cast<std::ptrdiff_t>(whole.y) * layout.size.x + whole.x;
  const float* north = south + layout.size.x;
  const float perLength = 1 / (distance * spacing);
  const auto slopeAt = [&](std::size_t i) {
    const float low = south[i] + (south[i + 1] - south[i]) * part.x;
    const float high = north[i] + (north[i + 1] - north[i]) * part.x;
    return (low - heights[i] + (high - low) * part.y) * perLength;
  };
  for (std::size_t i = 0; i < nearness.size(); ++i) {
    nearness[i] = slopeAt(i) > slopes[i] ? perLength : nearness[i];
  }
  for (std::size_t i = 0; i < slopes.size(); ++i) {
    slopes[i] = std::max(slopes[i], slopeAt(i));
  }
}

/// The parent's skylines along one row of its child's texels.
void inheritRow(const Chunk& chunk, int row, const float* heights, std::span<float> slopes,
                std::span<float> nearness) {
  const Chunk& parent = *chunk.parent;
  const int side = parent.side() / 2;
  const auto place = [&](int texel, int half) { // Among the parent's skylines.
    const float middle = (static_cast<float>(texel - Chunk::border) + 0.5F) / 2;
    const int start = Chunk::border + half * parent.texels / 2;
    return (middle - 0.5F + static_cast<float>(start)) / 2;
  };
  const auto read = [&](int index) {
    const Skyline& skyline = parent.skylines[index];
    return glm::vec3(skyline.slope, skyline.height, skyline.nearness);
  };
  const float z = place(row, chunk.key.half().y);
  const auto south = static_cast<int>(z);
  for (int column = 0; column < chunk.side(); ++column) {
    const float x = place(column, chunk.key.half().x);
    const auto west = static_cast<int>(x);
    const auto along = [&](int line) {
      return glm::mix(read(line * side + west), read(line * side + west + 1),
                      x - static_cast<float>(west));
    };
    const glm::vec3 found = glm::mix(along(south), along(south + 1), z - static_cast<float>(south));
    slopes[column] = found.x + (found.y - heights[column]) * found.z;
    nearness[column] = found.z;
  }
}

} // namespace

ChunkLayout::ChunkLayout(int texels, const glm::vec2& sunward)
    : toSun(sunward), reach(std::clamp(texels / 8, 6, 16)) {
  const glm::ivec2 farthest = glm::floor(toSun * static_cast<float>(reach));
  apron = glm::max(-farthest, 1);
  size = apron + texels + 2 * Chunk::border + glm::max(farthest + 1, 1);
}

std::vector<float> traceChunkHorizons(const ChunkLayout& layout, std::span<const float> heights,
                                      Chunk& chunk) {
  const std::size_t side = chunk.side();
  const auto spacing = static_cast<float>(chunk.key.width() / chunk.texels);
  std::vector<float> horizons(side * side);
  std::vector<float> nearness(side);
  for (int row = 0; row < chunk.side(); ++row) {
    const float* own = &heights[layout.sampleOf(0, row)];
    const std::span<float> slopes = std::span(horizons).subspan(row * side, side);
    std::ranges::fill(nearness, 0.0F);
    if (chunk.parent && chunk.parent->key.width() <= widestCaster) {
      inheritRow(chunk, row, own, slopes, nearness);
    }
    // The children see the nearer half of the reach better themselves.
    for (int distance = layout.reach; distance > layout.reach / 2; --distance) {
      lookToward(layout, own, static_cast<float>(distance), spacing, slopes, nearness);
    }
    for (std::size_t column = 0; row % 2 == 0 && column < side; column += 2) {
      chunk.skylines.push_back({slopes[column], own[column], nearness[column]});
    }
    for (int distance = layout.reach / 2; distance > 0; --distance) {
      lookToward(layout, own, static_cast<float>(distance), spacing, slopes, {});
    }
  }
  return horizons;
}

} // namespace curlscape
