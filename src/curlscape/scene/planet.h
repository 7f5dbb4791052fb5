#pragma once

#include "curlscape/io/error.h"
#include "curlscape/scene/scene.h"
#include "curlscape/sphere/sphere_field.h"

/// A scene whose `surface.shape` is the sphere.
namespace curlscape {

/// A gas giant's is smooth. Throws std::invalid_argument if SphereField would.
SphereField sphereLandOf(const Scene& scene);

/// The scene as its 3D flow sees it: over a sphere there is no wind that follows the land.
Scene withoutWindOverSphere(Scene scene);

/// Aims the surface's camera at the whole planet, from the direction that it has.
void framePlanet(Scene& scene);

/// Of the settings that the scene's shape leaves out, and of a sphere that is not sound.
Warnings warnIfShapeMisfits(const Scene& scene);

} // namespace curlscape
