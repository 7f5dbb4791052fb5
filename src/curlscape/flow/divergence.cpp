#include "curlscape/flow/divergence.h"

#include <algorithm>
#include <cmath>

#include "curlscape/flow/surface_flow.h"

namespace curlscape {
namespace {

// Small beside the finest octave, and large beside float rounding.
float stepFor(const NoiseSettings& noise) {
  const double finest = noise.frequency * std::pow(noise.lacunarity, noise.octaves - 1);
  return static_cast<float>(std::clamp(0.004 / finest, 2e-5, 1e-3));
}

template <typename Velocity>
Divergence measure(std::span<const glm::vec3> points, float step, const Velocity& velocityAt) {
  double sums = 0;
  double terms = 0;
  for (const glm::vec3& point : points) {
    double divergence = 0;
    for (int axis = 0; axis < 3; ++axis) {
      glm::vec3 before = point;
      glm::vec3 after = point;
      before[axis] -= step;
      after[axis] += step;
      const double width = std::max(after[axis] - before[axis], step);
      const double term = (velocityAt(after)[axis] - velocityAt(before)[axis]) / width;
      divergence += term;
      terms += term * term;
    }
    sums += divergence * divergence;
  }
  if (terms == 0) {
    return {};
  }
  return {std::sqrt(sums / static_cast<double>(points.size())), std::sqrt(sums / terms)};
}

} // namespace

Divergence measureDivergence(const VelocityField& field, std::span<const glm::vec3> points) {
  return measure(points, stepFor(field.settings().noise),
                 [&](const glm::vec3& point) { return field.sample(point); });
}

Divergence measureDivergence(const HeightField& terrain, const NoiseSettings& noise,
                             const SurfaceFlowSettings& flow, std::span<const glm::vec3> points) {
  return measure(points, stepFor(noise), [&](const glm::vec3& point) {
    const glm::vec2 velocity = surfaceVelocity(flow, terrain.sample(point.x, point.z).slope);
    return glm::vec3(velocity.x, 0, velocity.y);
  });
}

} // namespace curlscape
