#pragma once

#include "curlscape/io/files.h"
#include "curlscape/terrain/mesh.h"

namespace curlscape {

/// A mesh as OBJ, PLY and glTF want it: right-handed, y up, counter-clockwise.
struct EngineMesh {
  const Mesh& mesh;
  float scale = 1;

  struct Vertex {
    glm::vec3 position, normal, tangent;
    glm::vec2 uv; ///< From the south-west corner.
    Color color;
  };

  [[nodiscard]] Vertex vertex(std::size_t index) const {
    const auto column = static_cast<int>(index % mesh.layout.side());
    const auto row = static_cast<int>(index / mesh.layout.side());
    const auto mirrored = [](const glm::vec3& v) { return glm::vec3(v.x, v.y, -v.z) + 0.0F; };
    return {mirrored(mesh.position(column, row) * scale), mirrored(mesh.normal(index)),
            mirrored(mesh.tangent(index)), mesh.uv(column, row), unpack(mesh.colors[index])};
  }

  [[nodiscard]] std::size_t triangleCount() const {
    return std::size_t{2} * mesh.layout.resolution * mesh.layout.resolution;
  }

  template <typename Visit> void forEachTriangle(const Visit& visit) const {
    mesh.forEachTriangle(
        [&](std::size_t a, std::size_t b, std::size_t c) { visit(glm::uvec3(a, c, b)); });
  }
};

void writeObj(const EngineMesh& source, AtomicFile& file, Progress& progress);
void writePly(const EngineMesh& source, AtomicFile& file, Progress& progress);
void writeGlb(const EngineMesh& source, AtomicFile& file, Progress& progress);

/// A closed solid with z up, standing on z = 0. The mesh must be one tile.
void writeStl(const Mesh& mesh, float scale, AtomicFile& file, Progress& progress);

} // namespace curlscape
