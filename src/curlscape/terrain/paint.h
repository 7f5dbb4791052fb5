#pragma once

#include <span>

#include "curlscape/terrain/height_field.h"

namespace curlscape {

/// The terrain's colour at samples of Quantity::Level: the ramp, then rock on steep slopes. Each
/// function here throws std::invalid_argument unless `colors` has the length of its input.
void paintTerrain(const SurfaceSettings& surface, float amplitude, const Heights& levels,
                  std::span<PackedColor> colors);

/// The same for layered land, whose levels need not span 0..1.
void paintTerrain(const SurfaceSettings& surface, float amplitude, const ColorSpan& span,
                  const Heights& levels, std::span<PackedColor> colors);

/// The same before rounding to bytes, as sRGB in 0..1.
void shadeTerrain(const SurfaceSettings& surface, float amplitude, const Heights& levels,
                  std::span<glm::vec3> colors);
void shadeTerrain(const SurfaceSettings& surface, float amplitude, const ColorSpan& span,
                  const Heights& levels, std::span<glm::vec3> colors);

/// Lays premultiplied colours over opaque ones.
void paintOver(std::span<const PackedColor> paint, std::span<PackedColor> colors);

/// Turns levels into positions on a ramp.
void fitToSpan(const ColorSpan& span, std::span<float> levels);

/// colorAt() for many positions.
void paintRamp(const Ramp& ramp, std::span<const float> positions, std::span<PackedColor> colors);

} // namespace curlscape
