#include "curlscape/pipeline/planet/planet_strokes.h"

#include "curlscape/terrain/detail/angle_summary.h"
#include "curlscape/water/water_sampler.h"

namespace curlscape {

Gizmos buildGizmos(const SphereMesh& mesh, const GizmoSettings& settings,
                   const Progress& progress) {
  constexpr int mostGaps = 24; // Along a face.
  const int resolution = mesh.grid.resolution();
  const int gaps = std::min(resolution, mostGaps);
  const std::optional<NormalMethod> other = comparedMethodOf(settings);
  Gizmos gizmos;
  gizmos.length = static_cast<float>(std::min(mesh.grid.spacing() * resolution / gaps, 0.3));
  for (int index = 0; index < 6 * (gaps + 1) * (gaps + 1); ++index) {
    const CubeSphere::Vertex v{index / (gaps + 1) / (gaps + 1),
                               index % (gaps + 1) * resolution / gaps,
                               index / (gaps + 1) % (gaps + 1) * resolution / gaps};
    if (mesh.grid.owner(v) != v) {
      continue;
    }
    if (other) {
      addComparedGizmo(mesh.position(v), mesh.normalBy(*other, v), gizmos.length, gizmos.strokes);
    }
    addGizmo(settings.normals || other, settings.tangents, mesh.position(v),
             mesh.normal(mesh.grid.index(v)), mesh.tangent(v), gizmos.length, gizmos.strokes);
  }
  if (other) {
    const auto chordAt = [&, method = *other](std::size_t index) {
      return glm::distance(mesh.normal(index), mesh.normalBy(method, mesh.grid.vertex(index)));
    };
    gizmos.angles = detail::summarizeAngles(mesh.grid.vertexCount(), chordAt, progress);
  }
  return gizmos;
}

void drawSphereArrows(const Scene& scene, const SphereField& land, FlowStrokes& strokes) {
  constexpr int count = 8 * VectorRun::capacity;
  constexpr double lift = 0.012;
  std::vector<glm::vec3> feet, velocities;
  for (int first = 0; first < count; first += VectorRun::capacity) {
    VectorRun directions(VectorRun::capacity), slopes(VectorRun::capacity);
    for (std::size_t i = 0; i < directions.count; ++i) {
      directions.set(i, evenDirection(first + static_cast<int>(i), count));
    }
    ScalarRun heights;
    land.sampleRun(directions, false, slopes.asGradientOf(heights));
    for (std::size_t i = 0; i < directions.count; ++i) {
      const glm::vec3 along = sphereVelocity(scene.surfaceFlow, directions[i], slopes[i]);
      feet.push_back(directions[i] * (1 + heights[i]));
      velocities.push_back(along + directions[i] * glm::dot(along, slopes[i]));
    }
  }
  addArrows(feet, velocities, std::sqrt(4 * std::numbers::pi_v<float> / count), strokes);
  liftOffPlanet(scene, lift, strokes.arrows);
}

void liftOffPlanet(const Scene& scene, double lift, Strokes& strokes) {
  const float sea = 1 + shownWaterLevel(scene);
  parallelFor(strokes.size(), 16384, [&](std::size_t first, std::size_t count) {
    for (Stroke& stroke : std::span(strokes).subspan(first, count)) {
      for (glm::vec3* end : {&stroke.from, &stroke.to}) {
        const float radius = std::max(glm::length(*end), leastSphereRadius);
        *end *= (std::max(radius, sea) + static_cast<float>(lift)) / radius;
      }
    }
  });
}

} // namespace curlscape
