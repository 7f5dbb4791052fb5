#pragma once

#include <array>
#include <cmath>
#include <memory>
#include <tuple>
#include <vector>

#include <glm/geometric.hpp>
#include <glm/gtc/type_precision.hpp>

#include "curlscape/noise/noise.h"
#include "curlscape/scene/survey.h"
#include "curlscape/terrain/ramp.h"

namespace curlscape {

/// The land that is drawn. Without bounds, it runs on to the horizon.
using LandBounds = std::optional<GroundBounds>;

/// A square of the quadtree. At depth 0 it is 1 wide, and each step down halves that.
struct ChunkKey {
  int depth = 0;
  std::int64_t x = 0, z = 0; ///< In its own widths, from the origin to its south-west corner.

  [[nodiscard]] double width() const { return std::ldexp(1, -depth); }
  [[nodiscard]] glm::dvec2 corner() const { return glm::dvec2(x, z) * width(); }
  /// Quarters 0 to 3 are the south-west, south-east, north-west and north-east.
  [[nodiscard]] ChunkKey quarter(int which) const {
    return {depth + 1, 2 * x + which % 2, 2 * z + which / 2};
  }
  /// Which half of its parent it lies in, along each axis.
  [[nodiscard]] glm::ivec2 half() const { return {x & 1, z & 1}; }

  bool operator==(const ChunkKey&) const = default;
  bool operator<(const ChunkKey& other) const {
    return std::tie(depth, x, z) < std::tie(other.depth, other.x, other.z);
  }
};

/// Where a chunk's vertices and texels lie. All its grids have their south row first.
struct ChunkLayout {
  static constexpr int quads = 32; ///< Along each side.
  static constexpr int vertexCount = (quads + 1) * (quads + 1);
  /// Far from the eye, 2, 4 or 8 quads a side are merged into one.
  static constexpr int mostThinning = 3;

  ChunkKey key;
  int texels = 0; ///< Along each side, without the border. It is a multiple of `quads`.

  /// The texels past each edge, which neighbours share.
  [[nodiscard]] int border() const { return std::max(texels / 16, 4); }
  [[nodiscard]] int side() const { return texels + 2 * border(); }
  [[nodiscard]] std::size_t texelCount() const { return static_cast<std::size_t>(side()) * side(); }
  [[nodiscard]] double texelWidth() const { return key.width() / texels; }
  [[nodiscard]] double quadWidth() const { return key.width() / quads; }
  /// How far the skirts that hide cracks hang down. Without arguments, it is the least.
  [[nodiscard]] double skirtDepth(int thinning = 0, double typicalSlope = 1) const {
    constexpr double skirtQuads = 3;
    return skirtQuads * std::max(typicalSlope, 1.0) * std::ldexp(quadWidth(), thinning);
  }
  /// For sampleRegion(), so that neighbours agree on their borders.
  [[nodiscard]] double regionExtent() const { return 32 * key.width(); }
  /// The x or z of the middle of a line of texels, counted from the border's edge.
  [[nodiscard]] double coordinate(int axis, int line) const {
    return key.corner()[axis] + (line - border() + 0.5) * texelWidth();
  }
  [[nodiscard]] std::vector<double> coordinates(int axis, int first, int count) const {
    std::vector<double> lines(count);
    for (int line = 0; line < count; ++line) {
      lines[line] = coordinate(axis, first + line);
    }
    return lines;
  }
};

/// A bit for each quad of a chunk: a word for each row, from the west in its lowest bit.
using QuadMask = std::array<std::uint32_t, ChunkLayout::quads>;

/// The surface that is drawn: the ground, with its water and the materials' relief.
struct ChunkShape {
  struct Quarter {
    Interval heights;
    /// How far the triangles stray from the vertices that each thinning drops.
    std::array<float, ChunkLayout::mostThinning> thinningError{};
    bool hasWater = false;
    bool isOpenWater = false;
  };

  /// For each vertex: its height, and that of the parent's triangles there, to morph from.
  std::array<glm::vec2, ChunkLayout::vertexCount> vertices{};
  std::array<Quarter, 4> quarters{};
  QuadMask wetQuads{}; ///< Those that show any water, at any mipmap level.
  bool hasStreams = false;
  bool hasCliffs = false;
  std::vector<float> heights;
  /// Bytes: the normal's x and z, a spare one for the sun's horizon, and the ambient occlusion.
  std::vector<PackedColor> normals;
  std::vector<float> wideOcclusion; ///< For the children, at every other texel.
  std::vector<float> dents;         ///< Likewise: the materials' relief, where it is negative.

  [[nodiscard]] const glm::vec2& vertex(glm::ivec2 at) const {
    return vertices[at.y * (ChunkLayout::quads + 1) + at.x];
  }
};

/// The horizon toward the sun.
struct ChunkShadows {
  std::vector<std::uint8_t> horizons; ///< The root of its sine, for each texel.
  /// For the children, at every other texel: the slope up to the far horizon, and one over its
  /// distance.
  std::vector<float> farSlopes, farNearness;
};

using ChunkTexels = std::vector<PackedColor>;

/// A piece of land, ready to draw: a grid of triangles, with finer textures. It is immutable, and
/// shares with its earlier versions each part that a change has left alone.
struct Chunk : ChunkLayout {
  std::shared_ptr<const Chunk> parent;
  std::shared_ptr<const ChunkShape> shape;
  std::shared_ptr<const ChunkShadows> shadows;
  std::shared_ptr<const ChunkTexels> colors; ///< sRGB, without the water.
  std::shared_ptr<const ChunkTexels> water;  ///< As WaterCover::texels. Null if it is dry.
};

/// The bounds of one quarter of a chunk, in world positions.
struct QuarterBox {
  glm::dvec3 low, high;

  QuarterBox(const Chunk& chunk, int quarter) {
    const ChunkKey key = chunk.key.quarter(quarter);
    const glm::dvec2 corner = key.corner();
    const Interval heights = chunk.shape->quarters[quarter].heights;
    low = {corner.x, heights.min, corner.y};
    high = {corner.x + key.width(), heights.max, corner.y + key.width()};
  }

  [[nodiscard]] double distanceTo(const glm::dvec3& eye) const {
    return glm::distance(eye, glm::clamp(eye, low, high));
  }
  [[nodiscard]] bool touches(const GroundBounds& bounds) const {
    return low.x < bounds.high.x && low.z < bounds.high.y && high.x > bounds.low.x &&
           high.z > bounds.low.y;
  }
};

} // namespace curlscape
