#pragma once

#include "curlscape/pipeline/strokes/flow_strokes.h"
#include "curlscape/pipeline/strokes/gizmos.h"
#include "curlscape/sphere/sphere_mesh.h"

namespace curlscape {

Gizmos buildGizmos(const SphereMesh& mesh, const GizmoSettings& settings, const Progress& progress);

/// Fills `strokes.arrows`, with arrows spread evenly over the sphere.
void drawSphereArrows(const Scene& scene, const SphereField& land, FlowStrokes& strokes);

/// Raises strokes by `lift` above the land that they lie on, or above the sea.
void liftOffPlanet(const Scene& scene, double lift, Strokes& strokes);

} // namespace curlscape
