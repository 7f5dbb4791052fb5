#pragma once

#include <optional>

#include "curlscape/sphere/detail/sphere_plan.h"
#include "curlscape/sphere/directions.h"
#include "curlscape/terrain/height_field.h"

namespace curlscape {

struct SphereSample {
  float height = 0; ///< Above the radius of 1.
  glm::vec3 normal{0};
  glm::vec3 slope{0}; ///< It lies along the sphere, and points uphill. Its length is rise over run.
};

/// The land of a sphere of radius 1, as a function of direction, with an exact gradient. The noise
/// is read at the direction itself, in three dimensions. It is immutable, and may be shared between
/// threads.
class SphereField {
public:
  /// Rivers, the island and the layers that fitsSphere() refuses are left out. Throws
  /// std::invalid_argument if HeightField would.
  SphereField(const NoiseSettings& noise, const SurfaceSettings& surface);

  /// The direction may have any length but 0.
  [[nodiscard]] SphereSample sample(const glm::dvec3& direction) const;

  /// The same for arrays: heights with their slopes, or levels with their gradients along the
  /// sphere. The gradient may be empty. Throws std::invalid_argument unless the arrays have one
  /// length.
  void sample(const Points& directions, const Samples& out,
              Quantity quantity = Quantity::Height) const;
  /// The same on this thread, for unit vectors. A point's result never depends on the others, but
  /// it is quicker if they `areClose`, as a GridTile's are.
  void sampleRun(const VectorRun& directions, bool areClose, const Samples& out,
                 Quantity quantity = Quantity::Height) const;

  /// The sphere with the detail faded out that samples `spacing` apart cannot show.
  [[nodiscard]] SphereField filtered(double spacing) const;

  /// The share of each place that the layers which carry a material govern. Nothing if none does.
  [[nodiscard]] std::optional<SphereField> footprintOf(std::string_view material) const;

  /// As those of HeightField.
  [[nodiscard]] float amplitude() const { return plan_.amplitude; }
  [[nodiscard]] ColorSpan colorSpan() const;
  [[nodiscard]] Interval frequencies() const;

  /// The lowest and the highest of a few thousand heights. Peaks may pass them by a little.
  [[nodiscard]] Interval surveyHeights() const;

private:
  Noise noise_;
  detail::SpherePlan plan_;
};

/// Shapes, terraces and curves apply on the sphere, with any mask but a side or noise. A layer's
/// `center` is its place on the map: see directionOnMap().
bool fitsSphere(const Layer& layer);

/// The noise as the sphere reads it: in three dimensions, and not seamless.
NoiseSettings noiseOnSphere(NoiseSettings noise);

/// A land that dips nearer to the centre than this has the slopes that it would have here.
inline constexpr float leastSphereRadius = 1e-3F;

inline glm::vec3 sphereNormalOf(const glm::vec3& direction, const glm::vec3& slope) {
  return glm::normalize(direction - slope);
}

/// The tangent of the land along a unit vector that is a tangent of the sphere.
inline glm::vec3 sphereTangentOf(const glm::vec3& direction, const glm::vec3& normal,
                                 const glm::vec3& along) {
  return glm::normalize(along * glm::dot(normal, direction) - direction * glm::dot(normal, along));
}

} // namespace curlscape
