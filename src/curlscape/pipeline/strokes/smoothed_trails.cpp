#include "curlscape/pipeline/strokes/smoothed_trails.h"

#include <algorithm>
#include <cmath>
#include <utility>

#include "curlscape/noise/parallel.h"
#include "curlscape/scene/views.h"

namespace curlscape {
namespace {

/// How far each stage lags, as a share of the spacing of the widest gullies.
constexpr double lagInGullies = 0.2;
/// On a landscape it is at most this share of the camera's distance, or trails would cut through
/// the ridges that can be seen.
constexpr double lagInDistance = 0.005;
constexpr double longestLag = 0.1; ///< As a share of the lifetime.
constexpr std::size_t trailsPerTask = 4096;

} // namespace

void SmoothedTrails::Trail::begin(const Particles& particles, std::size_t slot) {
  generation = particles.generation[slot];
  particleHeight = particles.y[slot];
  stages.fill(particles.position(slot));
  ring.fill(particles.position(slot));
}

void SmoothedTrails::configure(const Scene& scene, const HeightField& terrain,
                               const SurfaceFlow& flow) {
  const SurfaceFlowSettings& settings = flow.settings();
  const Particles& particles = flow.particles();
  const std::size_t before = trails_.size();
  trails_.resize(terrain.gullyFrequency() > 0 && settings.trail > 0
                     ? std::min(particles.size(), mostTrails)
                     : 0);
  if (trails_.empty()) {
    return;
  }
  const double typicalSlope = terrain.typicalSlope();
  const double closeness = showsHorizon(scene)
                               ? std::min(lagInDistance * scene.camera.surface.distance *
                                              terrain.gullyFrequency() / lagInGullies,
                                          1.0)
                               : 1;
  const double gulliesPerSecond =
      std::abs(settings.strength) * typicalSlope * terrain.gullyFrequency();
  // Shallow gullies bend the paths little, so they need little smoothing.
  const double lag = std::min(scene.surface.gullies, 1.0) *
                     std::min(closeness * lagInGullies / (gulliesPerSecond + 1e-9),
                              longestLag * settings.lifetime);
  pull_ = static_cast<float>(1 - std::exp(-stepSeconds / lag));
  deepestCut_ = static_cast<float>(closeness * typicalSlope * scene.surface.gullies /
                                   (detail::gullyWave * terrain.gullyFrequency()));
  stepsPerPoint_ = static_cast<long>(std::ceil(settings.trail / stepSeconds / (pathPoints - 1)));

  for (std::size_t slot = 0; slot < trails_.size(); ++slot) {
    Trail& trail = trails_[slot];
    if (slot >= before) {
      trail.begin(particles, slot);
    }
    // The ground may have moved under the particle, and its path goes along.
    const float rise = particles.y[slot] - std::exchange(trail.particleHeight, particles.y[slot]);
    for (const std::span<glm::vec3> points :
         {std::span<glm::vec3>(trail.stages), std::span<glm::vec3>(trail.ring)}) {
      for (glm::vec3& point : points) {
        point.y += rise;
      }
    }
  }
}

void SmoothedTrails::follow(const SurfaceFlow& flow) {
  const Particles& particles = flow.particles();
  const bool takesPoint = ++stepsSincePoint_ >= stepsPerPoint_;
  if (takesPoint) {
    stepsSincePoint_ = 0;
    newest_ = (newest_ + 1) % pathPoints;
  }
  parallelFor(trails_.size(), trailsPerTask, [&](std::size_t first, std::size_t count) {
    for (std::size_t slot = first; slot < first + count; ++slot) {
      Trail& trail = trails_[slot];
      if (trail.generation != particles.generation[slot]) {
        trail.begin(particles, slot);
      }
      trail.particleHeight = particles.y[slot];
      glm::vec3 leader = particles.position(slot);
      for (glm::vec3& stage : trail.stages) {
        leader = stage += (leader - stage) * pull_;
      }
      if (takesPoint) {
        trail.ring[newest_] = leader;
      }
    }
  });
}

glm::vec3 SmoothedTrails::point(std::size_t slot, std::size_t index) const {
  const Trail& trail = trails_[slot];
  return index == 0 ? trail.stages.back()
                    : trail.ring[(newest_ + pathPoints + 1 - index) % pathPoints];
}

float SmoothedTrails::secondsAgo(std::size_t index) const {
  const long steps =
      index == 0 ? 0 : stepsSincePoint_ + static_cast<long>(index - 1) * stepsPerPoint_;
  return static_cast<float>(static_cast<double>(steps) * stepSeconds);
}

} // namespace curlscape
