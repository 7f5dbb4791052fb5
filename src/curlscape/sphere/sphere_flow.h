#pragma once

#include "curlscape/flow/divergence.h"
#include "curlscape/flow/particles.h"
#include "curlscape/flow/settings.h"
#include "curlscape/sphere/sphere_field.h"

namespace curlscape {

/// The velocity along the sphere, at a unit vector where the land has this slope.
inline glm::vec3 sphereVelocity(const SurfaceFlowSettings& settings, const glm::vec3& direction,
                                const glm::vec3& slope) {
  const auto strength = static_cast<float>(settings.strength);
  if (settings.mode == SurfaceFlowMode::Curl) {
    return strength * glm::cross(direction, slope);
  }
  return (settings.mode == SurfaceFlowMode::Uphill ? strength : -strength) * slope;
}

/// Particles that move over a sphere's land, with their true positions. With the accurate
/// integrator, one that follows the curl keeps its height to `heightTolerance`. The same settings
/// and number of steps always give the same particles, on any number of threads.
class SphereFlow {
public:
  SphereFlow(const SphereField& land, const SurfaceFlowSettings& settings);

  static constexpr float heightTolerance = 3e-6F;

  /// As those of SurfaceFlow.
  void configure(const SphereField& land, const SurfaceFlowSettings& settings);
  void step();
  /// It takes at most VectorRun::capacity particles.
  void traceBack(std::size_t first, std::size_t count, double seconds,
                 std::span<glm::vec3> path) const;

  [[nodiscard]] const Particles& particles() const { return particles_; }
  [[nodiscard]] const SurfaceFlowSettings& settings() const { return settings_; }
  [[nodiscard]] float opacity(std::size_t slot) const {
    return particles_.opacity(slot, static_cast<float>(settings_.lifetime));
  }

private:
  struct Probe;

  void place(std::size_t slot);
  void settle(std::size_t first, const Probe& probe);
  void holdToContours(std::size_t first, Probe& probe) const;
  void stepRun(std::size_t first, std::size_t count);

  SphereField land_;
  SurfaceFlowSettings settings_;
  Particles particles_;
  std::vector<glm::vec3> directions_;
  std::vector<float> contours_; ///< The height that each should keep.
};

/// That of the directions' own motion, at evenly spread places.
Divergence measureDivergence(const SphereField& land, const SurfaceFlowSettings& flow);

} // namespace curlscape
