#pragma once

#include <span>

#include "curlscape/terrain/height_field.h"

namespace curlscape {

/// The terrain's colour at samples of Quantity::Level: the ramp, then rock on steep slopes.
void paintTerrain(const SurfaceSettings& surface, float amplitude, const Heights& levels,
                  std::span<PackedColor> colors);

/// colorAt() for many positions. `colors` has the length of `positions`.
void paintRamp(const Ramp& ramp, std::span<const float> positions, std::span<PackedColor> colors);

} // namespace curlscape
