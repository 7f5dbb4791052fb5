#pragma once

#include "curlscape/render/camera.h"

/// Moves of a camera round a planet. Each is slower near the ground, and none ends inside it.
namespace curlscape::viewer {

/// In degrees, as they would be from afar.
void orbitGlobe(Camera& camera, const PlanetCollider& planet, glm::dvec2 degrees);

/// Below 1 is closer. What the ray points at stays about where it is in the picture.
void zoomGlobe(Camera& camera, const PlanetCollider& planet, const Ray& pointer, double factor);

/// The camera that looks straight down on a point, from nearer.
Camera cameraOver(const Camera& camera, const PlanetCollider& planet, const glm::dvec3& point);

} // namespace curlscape::viewer
