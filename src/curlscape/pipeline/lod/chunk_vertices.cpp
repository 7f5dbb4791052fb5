#include "curlscape/pipeline/lod/chunk_vertices.h"

#include <algorithm>
#include <numeric>

namespace curlscape {
namespace {

constexpr int quarterQuads = Chunk::quads / 2;

glm::ivec2 firstVertexOf(int quarter) {
  return glm::ivec2(quarter % 2, quarter / 2) * quarterQuads;
}

Interval heightsOf(const ChunkShape& shape, int quarter) {
  glm::vec2 low(HUGE_VALF);
  glm::vec2 high(-HUGE_VALF);
  for (int z = 0; z <= quarterQuads; ++z) {
    for (int x = 0; x <= quarterQuads; ++x) {
      const glm::vec2 heights = shape.vertex(firstVertexOf(quarter) + glm::ivec2(x, z));
      low = glm::min(low, heights);
      high = glm::max(high, heights);
    }
  }
  return {std::min(low.x, low.y), std::max(high.x, high.y)};
}

/// What the step from quads `stride` wide to twice that loses. It is the mean of fourth powers, so
/// a lone tree counts for more than in an rms, and for less than in a maximum.
float thinningLoss(const ChunkShape& shape, int quarter, int stride) {
  double sum = 0;
  double count = 0;
  for (int z = 0; z <= quarterQuads; z += stride) {
    for (int x = 0; x <= quarterQuads; x += stride, ++count) {
      const glm::ivec2 at = firstVertexOf(quarter) + glm::ivec2(x, z);
      const glm::ivec2 toEnd(x & stride, -(z & stride));
      const double loss =
          shape.vertex(at).x - (shape.vertex(at + toEnd).x + shape.vertex(at - toEnd).x) / 2;
      sum += loss * loss * loss * loss;
    }
  }
  return static_cast<float>(std::sqrt(std::sqrt(sum / count)));
}

/// Whether any of it is steep enough for shaders/cliffs.glsl to show.
bool hasCliffs(const Chunk& chunk, const ChunkShape& shape) {
  constexpr double leastSlope = 1.1;
  const double rise = leastSlope * chunk.quadWidth();
  for (int index = 0; index < Chunk::quads * Chunk::quads; ++index) {
    const glm::ivec2 at(index % Chunk::quads, index / Chunk::quads);
    const glm::vec2 rises =
        glm::vec2(shape.vertex(at + glm::ivec2(1, 0)).x, shape.vertex(at + glm::ivec2(0, 1)).x) -
        shape.vertex(at).x;
    if (glm::dot(rises, rises) > rise * rise) {
      return true;
    }
  }
  return false;
}

void surveyWater(const Chunk& chunk, ChunkShape& shape) {
  constexpr int spread = 3; // In texels. Mipmaps blur the water this far.
  constexpr PackedColor coverByte = 255;
  constexpr PackedColor streamByte = 255U << 24;
  const int stride = chunk.texels / Chunk::quads;
  const int span = stride + 2 * spread;
  QuadMask open{};
  std::vector<PackedColor> any(chunk.side());
  std::vector<PackedColor> all(chunk.side());
  for (int z = 0; z < Chunk::quads; ++z) {
    std::ranges::fill(any, 0);
    std::ranges::fill(all, coverByte);
    for (int row = 0; row < span; ++row) {
      const PackedColor* texels =
          &(*chunk.water)[static_cast<std::size_t>(chunk.border() + z * stride - spread + row) *
                          chunk.side()];
      std::transform(any.begin(), any.end(), texels, any.begin(), std::bit_or());
      std::transform(all.begin(), all.end(), texels, all.begin(), std::bit_and());
    }
    for (int x = 0; x < Chunk::quads; ++x) {
      const int first = chunk.border() + x * stride - spread;
      const PackedColor most =
          std::reduce(&any[first], &any[first] + span, PackedColor{0}, std::bit_or());
      const PackedColor least =
          std::reduce(&all[first], &all[first] + span, coverByte, std::bit_and());
      shape.wetQuads[z] |= ((most & coverByte) != 0 ? 1U : 0U) << x;
      shape.hasStreams |= (most & streamByte) != 0;
      open[z] |= (least == coverByte ? 1U : 0U) << x;
    }
  }
  for (int quarter = 0; quarter < 4; ++quarter) {
    const glm::ivec2 first = firstVertexOf(quarter);
    const std::uint32_t columns = ((1U << quarterQuads) - 1) << first.x;
    shape.quarters[quarter].hasWater =
        std::ranges::any_of(std::span(shape.wetQuads).subspan(first.y, quarterQuads),
                            [&](std::uint32_t row) { return (row & columns) != 0; });
    shape.quarters[quarter].isOpenWater =
        std::ranges::all_of(std::span(open).subspan(first.y, quarterQuads),
                            [&](std::uint32_t row) { return (row & columns) == columns; });
  }
}

} // namespace

void placeVertices(const Chunk& chunk, ChunkShape& shape) {
  const int side = chunk.side();
  for (int index = 0; index < Chunk::vertexCount; ++index) {
    const glm::ivec2 vertex(index % (Chunk::quads + 1), index / (Chunk::quads + 1));
    const glm::ivec2 texel = vertex * (chunk.texels / Chunk::quads) + chunk.border() - 1;
    const float* south = &shape.heights[texel.y * side + texel.x];
    glm::vec2 heights((south[0] + south[1] + south[side] + south[side + 1]) / 4);
    if (chunk.parent) { // Quads are cut from north-west to south-east.
      const glm::ivec2 low = chunk.key.half() * quarterQuads + vertex / 2;
      const glm::ivec2 high = low + vertex % 2;
      const ChunkShape& above = *chunk.parent->shape;
      heights.y = (above.vertex({low.x, high.y}).x + above.vertex({high.x, low.y}).x) / 2;
    }
    shape.vertices[index] = heights;
  }
  for (int quarter = 0; quarter < 4; ++quarter) {
    ChunkShape::Quarter& out = shape.quarters[quarter];
    out.heights = heightsOf(shape, quarter);
    float error = 0;
    for (int thinning = 0; thinning < Chunk::mostThinning; ++thinning) {
      error = out.thinningError[thinning] =
          std::hypot(error, thinningLoss(shape, quarter, 1 << thinning));
    }
  }
  shape.hasCliffs = hasCliffs(chunk, shape);
  if (chunk.water) {
    surveyWater(chunk, shape);
  }
}

} // namespace curlscape
