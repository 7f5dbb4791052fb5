#pragma once

#include "curlscape/export/formats/meshes.h"
#include "curlscape/export/mesh/simplified_mesh.h"

namespace curlscape {

/// Gives the simplified mesh's vertices the normals of land that is as smooth as its triangles.
void smoothNormals(const HeightField& field, const SimplifiedMesh& simplified, int triangles,
                   Mesh& mesh);

/// Pictures, `side` texels wide, that give a simplified mesh the terrain's colours and normals. The
/// normals are in the space of its own normals and tangents.
MeshTextures bakeTextures(const HeightField& field, const SurfaceSettings& surface,
                          const GridPart& ground, const SimplifiedMesh& simplified, int side,
                          Progress& progress);

} // namespace curlscape
