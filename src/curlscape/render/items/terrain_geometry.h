#pragma once

#include <span>
#include <vector>

#include <glm/gtc/type_precision.hpp>

#include "curlscape/render/gl/gl.h"
#include "curlscape/scene/survey.h"
#include "curlscape/terrain/mesh.h"

namespace curlscape {

/// A stretch of the square's edge, where the land is cut.
struct Rim {
  struct Point {
    glm::vec3 top;
    float ground; ///< Below the top, if that is water.
    PackedColor color;
  };
  glm::ivec2 outward;
  std::vector<Point> points;
};
inline constexpr std::array<glm::ivec2, 4> squareSides = {{{0, -1}, {1, 0}, {0, 1}, {-1, 0}}};

/// At the chosen lines of vertices.
std::vector<Rim> rimsOf(const Mesh& mesh, std::span<const int> lines);

/// Part of a mesh in OpenGL buffers.
class TerrainGeometry {
public:
  TerrainGeometry();

  /// The top of the terrain, between the chosen lines of vertices.
  void setGround(const Mesh& mesh, std::span<const int> columns, std::span<const int> rows);

  /// Four sides and a base.
  void setWalls(std::span<const Rim> rims, float base, const GroundBounds& bounds = {});

  void draw() const;

private:
  struct Vertex {
    glm::vec3 position;
    glm::i16vec4 normal;
    glm::vec2 detail; ///< On the ground, the exact slope. On a wall, (ground height, is top).
    PackedColor color;
  };
  static_assert(sizeof(Vertex) == 32);

  void addQuad(GLuint southWest, GLuint northWest, GLuint southEast, GLuint northEast);
  void upload();

  std::vector<Vertex> vertices_;
  std::vector<GLuint> indices_;
  gl::VertexArray array_;
  gl::Buffer vertexBuffer_, indexBuffer_;
};

} // namespace curlscape
