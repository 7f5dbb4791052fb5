#include "curlscape/pipeline/planet/planet_collider.h"

#include "curlscape/water/water_sampler.h"

namespace curlscape {

PlanetCollider::PlanetCollider(const Scene& scene, const SphereMesh& mesh)
    : mesh_(mesh), water_(shownWaterLevel(scene)) {}

glm::dvec3 PlanetCollider::pointAt(const glm::dvec3& direction) const {
  const glm::dvec3 up =
      glm::length(direction) > 1e-9 ? glm::normalize(direction) : glm::dvec3(0, 1, 0);
  return up * std::max({1.0 + mesh_.heightAt(up), 1 + water_, double{leastSphereRadius}});
}

double PlanetCollider::altitudeOf(const glm::dvec3& point) const {
  return glm::length(point) - glm::length(pointAt(point));
}

std::optional<glm::dvec3> PlanetCollider::under(const glm::dvec3& origin,
                                                const glm::dvec3& direction) const {
  constexpr int steps = 512;
  constexpr int halvings = 24;
  const double top = 1.001 + std::max(mesh_.heightRange.max, water_);
  const double nearest = -glm::dot(origin, direction);
  const double squared = top * top - glm::dot(origin, origin) + nearest * nearest;
  if (squared <= 0 || nearest + std::sqrt(squared) <= 0) {
    return std::nullopt;
  }
  double above = std::max(nearest - std::sqrt(squared), 0.0);
  double stride = 2 * std::sqrt(squared) / steps;
  const auto isClear = [&] { return altitudeOf(origin + direction * (above + stride)) > 0; };
  for (int step = 0; isClear(); ++step, above += stride) {
    if (step == steps) {
      return std::nullopt;
    }
  }
  for (int halving = 0; halving < halvings; ++halving) {
    stride /= 2;
    above += isClear() ? stride : 0;
  }
  return origin + direction * above;
}

} // namespace curlscape
