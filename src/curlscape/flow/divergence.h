#pragma once

#include "curlscape/flow/settings.h"
#include "curlscape/flow/velocity_field.h"
#include "curlscape/terrain/height_field.h"

namespace curlscape {

/// Divergence measured as the net flow out of small boxes, as a root mean square.
struct Divergence {
  double absolute = 0; ///< Per second.
  /// As a share of the terms that it sums: 0 with no sources or sinks, and about 1 with many.
  double relative = 0;
};

/// Over points outside the obstacles. Any under the ground are left out.
Divergence measureDivergence(const VelocityField& field, std::span<const glm::vec3> points);

/// Over the x and z of the points.
Divergence measureDivergence(const HeightField& terrain, const NoiseSettings& noise,
                             const SurfaceFlowSettings& flow, std::span<const glm::vec3> points);

} // namespace curlscape
