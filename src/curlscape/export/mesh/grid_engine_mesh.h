#pragma once

#include "curlscape/export/formats/meshes.h"
#include "curlscape/export/mesh/simplified_mesh.h"

namespace curlscape {

/// Part of the square's mesh, as the formats want it. As a solid, it must be one tile.
class GridEngineMesh : public EngineMesh {
public:
  explicit GridEngineMesh(const GridPart& ground) : part(ground) {}

  [[nodiscard]] std::size_t vertexCount() const override;
  [[nodiscard]] Vertex vertex(std::size_t number) const override;
  [[nodiscard]] std::size_t triangleCount() const override;
  void forEachTriangle(const TriangleVisitor& visit) const override;
  [[nodiscard]] std::size_t facetCount() const override;
  void forEachFacet(const FacetVisitor& visit) const override;
  /// The middle of the mesh's region.
  [[nodiscard]] glm::dvec3 place() const override;

  GridPart part;
  float scale = 1;
  bool isInWorld = false; ///< Whether positions include the place(), or are measured from it.
  double lowest = 0;      ///< The height at the top of a solid's base.
  double base = 0;        ///< That base's thickness, in world units.
  double exaggeration = 1;
  /// If there is one, only its vertices and triangles are written.
  const SimplifiedMesh* simplified = nullptr;

private:
  /// Vertices in each row and column of the grid.
  [[nodiscard]] glm::uvec2 lines() const;
  /// A vertex's place in the grid mesh.
  [[nodiscard]] std::size_t gridIndex(std::size_t number) const;
  /// The border's vertices, counter-clockwise from above, from the south-west corner back to it.
  [[nodiscard]] std::vector<std::size_t> borderVertices() const;
};

} // namespace curlscape
