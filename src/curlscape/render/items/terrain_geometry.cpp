#include "curlscape/render/items/terrain_geometry.h"

#include <cstddef>

namespace curlscape {
namespace {

glm::i16vec4 packNormal(const glm::vec3& normal) { return {glm::i16vec3(normal * 32767.0F), 0}; }

void describe(GLuint location, GLint count, GLenum type, std::size_t offset) {
  glEnableVertexAttribArray(location);
  // NOLINTNEXTLINE(performance-no-int-to-ptr): OpenGL takes the offset as a pointer.
  glVertexAttribPointer(location, count, type, GL_TRUE, 32, reinterpret_cast<const void*>(offset));
}

} // namespace

TerrainGeometry::TerrainGeometry() {
  glBindVertexArray(array_);
  glBindBuffer(GL_ARRAY_BUFFER, vertexBuffer_);
  describe(0, 3, GL_FLOAT, offsetof(Vertex, position));
  describe(1, 4, GL_SHORT, offsetof(Vertex, normal));
  describe(2, 2, GL_FLOAT, offsetof(Vertex, detail));
  describe(3, 4, GL_UNSIGNED_BYTE, offsetof(Vertex, color));
}

void TerrainGeometry::setGround(const Mesh& mesh, std::span<const int> columns,
                                std::span<const int> rows) {
  vertices_.clear();
  indices_.clear();
  const auto width = static_cast<GLuint>(columns.size());
  for (const int row : rows) {
    const float z = mesh.layout.coordinate(row);
    for (GLuint i = 0; i < width; ++i) {
      const std::size_t vertex = mesh.index(columns[i], row);
      const auto index = static_cast<GLuint>(vertices_.size());
      const float x = index < width ? mesh.layout.coordinate(columns[i]) : vertices_[i].position.x;
      vertices_.push_back({{x, mesh.height(vertex), z},
                           packNormal(mesh.normal(vertex)),
                           glm::vec2(mesh.levelDx[vertex], mesh.levelDz[vertex]) * mesh.amplitude,
                           mesh.colors[vertex]});
      if (i > 0 && index >= width) { // Between two tiles the quad has no area, and draws nothing.
        addQuad(index - width - 1, index - 1, index - width, index);
      }
    }
  }
  upload();
}

std::vector<Rim> rimsOf(const Mesh& mesh, std::span<const int> lines) {
  std::vector<Rim> rims;
  for (const glm::ivec2 outward : squareSides) {
    const int edge = outward.x + outward.y > 0 ? mesh.layout.side() - 1 : 0;
    rims.push_back({outward, {}});
    for (const int line : lines) {
      const glm::ivec2 at = outward.x == 0 ? glm::ivec2(line, edge) : glm::ivec2(edge, line);
      const glm::vec3 top = mesh.position(at.x, at.y);
      rims.back().points.push_back({top, top.y, mesh.colors[mesh.index(at.x, at.y)]});
    }
  }
  return rims;
}

void TerrainGeometry::setWalls(std::span<const Rim> rims, float base, const GroundBounds& bounds) {
  vertices_.clear();
  indices_.clear();
  for (const Rim& rim : rims) {
    const glm::i16vec4 normal = packNormal({rim.outward.x, 0, rim.outward.y});
    for (std::size_t i = 0; i < rim.points.size(); ++i) {
      const auto& [top, ground, color] = rim.points[i];
      const auto index = static_cast<GLuint>(vertices_.size());
      vertices_.push_back({{top.x, base, top.z}, normal, {ground, 0}, color});
      vertices_.push_back({top, normal, {ground, 1}, color});
      if (i > 0) {
        addQuad(index - 2, index - 1, index, index + 1);
      }
    }
  }
  const auto corner = static_cast<GLuint>(vertices_.size());
  for (const double x : {bounds.low.x, bounds.high.x}) {
    for (const double z : {bounds.low.y, bounds.high.y}) {
      vertices_.push_back({{x, base, z}, packNormal({0, -1, 0}), {base + 1, 0}, 0});
    }
  }
  addQuad(corner, corner + 1, corner + 2, corner + 3);
  upload();
}

void TerrainGeometry::addQuad(GLuint southWest, GLuint northWest, GLuint southEast,
                              GLuint northEast) {
  indices_.insert(indices_.end(),
                  {southWest, northWest, southEast, southEast, northWest, northEast});
}

void TerrainGeometry::upload() {
  glBindVertexArray(array_);
  gl::upload(GL_ARRAY_BUFFER, vertexBuffer_, std::span(vertices_));
  gl::upload(GL_ELEMENT_ARRAY_BUFFER, indexBuffer_, std::span(indices_));
}

void TerrainGeometry::draw() const {
  glBindVertexArray(array_);
  glDrawElements(GL_TRIANGLES, static_cast<GLsizei>(indices_.size()), GL_UNSIGNED_INT, nullptr);
}

} // namespace curlscape
