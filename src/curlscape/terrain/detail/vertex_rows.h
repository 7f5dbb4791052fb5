#pragma once

#include "curlscape/terrain/mesh.h"

namespace curlscape::detail {

/// Normals and tangents from the exact slopes, for a run of vertices.
void writeAnalyticalNormals(Mesh& mesh, std::size_t first, std::size_t count);

/// The least and greatest of at least one value.
Interval extremes(std::span<const float> values);

} // namespace curlscape::detail
