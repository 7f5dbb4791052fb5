#include "curlscape/pipeline/gliders.h"

#include <algorithm>
#include <cmath>
#include <utility>

#include "curlscape/noise/parallel.h"

namespace curlscape {
namespace {

/// How far each stage lags, as a share of the spacing of the widest gullies.
constexpr double lagInGullies = 0.2;
constexpr double longestLag = 0.1; ///< As a share of the lifetime.
constexpr std::size_t glidersPerTask = 4096;

} // namespace

void Gliders::Glider::begin(const Particles& particles, std::size_t slot) {
  generation = particles.generation[slot];
  particleHeight = particles.y[slot];
  stages.fill(particles.position(slot));
  ring.fill(particles.position(slot));
}

void Gliders::configure(const Scene& scene, const HeightField& terrain, const SurfaceFlow& flow) {
  const SurfaceFlowSettings& settings = flow.settings();
  const Particles& particles = flow.particles();
  const std::size_t before = gliders_.size();
  gliders_.resize(terrain.gullyFrequency() > 0 && settings.trail > 0
                      ? std::min(particles.size(), mostGliders)
                      : 0);
  if (gliders_.empty()) {
    return;
  }
  const double typicalSlope = terrain.typicalSlope();
  const double gulliesPerSecond =
      std::abs(settings.strength) * typicalSlope * terrain.gullyFrequency();
  // Shallow gullies bend the paths little, so they need little smoothing.
  const double lag =
      std::min(scene.surface.gullies, 1.0) *
      std::min(lagInGullies / (gulliesPerSecond + 1e-9), longestLag * settings.lifetime);
  pull_ = static_cast<float>(1 - std::exp(-stepSeconds / lag));
  deepestCut_ = static_cast<float>(typicalSlope * scene.surface.gullies /
                                   (detail::gullyWave * terrain.gullyFrequency()));
  stepsPerPoint_ = static_cast<long>(std::ceil(settings.trail / stepSeconds / (pathPoints - 1)));

  for (std::size_t slot = 0; slot < gliders_.size(); ++slot) {
    Glider& glider = gliders_[slot];
    if (slot >= before) {
      glider.begin(particles, slot);
    }
    // The ground may have moved under the particle, and its path goes along.
    const float rise = particles.y[slot] - std::exchange(glider.particleHeight, particles.y[slot]);
    for (const std::span<glm::vec3> points :
         {std::span<glm::vec3>(glider.stages), std::span<glm::vec3>(glider.ring)}) {
      for (glm::vec3& point : points) {
        point.y += rise;
      }
    }
  }
}

void Gliders::follow(const SurfaceFlow& flow) {
  const Particles& particles = flow.particles();
  const bool takesPoint = ++stepsSincePoint_ >= stepsPerPoint_;
  if (takesPoint) {
    stepsSincePoint_ = 0;
    newest_ = (newest_ + 1) % pathPoints;
  }
  parallelFor(gliders_.size(), glidersPerTask, [&](std::size_t first, std::size_t count) {
    for (std::size_t slot = first; slot < first + count; ++slot) {
      Glider& glider = gliders_[slot];
      if (glider.generation != particles.generation[slot]) {
        glider.begin(particles, slot);
      }
      glider.particleHeight = particles.y[slot];
      glm::vec3 leader = particles.position(slot);
      for (glm::vec3& stage : glider.stages) {
        leader = stage += (leader - stage) * pull_;
      }
      if (takesPoint) {
        glider.ring[newest_] = leader;
      }
    }
  });
}

glm::vec3 Gliders::point(std::size_t slot, std::size_t index) const {
  const Glider& glider = gliders_[slot];
  return index == 0 ? glider.stages.back()
                    : glider.ring[(newest_ + pathPoints + 1 - index) % pathPoints];
}

float Gliders::secondsAgo(std::size_t index) const {
  const long steps =
      index == 0 ? 0 : stepsSincePoint_ + static_cast<long>(index - 1) * stepsPerPoint_;
  return static_cast<float>(static_cast<double>(steps) * stepSeconds);
}

} // namespace curlscape
