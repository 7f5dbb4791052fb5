#pragma once

#include "curlscape/export/request.h"
#include "curlscape/io/error.h"
#include "curlscape/noise/progress.h"

namespace curlscape {

/// Writes the maps or the texture of a valid request, and describes them.
std::string exportMaps(const Scene& scene, const HeightField& field, const ExportRequest& request,
                       Progress& progress, Warnings& warnings);

/// Every file that a valid request writes.
std::vector<Path> filesOf(const ExportRequest& request);

} // namespace curlscape
