#pragma once

#include "curlscape/export/request.h"
#include "curlscape/pipeline/simulation.h"

namespace curlscape {

inline constexpr int maxSmokeSize = 1024;
inline constexpr Interval smokeFrameLimit{1, 10000};
inline constexpr Interval smokeFpsLimit{0.01, 1000};

/// The request's file, or with frames its numbered files.
std::vector<Path> smokeFilesOf(const ExportRequest& request);

/// Throws InputError if the frames cannot be made.
void validateSmokeFrames(const ExportRequest& request, const Scene& scene);

/// Adds those files to the set, and says what they hold. `terrain` may be null unless the flow
/// follows it. A single frame comes from `live`, if that has a 3D flow.
std::string exportSmoke(const Scene& scene, const SharedTerrain& terrain,
                        const ExportRequest& request, const Simulation* live, FileSet& files,
                        Progress& progress, Warnings& warnings);

} // namespace curlscape
