#include <algorithm>
#include <array>

#include <glm/geometric.hpp>

#include "curlscape/pipeline/planet/planet_strokes.h"
#include "curlscape/pipeline/strokes/flow_strokes.h"
#include "curlscape/scene/views.h"

namespace curlscape {
namespace {

constexpr int arrowsASide = 24;
using Lattice = std::array<glm::vec3, std::size_t{arrowsASide} * arrowsASide>;

/// Points on the ground, or on the 3D flow's slice.
Lattice arrowFeet(const Scene& scene) {
  const bool inVolume = viewOf(scene).hasVolume;
  const int normal = static_cast<int>(inVolume ? scene.gizmos.sliceAxis : Axis::Y);
  const auto size = static_cast<float>(inVolume ? scene.gizmos.sliceSize : 1);
  const auto coordinate = [size](int line) {
    return ((static_cast<float>(line) + 0.5F) / arrowsASide - 0.5F) * size;
  };
  Lattice feet{};
  for (int i = 0; i < arrowsASide * arrowsASide; ++i) {
    feet[i][normal] = inVolume ? static_cast<float>(scene.gizmos.slicePosition) : 0;
    feet[i][(normal + 1) % 3] = coordinate(i % arrowsASide);
    feet[i][(normal + 2) % 3] = coordinate(i / arrowsASide);
  }
  return feet;
}

Lattice velocitiesAt(const Simulation& simulation, const Lattice& feet) {
  const Scene& scene = simulation.scene();
  Lattice velocities{};
  if (const VolumeFlow* flow = simulation.volume(); flow != nullptr && viewOf(scene).hasVolume) {
    std::ranges::transform(feet, velocities.begin(), [&](const glm::vec3& foot) {
      const bool isFree = outsideObstacles(scene.flow.obstacles, foot) == foot;
      return isFree ? flow->field().sample(foot) : glm::vec3(0);
    });
  } else {
    const HeightField& terrain = simulation.ground();
    std::ranges::transform(feet, velocities.begin(), [&](const glm::vec3& foot) {
      const glm::vec2 v = surfaceVelocity(scene.surfaceFlow, terrain, {foot.x, foot.z},
                                          terrain.sample(foot.x, foot.z).slope);
      return glm::vec3(v.x, 0, v.y);
    });
  }
  return velocities;
}

} // namespace

void addArrows(std::span<const glm::vec3> feet, std::span<const glm::vec3> velocities,
               float spacing, FlowStrokes& strokes) {
  float meanSpeed = 0;
  for (const glm::vec3& velocity : velocities) {
    meanSpeed += glm::length(velocity) / static_cast<float>(velocities.size());
  }
  strokes.arrowWidth = 0.3F * spacing;
  for (std::size_t i = 0; i < feet.size(); ++i) {
    const float speed = glm::length(velocities[i]);
    if (speed < 1e-12F) {
      continue;
    }
    // Length follows speed, up to where arrows would cross.
    const float share = std::min(speed / (1.6F * meanSpeed), 1.0F);
    const glm::vec3 half = velocities[i] / speed * share * 0.48F * spacing;
    const glm::vec3 neck = feet[i] + half * 0.15F;
    const float width = 0.4F + 0.6F * share;
    const Color color =
        fromUnit(glm::mix(toUnit(rgb(0x3fc8ff)), toUnit(rgb(0xff5fd2)), share * share));
    strokes.arrows.push_back(strokeBetween({feet[i] - half, 1, 0.3F * width},
                                           {neck, 1, 0.3F * width}, color, Ends::Flat));
    strokes.arrows.push_back(
        strokeBetween({neck, 1, width}, {feet[i] + half, 1, 0}, color, Ends::Flat));
  }
}

void drawArrows(const Simulation& simulation, FlowStrokes& strokes) {
  const Scene& scene = simulation.scene();
  strokes.arrows.clear();
  if (!scene.gizmos.arrows || (isGasGiant(scene) && viewOf(scene).hasPlanet) ||
      !viewOf(scene).hasParticles()) {
    return;
  }
  if (viewOf(scene).hasPlanet) {
    return drawSphereArrows(scene, simulation.planet(), strokes);
  }
  const Lattice feet = arrowFeet(scene);
  addArrows(feet, velocitiesAt(simulation, feet), glm::distance(feet[0], feet[1]), strokes);
  // A mesh has a map of its heights to lay them on. Chunks have none.
  for (std::size_t i = 0; showsDetail(scene) && i < strokes.arrows.size(); ++i) {
    for (glm::vec3* end : {&strokes.arrows[i].from, &strokes.arrows[i].to}) {
      end->y = simulation.ground().sample(end->x, end->z).height;
    }
  }
}

Divergence measureDivergence(const Simulation& simulation) {
  const Scene& scene = simulation.scene();
  if (const VolumeFlow* flow = simulation.volume(); flow != nullptr && viewOf(scene).hasVolume) {
    return measureDivergence(flow->field(), arrowFeet(scene));
  }
  if (viewOf(scene).hasPlanet) {
    return measureDivergence(simulation.planet(), scene.surfaceFlow);
  }
  if (!viewOf(scene).hasMesh) {
    return {};
  }
  return measureDivergence(simulation.ground(), scene.noise, scene.surfaceFlow, arrowFeet(scene));
}

} // namespace curlscape
