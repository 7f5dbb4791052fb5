#pragma once

#include <optional>

#include "curlscape/pipeline/strokes/stroke.h"
#include "curlscape/scene/scene.h"
#include "curlscape/terrain/normals.h"

namespace curlscape {

struct Gizmos {
  Strokes strokes;
  float length = 0;    ///< One quad of the thinned grid.
  AngleSummary angles; ///< With `gizmos.compare`.
};

Gizmos buildGizmos(const Mesh& mesh, const GizmoSettings& settings, const Progress& progress = {});

/// Every `stride`-th line of vertices, and both edges of each tile.
std::vector<int> thinnedLines(const MeshLayout& layout, int stride);

/// Nothing if `gizmos.compare` is off.
std::optional<NormalMethod> comparedMethodOf(const GizmoSettings& settings);
void addComparedGizmo(const glm::vec3& foot, const glm::vec3& normal, float length,
                      Strokes& strokes);

/// Adds the strokes that are wanted for one point.
void addGizmo(bool showsNormal, bool showsTangent, const glm::vec3& foot, const glm::vec3& normal,
              const glm::vec3& tangent, float length, Strokes& strokes);

} // namespace curlscape
