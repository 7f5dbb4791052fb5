#include "curlscape/render/planet/sphere_geometry.h"

#include <cstddef>

namespace curlscape {
namespace {

/// Counting from the nearer end thins the two faces of an edge alike, whichever way they run.
int thinnedLine(int line, int kept, int all) {
  return 2 * line <= kept ? line * all / kept : all - (kept - line) * all / kept;
}

/// The mean normal and colour of the vertices that one stands for. Its own would be speckle.
std::pair<glm::vec3, PackedColor> meanAround(const SphereMesh& mesh, const CubeSphere::Vertex& v,
                                             int stride) {
  glm::vec3 normal(0), color(0);
  for (int sample = 0; sample < 9; ++sample) {
    const glm::ivec2 at = glm::clamp(
        glm::ivec2(v.column, v.row) + (glm::ivec2(sample % 3, sample / 3) - 1) * ((stride + 1) / 3),
        0, mesh.grid.resolution());
    const std::size_t index = mesh.grid.index({v.face, at.x, at.y});
    normal += mesh.normal(index);
    color += toUnit(unpack(mesh.colors[index]));
  }
  return {normal / 9.0F, pack(fromUnit(color / 9.0F))};
}

} // namespace

std::vector<SpherePatch> patchesOf(const CubeSphere& grid, int mostQuads) {
  const int resolution = grid.resolution();
  const int count = (resolution + mostQuads - 1) / mostQuads;
  std::vector<SpherePatch> patches;
  for (int index = 0; index < 6 * count * count; ++index) {
    const int face = index / count / count;
    const glm::ivec2 place(index % count, index / count % count);
    const glm::ivec2 low = place * resolution / count;
    const glm::ivec2 high = (place + 1) * resolution / count;
    const std::array<glm::dvec3, 4> corners = {
        grid.direction({face, low.x, low.y}), grid.direction({face, high.x, low.y}),
        grid.direction({face, low.x, high.y}), grid.direction({face, high.x, high.y})};
    SpherePatch patch{face, low, high - low,
                      glm::normalize(corners[0] + corners[1] + corners[2] + corners[3]), 0};
    for (const glm::dvec3& corner : corners) {
      patch.angle = std::max(patch.angle, 2 * std::asin(glm::distance(corner, patch.middle) / 2));
    }
    patches.push_back(patch);
  }
  return patches;
}

SphereGeometry::SphereGeometry() {
  glBindVertexArray(array_);
  glBindBuffer(GL_ARRAY_BUFFER, vertexBuffer_);
  GLuint location = 0;
  const auto attribute = [&](int size, GLenum type, GLboolean isNormalized, std::size_t offset) {
    glEnableVertexAttribArray(location);
    // NOLINTNEXTLINE(performance-no-int-to-ptr): OpenGL takes the offset as a pointer.
    const auto* start = reinterpret_cast<const void*>(offset);
    glVertexAttribPointer(location++, size, type, isNormalized, sizeof(Vertex), start);
  };
  attribute(3, GL_FLOAT, GL_FALSE, offsetof(Vertex, position));
  attribute(4, GL_SHORT, GL_TRUE, offsetof(Vertex, normal));
  attribute(4, GL_SHORT, GL_TRUE, offsetof(Vertex, exactNormal));
  attribute(2, GL_UNSIGNED_SHORT, GL_FALSE, offsetof(Vertex, lines));
  attribute(4, GL_UNSIGNED_BYTE, GL_TRUE, offsetof(Vertex, color));
}

void SphereGeometry::set(const SphereMesh& mesh, std::span<const SpherePatch> patches,
                         int mostQuads) {
  const auto packed = [](const glm::vec3& normal) { return glm::i16vec4(normal * 32767.0F, 0); };
  vertices_.clear();
  indices_.clear();
  for (const SpherePatch& patch : patches) {
    // An odd number has no line in the middle, so the thinned one must have none.
    const glm::ivec2 quads = glm::min(patch.quads, mostQuads - (mostQuads + patch.quads) % 2);
    const int stride = patch.quads.x / quads.x;
    for (int row = 0; row <= quads.y; ++row) {
      for (int column = 0; column <= quads.x; ++column) {
        const CubeSphere::Vertex v{patch.face,
                                   patch.corner.x + thinnedLine(column, quads.x, patch.quads.x),
                                   patch.corner.y + thinnedLine(row, quads.y, patch.quads.y)};
        const std::size_t index = mesh.grid.index(v);
        const auto [normal, color] = stride > 1 ? meanAround(mesh, v, stride)
                                                : std::pair(mesh.normal(index), mesh.colors[index]);
        if (const auto upper = static_cast<GLuint>(vertices_.size());
            row < quads.y && column < quads.x) {
          const GLuint lower = upper + quads.x + 1;
          indices_.insert(indices_.end(), {upper, lower, upper + 1, upper + 1, lower, lower + 1});
        }
        vertices_.push_back({mesh.position(v),
                             packed(normal),
                             packed(mesh.exactNormals[index]),
                             {v.column, v.row},
                             color});
      }
    }
  }
  glBindVertexArray(array_);
  gl::upload(GL_ARRAY_BUFFER, vertexBuffer_, std::span(vertices_));
  gl::upload(GL_ELEMENT_ARRAY_BUFFER, indexBuffer_, std::span(indices_));
}

void SphereGeometry::draw() const {
  glBindVertexArray(array_);
  glDrawElements(GL_TRIANGLES, static_cast<GLsizei>(indices_.size()), GL_UNSIGNED_INT, nullptr);
}

} // namespace curlscape
