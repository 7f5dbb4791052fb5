#pragma once

#include <array>
#include <cmath>
#include <glm/geometric.hpp>
#include <glm/gtc/type_precision.hpp>
#include <memory>
#include <tuple>
#include <vector>

#include "curlscape/noise/noise.h"
#include "curlscape/terrain/ramp.h"

namespace curlscape {

/// A square of the quadtree. At level 0 it is 1 wide, and each level halves that.
struct ChunkKey {
  int level = 0;
  std::int64_t x = 0, z = 0; ///< In its own widths, from the origin to its south-west corner.

  [[nodiscard]] double width() const { return std::ldexp(1, -level); }
  [[nodiscard]] glm::dvec2 corner() const { return glm::dvec2(x, z) * width(); }
  /// Quarters 0 to 3 are the south-west, south-east, north-west and north-east.
  [[nodiscard]] ChunkKey quarter(int which) const {
    return {level + 1, 2 * x + which % 2, 2 * z + which / 2};
  }
  /// Which half of its parent it lies in, along each axis.
  [[nodiscard]] glm::ivec2 half() const { return {x & 1, z & 1}; }

  bool operator==(const ChunkKey&) const = default;
  bool operator<(const ChunkKey& other) const {
    return std::tie(level, x, z) < std::tie(other.level, other.x, other.z);
  }
};

/// What stands highest toward the sun from a point, past the reach of a chunk's own samples.
struct Skyline {
  float slope = 0;    ///< Up to it.
  float height = 0;   ///< Of the point.
  float nearness = 0; ///< One over the distance, with which the slope follows a finer height.
};

/// A piece of land, ready to draw: a grid of triangles, with colours and normals that are finer.
/// All grids have their south row first. It is immutable.
struct Chunk {
  static constexpr int quads = 32; ///< Along each side.
  static constexpr int border = 4; ///< Texels past each edge, which neighbours share.
  static constexpr int vertexCount = (quads + 1) * (quads + 1);

  ChunkKey key;
  int texels = 0; ///< Along each side, without the border.
  std::shared_ptr<const Chunk> parent;

  /// For each vertex: its height, and that of the parent's triangles there, to morph from.
  std::array<glm::vec2, vertexCount> heights{};
  std::array<Interval, 4> quarterHeights{};
  std::array<bool, 4> isOpenWater = {true, true, true, true}; ///< For each quarter.
  std::vector<PackedColor> colors; ///< sRGB, with the share that is water as alpha.
  /// The normal's x and z, the root of the sine of the horizon toward the sun, and the hollowness.
  std::vector<glm::u8vec4> shapes;
  std::vector<Skyline> skylines; ///< At every other texel, for the children.

  [[nodiscard]] int side() const { return texels + 2 * border; }
  [[nodiscard]] double quadWidth() const { return key.width() / quads; }
  [[nodiscard]] const glm::vec2& heightsAt(glm::ivec2 vertex) const {
    return heights[vertex.y * (quads + 1) + vertex.x];
  }
};

/// The bounds of one quarter of a chunk, in world positions.
struct QuarterBox {
  glm::dvec3 low, high;
  bool isOpenWater;

  QuarterBox(const Chunk& chunk, int quarter) : isOpenWater(chunk.isOpenWater[quarter]) {
    const ChunkKey key = chunk.key.quarter(quarter);
    const glm::dvec2 corner = key.corner();
    low = {corner.x, chunk.quarterHeights[quarter].min, corner.y};
    high = {corner.x + key.width(), chunk.quarterHeights[quarter].max, corner.y + key.width()};
  }

  [[nodiscard]] double distanceTo(const glm::dvec3& eye) const {
    return glm::distance(eye, glm::clamp(eye, low, high));
  }
  [[nodiscard]] bool touchesSquare() const {
    return low.x < 0.5 && low.z < 0.5 && high.x > -0.5 && high.z > -0.5;
  }
};

} // namespace curlscape
