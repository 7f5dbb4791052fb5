#pragma once

#include <optional>

#include "curlscape/scene/scene.h"
#include "curlscape/sphere/sphere_mesh.h"

namespace curlscape {

/// The land and the sea of a sphere, for a camera to stay above and a pointer to find. The mesh
/// must outlive it.
class PlanetCollider {
public:
  PlanetCollider(const Scene& scene, const SphereMesh& mesh);

  /// The point of the land, or of the sea above it, in a direction of any length.
  [[nodiscard]] glm::dvec3 pointAt(const glm::dvec3& direction) const;
  [[nodiscard]] double altitudeOf(const glm::dvec3& point) const;

  /// Where a ray first meets it. The direction has unit length.
  [[nodiscard]] std::optional<glm::dvec3> under(const glm::dvec3& origin,
                                                const glm::dvec3& direction) const;

private:
  const SphereMesh& mesh_;
  double water_;
};

} // namespace curlscape
