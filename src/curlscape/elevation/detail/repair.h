#pragma once

#include "curlscape/elevation/detail/raster.h"

namespace curlscape::detail {

/// Stretches a membrane over each void from its rim, and returns how many samples that filled. At
/// least one must be a number.
std::size_t fillVoids(Raster& raster, const Progress& progress);

/// Turns the steps that rounding left into slopes. No sample moves further than one step,
/// which is twice the raster's `rounding`, or out of the range of the others.
void smoothSteps(Raster& raster, const Progress& progress);

} // namespace curlscape::detail
