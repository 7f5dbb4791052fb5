#pragma once

#include "curlscape/export/request.h"
#include "curlscape/export/scatter/placed_models.h"
#include "curlscape/scene/terrain.h"

namespace curlscape {

/// Throws InputError if the scene has no scatter, or all of it is past the limit.
void validateScatter(const ExportRequest& request, const Scene& scene);

/// A table or a .glb of the objects. Entries that are past the limit are left out, with a warning.
std::string exportScatter(const Scene& scene, const Terrain& terrain, const ExportRequest& request,
                          Sink& file, const Progress& progress, Warnings& warnings);

/// The objects for a mesh's .glb, on a box of the ground. If there are more than maxObjectNodes, or
/// a model cannot be used, it leaves those out and warns.
PlacedModels objectsForMesh(const Scene& scene, const Terrain& terrain, const glm::dvec2& low,
                            const glm::dvec2& high, const Progress& progress, Warnings& warnings);

/// What `export all` adds to its table: a .glb for each model, and for Blender a script.
std::vector<Path> scatterCompanionsOf(const ExportRequest& bundle, const Scene& scene);
/// Returns the engine's steps.
std::string addScatterCompanions(const ExportRequest& bundle, const Scene& scene, FileSet& files,
                                 const Progress& progress);

inline bool hasScatter(const Scene& scene) {
  return std::ranges::any_of(scene.scatter, &Scatter::enabled);
}

} // namespace curlscape
