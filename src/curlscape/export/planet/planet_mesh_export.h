#pragma once

#include "curlscape/export/request.h"
#include "curlscape/sphere/sphere_field.h"

namespace curlscape {

/// Writes the closed mesh of a valid request, and describes it.
std::string exportPlanetMesh(const Scene& scene, const SphereField& land,
                             const ExportRequest& request, Sink& file, Progress& progress);

} // namespace curlscape
