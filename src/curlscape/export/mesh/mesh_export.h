#pragma once

#include "curlscape/export/request.h"
#include "curlscape/noise/progress.h"
#include "curlscape/scene/terrain.h"

namespace curlscape {

/// Writes the mesh of a valid request, and describes it.
std::string exportMesh(const Scene& scene, const Terrain& terrain, const ExportRequest& request,
                       Sink& file, Progress& progress, Warnings& warnings);

} // namespace curlscape
