#pragma once

#include "curlscape/flow/particle_source.h"
#include "curlscape/io/error.h"
#include "curlscape/scene/survey.h"

namespace curlscape {

/// The scene's land and sea, for a VelocityField. It is null unless `flow.terrain` is set.
SharedWindTerrain windTerrainOf(const Scene& scene, const Terrain& terrain);

/// The ground that the surface view's camera looks at, which the ground emitter covers.
Region windFocusOf(const Scene& scene, const Terrain& terrain);

/// Settings of the 3D flow that cannot work together.
Warnings warnIfFlowMisfits(const Scene& scene);

} // namespace curlscape
