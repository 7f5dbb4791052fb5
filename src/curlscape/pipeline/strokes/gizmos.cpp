#include "curlscape/pipeline/strokes/gizmos.h"

namespace curlscape {
namespace {

constexpr int mostGizmosASide = 32;
constexpr Color normalColor = rgb(0xffeb04);
constexpr Color tangentColor = rgb(0x38a8ff);
constexpr Color comparedColor = rgb(0xff2a2a);

} // namespace

std::vector<int> thinnedLines(const MeshLayout& layout, int stride) {
  std::vector<int> lines;
  for (int tile = 0; tile < layout.tiles; ++tile) {
    const int first = layout.firstLine(tile);
    const int quads = layout.firstLine(tile + 1) - 1 - first;
    const int gaps = (quads + stride - 1) / stride;
    for (int gap = 0; gap <= gaps; ++gap) {
      lines.push_back(first + quads * gap / gaps);
    }
  }
  return lines;
}

std::optional<NormalMethod> comparedMethodOf(const GizmoSettings& settings) {
  return settings.compare == Comparison::Off
             ? std::nullopt
             : std::optional(static_cast<NormalMethod>(static_cast<int>(settings.compare) - 1));
}

void addComparedGizmo(const glm::vec3& foot, const glm::vec3& normal, float length,
                      Strokes& strokes) {
  strokes.push_back(strokeBetween({foot}, {foot + normal * length}, comparedColor, Ends::Round));
}

void addGizmo(bool showsNormal, bool showsTangent, const glm::vec3& foot, const glm::vec3& normal,
              const glm::vec3& tangent, float length, Strokes& strokes) {
  if (showsTangent) {
    strokes.push_back(
        strokeBetween({foot}, {foot + tangent * 0.7F * length}, tangentColor, Ends::Round));
  }
  if (showsNormal) {
    strokes.push_back(strokeBetween({foot}, {foot + normal * length}, normalColor, Ends::Round));
  }
}

Gizmos buildGizmos(const Mesh& mesh, const GizmoSettings& settings, const Progress& progress) {
  const int resolution = mesh.layout.resolution;
  const int stride = (resolution + mostGizmosASide - 1) / mostGizmosASide;
  const std::optional<NormalMethod> other = comparedMethodOf(settings);

  Gizmos gizmos;
  gizmos.length = static_cast<float>(stride) / static_cast<float>(resolution);
  const std::vector<int> lines = thinnedLines(mesh.layout, stride);
  for (const int row : lines) {
    for (const int column : lines) {
      const glm::vec3 foot = mesh.position(column, row);
      if (other) {
        addComparedGizmo(foot, normalAt(mesh, *other, column, row), gizmos.length, gizmos.strokes);
      }
      const std::size_t vertex = mesh.index(column, row);
      addGizmo(settings.normals || other, settings.tangents, foot, mesh.normal(vertex),
               mesh.tangent(vertex), gizmos.length, gizmos.strokes);
    }
  }
  if (other) {
    gizmos.angles = compareNormals(mesh, *other, progress);
  }
  return gizmos;
}

} // namespace curlscape
