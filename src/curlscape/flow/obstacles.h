#pragma once

#include <span>

#include "curlscape/flow/settings.h"

namespace curlscape {

/// The point itself, or a near one outside every obstacle.
glm::vec3 outsideObstacles(std::span<const Obstacle> obstacles, const glm::vec3& point);

/// The same, moving along a unit vector. If that is zero, it moves away from the first centre.
glm::vec3 outsideObstacles(std::span<const Obstacle> obstacles, const glm::vec3& point,
                           glm::dvec3 direction);

} // namespace curlscape
