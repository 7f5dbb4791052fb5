#include "curlscape/pipeline/strokes/flow_strokes.h"

#include <algorithm>
#include <array>
#include <atomic>
#include <cmath>

#include <glm/geometric.hpp>

#include "curlscape/noise/parallel.h"
#include "curlscape/pipeline/drawables.h"
#include "curlscape/pipeline/planet/planet_strokes.h"
#include "curlscape/scene/views.h"
#include "curlscape/terrain/paint.h"

namespace curlscape {
namespace {

constexpr std::size_t mostTrailSegments = 16;
constexpr std::size_t runLength = 256;
static_assert(runLength <= SurfaceFlow::runLength && runLength <= VectorRun::capacity);

/// On a landscape a trail has no head, and tapers to both ends, like a stroke of a brush. `left`
/// falls from 1 at its front to 0.
StrokeEnd ribbonEnd(const glm::vec3& point, float alpha, float left) {
  const float swell = 2.6F * left * (1 - left * left);
  return {point, alpha * std::min(1.2F * swell, 1.0F), std::min(0.2F + 0.8F * swell, 1.0F)};
}

/// A head, and a trail that thins and fades behind it.
template <typename Flow>
void drawTrails(const Scene& scene, const Flow& flow, std::size_t mostStrokes,
                FlowStrokes& strokes) {
  const SurfaceFlowSettings& settings = flow.settings();
  const Particles& particles = flow.particles();
  const auto wanted =
      std::min(static_cast<std::size_t>(std::ceil(settings.trail * 14)), mostTrailSegments);
  // Trails get coarser before any particle is left out.
  const std::size_t affordable = mostStrokes / std::max<std::size_t>(particles.size(), 1);
  const std::size_t segments = std::min(wanted, std::max<std::size_t>(affordable, 4) - 1);
  const bool isRibbon = showsHorizon(scene) && segments > 1;
  strokes.drawn = std::min(particles.size(), mostStrokes / (segments + 1));
  strokes.particles.resize(strokes.drawn * (segments + 1));

  parallelFor(strokes.drawn, runLength, [&](std::size_t first, std::size_t count) {
    std::array<glm::vec3, runLength*(mostTrailSegments + 1)> path;
    if (segments > 0) {
      flow.traceBack(first, count, settings.trail, std::span(path).first(count * (segments + 1)));
    }
    Stroke* stroke = &strokes.particles[first * (segments + 1)];
    for (std::size_t i = 0; i < count; ++i) {
      const float alpha = flow.opacity(first + i) * static_cast<float>(settings.opacity);
      const auto along = [&](std::size_t point) {
        const float left = 1 - static_cast<float>(point) / static_cast<float>(segments);
        const glm::vec3& at = path[point * count + i];
        return isRibbon ? ribbonEnd(at, alpha, left)
                        : StrokeEnd{at, alpha * 0.8F * left, 0.3F + 0.4F * left};
      };
      for (std::size_t point = 0; point < segments; ++point) {
        *stroke++ = strokeBetween(along(point), along(point + 1), settings.color, Ends::Flat);
      }
      const StrokeEnd head{particles.position(first + i), isRibbon ? 0 : alpha};
      *stroke++ = strokeBetween(head, head, settings.color, Ends::Round);
    }
  });
}

/// Ribbons that swell behind a small head, and thin out.
void drawSmoothedTrails(const Simulation& simulation, std::size_t mostStrokes,
                        FlowStrokes& strokes) {
  constexpr std::size_t fewestSegments = 8;
  constexpr float fadingMargin = 0.03F; // Before the edge, where a particle dies.
  constexpr float speckLength = 5;      // In widths.
  constexpr float faintestSpeck = 0.15F;
  const Scene& scene = simulation.scene();
  const SurfaceFlowSettings& settings = scene.surfaceFlow;
  const SmoothedTrails& trails = simulation.trails();
  const Particles& particles = *simulation.particles();
  std::size_t segments = SmoothedTrails::pathPoints;
  while (segments > fewestSegments && trails.size() * (segments + 1) > mostStrokes) {
    segments /= 2;
  }
  strokes.drawn = std::min(trails.size(), mostStrokes / (segments + 1));
  strokes.particles.resize(strokes.drawn * (segments + 1));
  strokes.cutDepth = trails.deepestCut() + 1e-6F;
  const bool isRibbon = showsHorizon(scene);
  const auto size = static_cast<float>(trailWidthOf(scene));
  const float lift = size + trails.deepestCut() / 2;
  const float water =
      showsWater(scene) ? static_cast<float>(waterLevelOf(scene)) + size : -HUGE_VALF;

  parallelFor(strokes.drawn, runLength, [&](std::size_t first, std::size_t count) {
    Stroke* stroke = &strokes.particles[first * (segments + 1)];
    for (std::size_t slot = first; slot < first + count; ++slot) {
      const float toEdge =
          0.5F - std::max(std::abs(particles.x[slot]), std::abs(particles.z[slot]));
      // One that has hardly moved would be a speck.
      const float travel =
          glm::distance(trails.point(slot, 0), trails.point(slot, SmoothedTrails::pathPoints));
      const float alpha = simulation.surface()->opacity(slot) *
                          static_cast<float>(settings.opacity) *
                          std::clamp(travel / (speckLength * size), faintestSpeck, 1.0F) *
                          (settings.killAtEdge ? std::clamp(toEdge / fadingMargin, 0.0F, 1.0F) : 1);
      const float seconds =
          std::min(static_cast<float>(settings.trail), particles.age[slot]) + 1e-6F;
      const auto along = [&](std::size_t segment) {
        const std::size_t index = segment * SmoothedTrails::pathPoints / segments;
        const float left = std::max(1 - trails.secondsAgo(index) / seconds, 0.0F);
        glm::vec3 point = trails.point(slot, index);
        point.y = std::max(point.y + lift, water);
        return isRibbon ? ribbonEnd(point, alpha, left)
                        : StrokeEnd{point, alpha * left * left, 0.3F + 0.55F * left};
      };
      for (std::size_t segment = 0; segment < segments; ++segment) {
        *stroke++ = strokeBetween(along(segment), along(segment + 1), settings.color, Ends::Flat);
      }
      const StrokeEnd head{along(0).position, isRibbon ? 0 : alpha};
      *stroke++ = strokeBetween(head, head, settings.color, Ends::Round);
    }
  });
}

void drawStreaks(const VolumeFlow& flow, std::size_t mostStrokes, FlowStrokes& strokes) {
  const FlowSettings& settings = flow.field().settings();
  const Particles& particles = flow.particles();
  strokes.drawn = std::min(particles.size(), mostStrokes);
  strokes.particles.resize(strokes.drawn);

  parallelFor(strokes.drawn, runLength, [&](std::size_t first, std::size_t count) {
    std::array<glm::vec3, runLength> velocities;
    std::array<float, runLength> speeds;
    std::array<PackedColor, runLength> colors;
    for (std::size_t i = 0; i < count; ++i) {
      velocities[i] = particles.velocity(first + i) + flow.launchVelocity(first + i);
      speeds[i] = glm::length(velocities[i]) / static_cast<float>(settings.colorSpeed);
    }
    paintRamp(settings.coloring, std::span(speeds).first(count), std::span(colors).first(count));
    for (std::size_t slot = first; slot < first + count; ++slot) {
      const float alpha = particles.opacity(slot, static_cast<float>(settings.lifetime));
      const float seconds = std::min(static_cast<float>(settings.stretch), particles.age[slot]);
      const glm::vec3 head = particles.position(slot);
      const glm::vec3 tail = head - velocities[slot - first] * seconds;
      strokes.particles[slot] = strokeBetween({head, alpha}, {tail, alpha * 0.15F, 0.6F},
                                              unpack(colors[slot - first]), Ends::Round);
    }
  });
}

} // namespace

double trailWidthOf(const Scene& scene) {
  constexpr double squareDistance = 2.5; // From which the whole square is seen.
  return scene.surfaceFlow.size *
         (showsHorizon(scene) ? std::min(scene.camera.surface.distance / squareDistance, 1.0) : 1);
}

void drawFlow(const Simulation& simulation, std::size_t mostStrokes, FlowStrokes& strokes) {
  static std::atomic<std::uint64_t> drawings = 0;
  strokes.serial = ++drawings;
  strokes.view = simulation.scene().view;
  strokes.isOnPlanet = viewOf(simulation.scene()).hasPlanet;
  strokes.seconds = simulation.seconds();
  const SurfaceFlow* surface = simulation.surface();
  const VolumeFlow* volume = simulation.volume();
  const SphereFlow* sphere = simulation.sphere();
  strokes.alive = (sphere != nullptr ? sphere->particles().size() : 0) +
                  (surface != nullptr ? surface->particles().size() : 0) +
                  (volume != nullptr ? volume->particles().size() : 0);
  strokes.cutDepth = 0;
  const bool hasStreaks = volume != nullptr && simulation.scene().flow.look == FlowLook::Streaks;
  const bool hasRibbons = hasStreaks && showsWind(simulation.scene());
  mostStrokes /= hasRibbons && surface != nullptr ? 2 : 1;
  if (surface != nullptr && simulation.trails().size() > 0) {
    drawSmoothedTrails(simulation, mostStrokes, strokes);
  } else if (surface != nullptr) {
    drawTrails(simulation.scene(), *surface, mostStrokes, strokes);
  } else if (sphere != nullptr) {
    drawTrails(simulation.scene(), *sphere, mostStrokes, strokes);
    liftOffPlanet(simulation.scene(), sphere->settings().size, strokes.particles);
  } else if (hasStreaks && !hasRibbons) {
    drawStreaks(*volume, mostStrokes, strokes);
  } else {
    strokes.particles.clear();
    strokes.drawn = 0;
  }
  hasRibbons ? drawWindRibbons(simulation, mostStrokes, strokes) : strokes.wind.clear();
  strokes.smoke.update(simulation);
  strokes.drawn += strokes.smoke.puffs().size();
  drawArrows(simulation, strokes);
}

} // namespace curlscape
