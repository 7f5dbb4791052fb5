#pragma once

#include "curlscape/terrain/mesh.h"

namespace curlscape {

/// The part of a square grid mesh that is exported. An oblong part lies in its south-west corner,
/// and needs a mesh of one tile.
struct GridPart {
  const Mesh& mesh;
  glm::ivec2 quads{mesh.layout.resolution};

  [[nodiscard]] bool isWhole() const { return quads.x == quads.y; }
  [[nodiscard]] glm::dvec2 shares() const {
    return glm::dvec2(quads) / static_cast<double>(mesh.layout.resolution);
  }
  /// From the part's middle to the square's.
  [[nodiscard]] glm::dvec2 offset() const { return (1.0 - shares()) * (mesh.region.extent / 2); }
  /// Its longer side spans this.
  [[nodiscard]] Region region() const {
    return {mesh.region.center - offset(), mesh.region.extent};
  }

  /// Measured from the part's middle.
  [[nodiscard]] glm::vec3 position(int column, int row) const {
    return mesh.position(column, row) + glm::vec3(offset().x, 0, offset().y);
  }
};

} // namespace curlscape
