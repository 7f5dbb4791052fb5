#pragma once

#include "curlscape/export/request.h"
#include "curlscape/sphere/sphere_field.h"

namespace curlscape {

/// Adds the maps of a valid request to `files`, and describes them.
std::string exportPlanetMaps(const Scene& scene, const SphereField& land,
                             const ExportRequest& request, FileSet& files, Progress& progress,
                             Warnings& warnings);

} // namespace curlscape
