#pragma once

#include "curlscape/terrain/mesh.h"

namespace curlscape {

/// A vertex's normal by any method, whichever one the mesh holds. The numerical methods see only
/// the vertex's own tile.
glm::vec3 normalAt(const Mesh& mesh, NormalMethod method, int column, int row);

/// In degrees.
struct AngleSummary {
  double mean = 0;
  double largest = 0;
};

/// The angles between the mesh's normals and those of another method, over every vertex.
AngleSummary compareNormals(const Mesh& mesh, NormalMethod other, const Progress& progress = {});

} // namespace curlscape
