#include "curlscape/pipeline/lod/lod_selection.h"

#include <bit>

#include "curlscape/pipeline/strokes/gizmos.h"

namespace curlscape {

bool LodView::sees(const glm::dvec3& low, const glm::dvec3& high) const {
  const glm::dmat4 rows = glm::transpose(clipFromEye);
  return std::ranges::all_of(
      std::array{rows[3] + rows[0], rows[3] - rows[0], rows[3] + rows[1], rows[3] - rows[1]},
      [&](const glm::dvec4& plane) {
        const glm::dvec3 inward(plane);
        const glm::dvec3 deepest = glm::mix(low, high, glm::greaterThan(inward, glm::dvec3(0)));
        return glm::dot(inward, deepest - eye) + plane.w >= 0;
      });
}

double LodScale::morph(const ChunkKey& key, double distance) const {
  const double share = apparent(distance) / (2 * key.width() * splitWidths);
  return std::clamp((share - morphStart) / (1 - morphStart), 0.0, 1.0);
}

void addGizmos(const GizmoSettings& settings, LodSelection& selection) {
  constexpr int half = Chunk::quads / 2;
  constexpr double leastSteepness = 0.2; // Flatter views would stack the gizmos into a hedge.
  constexpr double gizmoPixels = 64;
  const LodView& view = selection.view;
  for (const auto& [chunk, quarters] : selection.patches) {
    const double quadPixels = view.focalPixels / selection.scale.splitWidths / Chunk::quads;
    const int stride = static_cast<int>(std::bit_floor(
        static_cast<unsigned>(std::clamp<double>(gizmoPixels / quadPixels, 1, half))));
    const int perSide = Chunk::quads / stride;
    for (int index = 0; (settings.normals || settings.tangents) && index < perSide * perSide;
         ++index) {
      const glm::ivec2 vertex = glm::ivec2(index % perSide, index / perSide) * stride;
      const glm::dvec2 place = chunk->key.corner() + glm::dvec2(vertex) * chunk->quadWidth();
      const glm::dvec3 foot(place.x, chunk->shape->vertex(vertex).x, place.y);
      const double distance = glm::distance(foot, view.eye);
      if ((quarters >> (vertex.x / half + vertex.y / half * 2) & 1) == 0 ||
          !view.sees(foot, foot)) {
        continue;
      }
      const glm::vec2 slope = selection.baker->field().sample(place.x, place.y).slope;
      const glm::vec3 normal = normalOf(slope);
      const glm::vec3 from = foot - view.eye;
      if (-glm::dot(normal, from) > leastSteepness * distance) {
        const auto length = static_cast<float>(0.45 * gizmoPixels * distance / view.focalPixels);
        addGizmo(settings.normals, settings.tangents, from, normal,
                 glm::normalize(glm::vec3(1, slope.x, 0)), length, selection.gizmos);
      }
    }
  }
}

} // namespace curlscape
