#pragma once

#include "curlscape/export/request.h"
#include "curlscape/noise/progress.h"
#include "curlscape/terrain/height_field.h"

namespace curlscape {

/// Writes the mesh of a valid request, and describes it.
std::string exportMesh(const Scene& scene, const HeightField& field, const ExportRequest& request,
                       Sink& file, Progress& progress, Warnings& warnings);

} // namespace curlscape
