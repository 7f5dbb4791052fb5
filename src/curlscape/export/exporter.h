#pragma once

#include "curlscape/export/request.h"
#include "curlscape/io/error.h"
#include "curlscape/pipeline/simulation.h"

namespace curlscape {

/// Writes what the request asks for, and returns a few lines for the user. A field or particles
/// come from `live` if it is given, and otherwise from the request's time. No old file is touched
/// until every new one is whole. Throws InputError, Cancelled or std::runtime_error.
std::string runExport(const Scene& scene, TerrainBuilder& terrains, const ExportRequest& request,
                      Progress& progress, const Simulation* live = nullptr,
                      Warnings* warnings = nullptr);

/// Every file that a valid request writes.
std::vector<Path> filesOf(const ExportRequest& request, const Scene& scene);

} // namespace curlscape
