#include "curlscape/terrain/picking.h"

#include <algorithm>
#include <array>
#include <cmath>

namespace curlscape {

std::optional<glm::vec3> pick(const Mesh& mesh, const Ray& ray) {
  mesh.requireBuilt();
  const double half = mesh.region.extent / 2;
  const glm::vec3 low(-half, mesh.heightRange.min - 1e-3, -half);
  const glm::vec3 high(half, mesh.heightRange.max + 1e-3, half);
  float enter = 0;
  float leave = 1e9;
  for (int axis = 0; axis < 3; ++axis) {
    const float step = ray.direction[axis] == 0 ? 1e-20F : ray.direction[axis];
    const float a = (low[axis] - ray.origin[axis]) / step;
    const float b = (high[axis] - ray.origin[axis]) / step;
    enter = std::max(enter, std::min(a, b));
    leave = std::min(leave, std::max(a, b));
  }
  const auto isAbove = [&](float distance) {
    const glm::vec3 point = ray.origin + distance * ray.direction;
    return point.y > mesh.heightAt(point.x, point.z);
  };
  if (enter >= leave || !isAbove(enter)) {
    return std::nullopt;
  }
  const int steps = std::clamp(2 * mesh.layout.resolution, 256, 2048);
  const float stride = (leave - enter) / static_cast<float>(steps);
  for (int step = 1; step <= steps; ++step) {
    float below = enter + stride * static_cast<float>(step);
    if (isAbove(below)) {
      continue;
    }
    float above = below - stride;
    for (int halving = 0; halving < 16; ++halving) {
      const float middle = (above + below) / 2;
      (isAbove(middle) ? above : below) = middle;
    }
    return ray.origin + below * ray.direction;
  }
  return std::nullopt;
}

std::optional<double> distanceToGround(const HeightField& field, const glm::dvec3& origin,
                                       const glm::dvec3& direction, Interval reach,
                                       double waterLevel) {
  constexpr std::size_t steps = 1024;
  constexpr double nearest = 1e-6;
  const double start = std::max(reach.min, nearest);
  if (!(reach.max > start)) {
    return std::nullopt;
  }
  // Steps grow with the distance, so each is about as long in the picture.
  const auto distanceAt = [&](std::size_t step) {
    return start * std::pow(reach.max / start, static_cast<double>(step) / (steps - 1));
  };
  std::array<float, steps> x, z, heights;
  for (std::size_t step = 0; step < steps; ++step) {
    x[step] = static_cast<float>(direction.x * distanceAt(step));
    z[step] = static_cast<float>(direction.z * distanceAt(step));
  }
  field.shifted({origin.x, origin.z}).sample(x, z, {heights});
  const auto isUnder = [&](double distance, double height) {
    return origin.y + direction.y * distance <= std::max(height, waterLevel);
  };
  std::size_t step = 0;
  while (step < steps && !isUnder(distanceAt(step), heights[step])) {
    ++step;
  }
  if (step == 0 || step == steps) {
    return std::nullopt;
  }
  double above = distanceAt(step - 1);
  double below = distanceAt(step);
  for (int halving = 0; halving < 20; ++halving) {
    const double middle = (above + below) / 2;
    const glm::dvec3 point = origin + direction * middle;
    (isUnder(middle, field.sample(point.x, point.z).height) ? below : above) = middle;
  }
  return below;
}

} // namespace curlscape
