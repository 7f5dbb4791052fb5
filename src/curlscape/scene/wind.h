#pragma once

#include "curlscape/flow/particle_source.h"
#include "curlscape/io/error.h"
#include "curlscape/scene/survey.h"

namespace curlscape {

/// The scene's land and sea, for a VelocityField. It is null unless `flow.terrain` is set.
SharedWindTerrain windTerrainOf(const Scene& scene, const Terrain& terrain);

/// The ground that the surface view's camera looks at, which the ground emitter covers.
Region windFocusOf(const Scene& scene, const Terrain& terrain);

/// The x and z of `display.breeze`. It blows the way of `flow.wind`, or else toward the east.
glm::dvec2 breezeOf(const Scene& scene);

/// Settings of the 3D flow that cannot work together.
Warnings warnIfFlowMisfits(const Scene& scene);

} // namespace curlscape
