#include "curlscape/render/items/chunk_triangles.h"

#include <numeric>

namespace curlscape {
namespace {

constexpr int piecesPerQuarter = 5;

/// A quarter's triangles, clockwise from outside, then its skirts to the south, east, north and
/// west.
void addQuarter(int quarter, int stride, std::vector<GLushort>& indices,
                std::vector<std::size_t>& starts) {
  constexpr int half = Chunk::quads / 2;
  const glm::ivec2 corner = glm::ivec2(quarter % 2, quarter / 2) * half;
  const auto at = [&](glm::ivec2 vertex) {
    return (corner.y + vertex.y) * (Chunk::quads + 1) + corner.x + vertex.x;
  };
  const auto addQuad = [&](int southWest, int northWest, int southEast, int northEast) {
    for (const int vertex : {southWest, northWest, southEast, southEast, northWest, northEast}) {
      indices.push_back(static_cast<GLushort>(vertex));
    }
  };
  starts.push_back(indices.size());
  for (int z = 0; z < half; z += stride) {
    for (int x = 0; x < half; x += stride) {
      addQuad(at({x, z}), at({x, z + stride}), at({x + stride, z}), at({x + stride, z + stride}));
    }
  }
  glm::ivec2 left(0);
  glm::ivec2 step(stride, 0);
  for (int side = 0; side < 4; ++side, step = {-step.y, step.x}) {
    starts.push_back(indices.size());
    for (int along = 0; along < half; along += stride, left += step) {
      addQuad(at(left) + Chunk::vertexCount, at(left), at(left + step) + Chunk::vertexCount,
              at(left + step));
    }
  }
}

} // namespace

ChunkTriangles::ChunkTriangles() {
  for (int thinning = 0; thinning <= Chunk::mostThinning; ++thinning) {
    for (int quarter = 0; quarter < 4; ++quarter) {
      addQuarter(quarter, 1 << thinning, all_, starts_);
    }
  }
  starts_.push_back(all_.size());
  glBindVertexArray(array_);
  gl::upload(GL_ELEMENT_ARRAY_BUFFER, indices_, std::span(all_));
  glEnableVertexAttribArray(0);
}

void ChunkTriangles::bind(const gl::Buffer& vertices, const gl::Buffer& indices) const {
  glBindVertexArray(array_);
  glBindBuffer(GL_ELEMENT_ARRAY_BUFFER, indices);
  glBindBuffer(GL_ARRAY_BUFFER, vertices);
  glVertexAttribPointer(0, 2, GL_FLOAT, GL_FALSE, 0, nullptr);
}

void ChunkTriangles::draw(const gl::Buffer& vertices,
                          std::span<const QuarterStyle> quarters) const {
  std::array<GLsizei, std::size_t{4} * piecesPerQuarter> counts{};
  std::array<const void*, counts.size()> offsets{};
  int runs = 0;
  int next = -1; // Pieces that follow one another make one run.
  for (const auto [quarter, thinning, skirts] : quarters) {
    for (int within = 0; within < piecesPerQuarter; ++within) {
      const int piece = (thinning * 4 + quarter) * piecesPerQuarter + within;
      if (within > 0 && (skirts >> (within - 1) & 1) == 0) {
        continue;
      }
      if (piece != next) {
        // NOLINTNEXTLINE(performance-no-int-to-ptr): OpenGL takes the offset as a pointer.
        offsets[runs++] = reinterpret_cast<const void*>(starts_[piece] * sizeof(GLushort));
      }
      counts[runs - 1] += static_cast<GLsizei>(starts_[piece + 1] - starts_[piece]);
      next = piece + 1;
    }
  }
  bind(vertices, indices_);
  glMultiDrawElements(GL_TRIANGLES, counts.data(), GL_UNSIGNED_SHORT, offsets.data(), runs);
}

void ChunkTriangles::drawSome(const gl::Buffer& vertices, std::span<const QuarterStyle> quarters,
                              const QuadMask& wetQuads, bool wet) {
  constexpr int half = Chunk::quads / 2;
  constexpr std::size_t indicesPerQuad = 6;
  chosen_.clear();
  const auto choose = [&](std::size_t first, std::size_t end) {
    chosen_.insert(chosen_.end(), all_.data() + first, all_.data() + end);
  };
  for (const auto [quarter, thinning, skirts] : quarters) {
    const std::size_t piece = static_cast<std::size_t>(thinning * 4 + quarter) * piecesPerQuarter;
    const glm::ivec2 corner = glm::ivec2(quarter % 2, quarter / 2) * half;
    const int stride = 1 << thinning;
    std::size_t next = starts_[piece];
    for (int z = corner.y; z < corner.y + half; z += stride) {
      const std::uint32_t row = std::reduce(&wetQuads[z], &wetQuads[z] + stride, 0U, std::bit_or());
      for (int x = corner.x; x < corner.x + half; x += stride, next += indicesPerQuad) {
        if (((row >> x & ((1U << stride) - 1)) != 0) == wet) {
          choose(next, next + indicesPerQuad);
        }
      }
    }
    for (std::size_t side = 0; wet && side < 4; ++side) {
      if ((skirts >> side & 1) != 0) {
        choose(starts_[piece + side + 1], starts_[piece + side + 2]);
      }
    }
  }
  bind(vertices, chosenIndices_);
  gl::upload(GL_ELEMENT_ARRAY_BUFFER, chosenIndices_, std::span(chosen_));
  glDrawElements(GL_TRIANGLES, static_cast<GLsizei>(chosen_.size()), GL_UNSIGNED_SHORT, nullptr);
}

} // namespace curlscape
