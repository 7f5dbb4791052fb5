#pragma once

#include <optional>

#include "curlscape/terrain/mesh.h"

namespace curlscape {

/// A half-line with a direction of unit length.
struct Ray {
  glm::vec3 origin{0};
  glm::vec3 direction{0, 0, 1};
};

/// Where the ray first meets the top of the mesh.
std::optional<glm::vec3> pick(const Mesh& mesh, const Ray& ray);

/// How far along a ray it first meets the terrain, or the water that lies at `waterLevel`, within
/// `reach`. The direction has unit length. It takes a thousand steps, so it may miss a thin spike.
std::optional<double> distanceToGround(const HeightField& field, const glm::dvec3& origin,
                                       const glm::dvec3& direction, Interval reach,
                                       double waterLevel);

} // namespace curlscape
