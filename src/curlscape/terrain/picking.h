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

} // namespace curlscape
