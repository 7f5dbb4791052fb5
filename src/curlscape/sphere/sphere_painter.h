#pragma once

#include "curlscape/sphere/sphere_field.h"
#include "curlscape/terrain/detail/materials/material_relief.h"
#include "curlscape/terrain/material_painter.h"

namespace curlscape {

/// Colours a sphere's land: the ramp and rock, then the materials, which lie by latitude in place
/// of facing. It is immutable, and may be shared between threads.
class SpherePainter {
public:
  /// Detail is left out that samples `spacing` apart cannot show.
  SpherePainter(const SphereField& field, const SurfaceSettings& surface, double spacing);

  /// Each takes a run's samples of Quantity::Level, with their gradients.
  [[nodiscard]] MaterialCover cover(const VectorRun& directions, const Samples& levels) const;
  void paint(const VectorRun& directions, const Samples& levels,
             std::span<PackedColor> colors) const;
  /// The same before rounding, as sRGB in 0..1.
  void shade(const VectorRun& directions, const Samples& levels, std::span<glm::vec3> colors) const;

private:
  /// How fast the levels rise over the true ground, as their slope toward east.
  [[nodiscard]] Heights steepnessOf(const Samples& levels, std::array<ScalarRun, 2>& room) const;
  [[nodiscard]] std::vector<float> bendsAt(const VectorRun& directions,
                                           std::span<const float> levels) const;

  SurfaceSettings surface_;
  float amplitude_;
  ColorSpan colorSpan_;
  double spacing_;

  /// The rest is empty unless a material is enabled.
  std::optional<SphereField> smoothed_;
  std::vector<Noise> outlines_, tones_;
  std::vector<detail::ReliefPattern> reliefs_;
  std::vector<std::optional<SphereField>> footprints_;
  std::vector<Interval> bands_;
  Interval heights_;
  float typicalBend_ = 1;
};

} // namespace curlscape
