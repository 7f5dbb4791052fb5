#pragma once

#include "curlscape/terrain/region.h"

namespace curlscape {

/// The mean curvature, in 1 / world unit: 1/r on top of a ball of radius r, and below 0 in a
/// hollow. It is that of the land without the detail that is finer than the grid.
void measureCurvature(const HeightField& field, const GroundGrid& grid, std::span<float> out);

/// A curvature that few places on the square pass, on grids of this spacing.
double boldCurvature(const HeightField& field, double spacing);

/// The share of its sky that the land leaves each sample, from 0 to 1: the horizon's sine, less
/// that of the ground's own tilt, all round (Bavoil and others, 2008). A plane has 1. `ground` has
/// the heights and slopes on the grid. Grids of one spacing agree where they meet.
void measureOpenness(const HeightField& field, const GroundGrid& grid, const Heights& ground,
                     std::span<float> out);

} // namespace curlscape
