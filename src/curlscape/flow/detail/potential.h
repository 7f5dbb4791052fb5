#pragma once

#include "curlscape/flow/particles.h"
#include "curlscape/flow/settings.h"
#include "curlscape/noise/detail/kernels.h"

namespace curlscape::detail {

/// The noise behind each component of the vector potential, with its gradient in world axes. The
/// flat-curl and gradient fields have one component. Values are needed only for obstacles.
struct PotentialBlock {
  std::array<Plane, 3> value;
  std::array<std::array<Plane, 3>, 3> gradient;
};

void velocityFromPotential(const FlowSettings& settings, const Points& points,
                           const PotentialBlock& potential, const Vectors& velocities);

} // namespace curlscape::detail
