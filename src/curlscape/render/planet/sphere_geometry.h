#pragma once

#include <glm/gtc/type_precision.hpp>

#include "curlscape/render/gl/gl.h"
#include "curlscape/sphere/sphere_mesh.h"

namespace curlscape {

/// A rectangle of one face of a cube sphere.
struct SpherePatch {
  int face;
  glm::ivec2 corner, quads;
  glm::dvec3 middle; ///< No direction in it is more than `angle` from this one.
  double angle;
};

/// They cover the sphere, with at most so many quads along a side.
std::vector<SpherePatch> patchesOf(const CubeSphere& grid, int mostQuads);

/// Patches of a SphereMesh in OpenGL buffers, as shaders/planet.vert reads them.
class SphereGeometry {
public:
  SphereGeometry();

  /// Each is thinned to at most so many quads along a side.
  void set(const SphereMesh& mesh, std::span<const SpherePatch> patches, int mostQuads);
  void draw() const;

private:
  struct Vertex {
    glm::vec3 position;
    glm::i16vec4 normal, exactNormal;
    glm::u16vec2 lines; ///< Its column and row.
    PackedColor color;
  };

  std::vector<Vertex> vertices_;
  std::vector<GLuint> indices_;
  gl::VertexArray array_;
  gl::Buffer vertexBuffer_, indexBuffer_;
};

} // namespace curlscape
