#pragma once

#include "curlscape/flow/wind_terrain.h"

namespace curlscape::detail {

/// The outer rings of the wind's grids are level, so that their splines are level beyond them.
inline constexpr int levelRings = 3;

/// Air of this depth d under a lid has a stream function S with ∇·(∇S/d) = 0. For a unit wind along
/// x, and one along z, this gives S less the plain wind's. That is 0 on the level rings.
std::array<WindTerrain::Grid, 2> solveDetours(const WindTerrain::Grid& depths);

} // namespace curlscape::detail
