#pragma once

#include "curlscape/export/request.h"
#include "curlscape/io/error.h"
#include "curlscape/noise/progress.h"
#include "curlscape/scene/terrain.h"

namespace curlscape {

/// Adds the maps or the texture of a valid request to `files`, and describes them.
std::string exportMaps(const Scene& scene, const Terrain& terrain, const ExportRequest& request,
                       FileSet& files, Progress& progress, Warnings& warnings);

} // namespace curlscape
