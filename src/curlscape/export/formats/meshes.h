#pragma once

#include "curlscape/export/mesh/simplified_mesh.h"
#include "curlscape/export/scatter/placed_models.h"
#include "curlscape/io/files.h"
#include "curlscape/terrain/mesh.h"

namespace curlscape {

/// The bytes of two picture files.
struct MeshTextures {
  std::string colorJpeg, normalPng;
};

/// A mesh as OBJ, PLY and glTF want it: right-handed, y up, counter-clockwise.
struct EngineMesh {
  GridPart part;
  float scale = 1;
  bool isInWorld = false; ///< Whether positions include the place(), or are measured from it.
  double lowest = 0;      ///< The height at the top of a solid's base.
  double base = 0;        ///< That base's thickness, in world units.
  double exaggeration = 1;
  const SimplifiedMesh* simplified =
      nullptr;             ///< If there is one, only its vertices and triangles are written.
  MeshTextures textures{}; ///< Empty if the vertices carry the colours.
  PlacedModels objects{};  ///< For a format that holds textures.

  struct Vertex {
    glm::vec3 position, normal, tangent;
    glm::vec2 uv; ///< From the south-west corner.
    Color color;
  };

  /// Vertices in each row and column of the grid.
  [[nodiscard]] glm::uvec2 lines() const {
    return part.isWhole() ? glm::ivec2(part.mesh.layout.side()) : part.quads + 1;
  }
  [[nodiscard]] std::size_t vertexCount() const {
    return simplified != nullptr ? simplified->vertices.size() : std::size_t{lines().x} * lines().y;
  }
  /// A vertex's place in the grid mesh.
  [[nodiscard]] std::size_t gridIndex(std::size_t number) const {
    return simplified != nullptr
               ? simplified->vertices[number]
               : number / lines().x * part.mesh.layout.side() + number % lines().x;
  }

  [[nodiscard]] Vertex vertex(std::size_t number) const {
    const Mesh& mesh = part.mesh;
    const std::size_t index = gridIndex(number);
    const auto column = static_cast<int>(index % mesh.layout.side());
    const auto row = static_cast<int>(index / mesh.layout.side());
    const auto mirrored = [](const glm::vec3& v) { return glm::vec3(v.x, v.y, -v.z) + 0.0F; };
    glm::vec3 position = part.position(column, row);
    if (isInWorld) { // Rounded once, so that neighbours agree along their edge.
      position.x = static_cast<float>(mesh.region.center.x +
                                      mesh.region.extent * mesh.layout.exactCoordinate(column));
      position.z = static_cast<float>(mesh.region.center.y +
                                      mesh.region.extent * mesh.layout.exactCoordinate(row));
    }
    return {mirrored(position * scale), mirrored(mesh.normal(index)), mirrored(mesh.tangent(index)),
            mesh.uv(column, row) / glm::vec2(part.shares()), unpack(mesh.colors[index])};
  }

  /// The middle of the mesh's region, in the file's axes and units.
  [[nodiscard]] glm::dvec3 place() const {
    return glm::dvec3(part.region().center.x, 0, -part.region().center.y) * double{scale} + 0.0;
  }

  [[nodiscard]] std::size_t triangleCount() const {
    return simplified != nullptr ? simplified->triangles.size()
                                 : std::size_t{2} * part.quads.x * part.quads.y;
  }

  template <typename Visit> void forEachTriangle(const Visit& visit) const {
    if (simplified != nullptr) {
      for (const glm::uvec3& corners : simplified->triangles) {
        visit(glm::uvec3(corners.x, corners.z, corners.y));
      }
      return;
    }
    const MeshLayout& layout = part.mesh.layout;
    const glm::uvec2 count = lines();
    for (unsigned row = 0; row + 1 < count.y; ++row) {
      for (unsigned column = 0; column + 1 < count.x; ++column) {
        if (layout.beginsQuad(static_cast<int>(row)) &&
            layout.beginsQuad(static_cast<int>(column))) {
          const unsigned south = row * count.x + column;
          const unsigned north = south + count.x;
          visit(glm::uvec3(south, south + 1, north));
          visit(glm::uvec3(south + 1, north + 1, north));
        }
      }
    }
  }
};

void writeObj(const EngineMesh& source, Sink& file, Progress& progress);
void writePly(const EngineMesh& source, Sink& file, Progress& progress);
void writeGlb(const EngineMesh& source, Sink& file, Progress& progress);

/// A closed solid with z up, standing on z = 0. The mesh must be one tile.
void writeStl(const EngineMesh& source, Sink& file, Progress& progress);

} // namespace curlscape
