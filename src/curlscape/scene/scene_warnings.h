#pragma once

#include "curlscape/io/error.h"
#include "curlscape/scene/scene.h"

namespace curlscape {

/// The `surface.river_grid` that carves small valleys in a region that wide. It may pass the limit.
int riverGridFor(double region);

/// If the region is so wide that its grid carves only the large rivers.
Warnings warnIfCoarseRivers(const Scene& scene);

/// All that can be told from a scene's settings alone: of its layers, materials and rivers.
Warnings warningsAbout(const Scene& scene);

} // namespace curlscape
