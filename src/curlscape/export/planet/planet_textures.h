#pragma once

#include "curlscape/export/formats/meshes.h"
#include "curlscape/export/request.h"
#include "curlscape/sphere/sphere_mesh.h"

namespace curlscape {

/// The colours and normals of the land, in the atlas of SphereMesh::uv(). Each face's picture runs
/// on into its margin, so that filtering shows no seam. The mesh gets the normals of land as smooth
/// as its triangles, in whose space the picture's are.
MeshTextures bakePlanetTextures(const Scene& scene, const SphereField& land, ExportRequest request,
                                SphereMesh& mesh, Progress& progress);

} // namespace curlscape
