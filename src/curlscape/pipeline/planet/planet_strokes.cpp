#include "curlscape/pipeline/planet/planet_strokes.h"

#include <glm/trigonometric.hpp>

#include "curlscape/water/water_sampler.h"

namespace curlscape {
namespace {

AngleSummary compareSphereNormals(const SphereMesh& mesh, NormalMethod other,
                                  const Progress& progress) {
  constexpr std::size_t run = 4096;
  const std::size_t count = mesh.grid.vertexCount();
  std::vector<AngleSummary> runs((count + run - 1) / run);
  parallelFor(count, run, [&](std::size_t first, std::size_t length) {
    progress.check();
    AngleSummary& sum = runs[first / run];
    for (std::size_t index = first; index < first + length; ++index) {
      const float chord =
          glm::distance(mesh.normal(index), mesh.normalBy(other, mesh.grid.vertex(index)));
      const double angle = glm::degrees(2 * std::asin(std::min(chord / 2, 1.0F)));
      sum = {sum.mean + angle / static_cast<double>(count), std::max(sum.largest, angle)};
    }
  });
  AngleSummary all;
  for (const AngleSummary& sum : runs) {
    all = {all.mean + sum.mean, std::max(all.largest, sum.largest)};
  }
  return all;
}

} // namespace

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
    gizmos.angles = compareSphereNormals(mesh, *other, progress);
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
