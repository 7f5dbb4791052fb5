#include "curlscape/flow/obstacles.h"

#include <cmath>

#include <glm/geometric.hpp>

namespace curlscape {
namespace {

/// Lengths that cover a float's rounding: a share of the radius, and a least one.
struct Slack {
  double share, least;

  [[nodiscard]] double addedTo(double length) const { return length * (1 + share) + least; }
};
/// A point this near an obstacle counts as inside. It is for the radius squared.
constexpr Slack touching{2e-5, 1e-9};
/// It is put this far out, which is further, so that it is still outside as a float.
constexpr Slack clear{1e-4, 4e-5};
constexpr double floatSpacing = 2e-7; ///< Rounded up from 2⁻²³, for obstacles far from the origin.

} // namespace

glm::vec3 outsideObstacles(std::span<const Obstacle> obstacles, const glm::vec3& point) {
  return outsideObstacles(obstacles, point, glm::dvec3(0));
}

glm::vec3 outsideObstacles(std::span<const Obstacle> obstacles, const glm::vec3& point,
                           glm::dvec3 direction) {
  glm::dvec3 at = point;
  // Moving along one line leaves each sphere for good, so overlapping ones cannot trap it.
  for (std::size_t pass = 0; pass < obstacles.size(); ++pass) {
    bool moved = false;
    for (const Obstacle& obstacle : obstacles) {
      const glm::dvec3 offset = at - obstacle.center;
      const double squared = glm::dot(offset, offset);
      if (squared > touching.addedTo(obstacle.radius * obstacle.radius)) {
        continue;
      }
      if (direction == glm::dvec3(0)) {
        direction = squared > 0 ? offset / std::sqrt(squared) : glm::dvec3(0, 1, 0);
      }
      const double radius =
          clear.addedTo(obstacle.radius) + floatSpacing * glm::length(obstacle.center);
      const double along = glm::dot(offset, direction);
      at += direction * (std::sqrt(along * along + radius * radius - squared) - along);
      moved = true;
    }
    if (!moved) {
      break;
    }
  }
  return at;
}

} // namespace curlscape
