#pragma once

#include <functional>

#include "curlscape/export/scatter/placed_models.h"
#include "curlscape/io/files.h"
#include "curlscape/terrain/mesh.h"

namespace curlscape {

/// The bytes of two picture files.
struct MeshTextures {
  std::string colorJpeg, normalPng;
};

/// A mesh as OBJ, PLY and glTF want it: right-handed, y up, counter-clockwise.
class EngineMesh {
public:
  EngineMesh() = default;
  virtual ~EngineMesh() = default;
  EngineMesh(const EngineMesh&) = delete;
  EngineMesh& operator=(const EngineMesh&) = delete;

  struct Vertex {
    glm::vec3 position, normal, tangent;
    glm::vec2 uv; ///< From the bottom left.
    Color color;
  };
  using TriangleVisitor = std::function<void(const glm::uvec3&)>;
  using FacetVisitor = std::function<void(const glm::vec3&, const glm::vec3&, const glm::vec3&)>;

  [[nodiscard]] virtual std::size_t vertexCount() const = 0;
  [[nodiscard]] virtual Vertex vertex(std::size_t number) const = 0;
  [[nodiscard]] virtual std::size_t triangleCount() const = 0;
  virtual void forEachTriangle(const TriangleVisitor& visit) const = 0;

  /// It as a closed solid with z up, standing on z = 0.
  [[nodiscard]] virtual std::size_t facetCount() const = 0;
  virtual void forEachFacet(const FacetVisitor& visit) const = 0;

  /// Where its origin lies, in the file's axes and units.
  [[nodiscard]] virtual glm::dvec3 place() const { return glm::dvec3(0); }

  bool hasUvs = true;
  MeshTextures textures; ///< Empty if the vertices carry the colours.
  PlacedModels objects;  ///< For a format that holds textures.
};

inline glm::vec3 rightHanded(const glm::vec3& v) { return glm::vec3(v.x, v.y, -v.z) + 0.0F; }

void writeObj(const EngineMesh& source, Sink& file, Progress& progress);
void writePly(const EngineMesh& source, Sink& file, Progress& progress);
void writeGlb(const EngineMesh& source, Sink& file, Progress& progress);
void writeStl(const EngineMesh& source, Sink& file, Progress& progress);

} // namespace curlscape
