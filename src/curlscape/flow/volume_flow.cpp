#include "curlscape/flow/volume_flow.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <numbers>

#include <glm/geometric.hpp>

#include "curlscape/noise/detail/kernels.h"
#include "curlscape/noise/detail/require.h"
#include "curlscape/noise/parallel.h"

namespace curlscape {
namespace {

constexpr std::size_t runLength = detail::blockSize;
constexpr double fastestTime = 1e6;

/// Lengths that cover a float's rounding: a share of the radius, and a least one.
struct Slack {
  double share, least;

  [[nodiscard]] double addedTo(double length) const { return length * (1 + share) + least; }
};
/// A point this near an obstacle counts as inside. It is for the radius squared.
constexpr Slack touching{2e-5, 1e-9};
/// It is put this far out, which is further, so that it is still outside as a float.
constexpr Slack clear{1e-4, 4e-5};
constexpr double floatSpacing = 2e-7; ///< Rounded up from 2⁻²³, for obstacles far from the origin.

glm::vec3 inUnitBall(const glm::vec3& random) {
  const float y = 2 * random.x - 1;
  const float angle = 2 * std::numbers::pi_v<float> * random.y;
  const float ring = std::sqrt(1 - y * y);
  return std::cbrt(random.z) * glm::vec3(ring * std::cos(angle), y, ring * std::sin(angle));
}

void advance(const float* from, const float* velocity, float seconds, std::size_t count,
             float* to) {
  for (std::size_t i = 0; i < count; ++i) {
    to[i] = from[i] + seconds * velocity[i];
  }
}

} // namespace

glm::vec3 outsideObstacles(std::span<const Obstacle> obstacles, const glm::vec3& point) {
  glm::dvec3 at = point;
  glm::dvec3 direction(0);
  // Moving along one line leaves each sphere for good, so overlapping ones cannot trap it.
  for (std::size_t pass = 0; pass < obstacles.size(); ++pass) {
    bool moved = false;
    for (const Obstacle& obstacle : obstacles) {
      const glm::dvec3 offset = at - obstacle.center;
      const double squared = glm::dot(offset, offset);
      if (squared > touching.addedTo(obstacle.radius * obstacle.radius)) {
        continue;
      }
      if (direction == glm::dvec3(0)) {
        direction = squared > 0 ? offset / std::sqrt(squared) : glm::dvec3(0, 1, 0);
      }
      const double radius =
          clear.addedTo(obstacle.radius) + floatSpacing * glm::length(obstacle.center);
      const double along = glm::dot(offset, direction);
      at += direction * (std::sqrt(along * along + radius * radius - squared) - along);
      moved = true;
    }
    if (!moved) {
      break;
    }
  }
  return at;
}

VolumeFlow::VolumeFlow(const FlowSettings& settings)
    : field_(settings), midway_(field_), loop_(settings) {
  configure(settings);
}

void VolumeFlow::configure(const FlowSettings& settings) {
  detail::require(settings.particles >= 0 && settings.lifetime > 0 && settings.timeScale >= 0 &&
                      settings.timeScale <= fastestTime,
                  "curlscape::VolumeFlow takes 0 or more particles, a positive lifetime and a time "
                  "scale from 0 to 1000000");
  VelocityField field(settings);
  field.setMorph(morph_);
  VelocityField midway = field;
  const std::size_t before = particles_.size();
  particles_.resize(settings.particles);
  field_ = std::move(field);
  midway_ = std::move(midway);
  loop_ = LoopSchedule(settings);
  parallelFor(particles_.size(), runLength, [&](std::size_t first, std::size_t count) {
    for (std::size_t slot = std::max(first, before); slot < first + count; ++slot) {
      place(slot);
    }
    keepOutside(first, count);
    Particles& p = particles_;
    field_.sample(Points{p.x, p.y, p.z}.slice(first, count),
                  {{&p.vx[first], count}, {&p.vy[first], count}, {&p.vz[first], count}});
  });
}

void VolumeFlow::step() {
  const FlowSettings& settings = field_.settings();
  const long period = loop_.period();
  // Fast time takes more steps, not longer ones.
  const int steps = static_cast<int>(std::ceil(settings.timeScale));
  const double seconds = stepSeconds * settings.timeScale / std::max(steps, 1);
  double stride = settings.morphSpeed * seconds;
  if (period > 0) { // Counted from the start of the lap, so that every lap has the same bits.
    const double perStep =
        settings.morphSpeed * settings.timeScale * settings.loop / static_cast<double>(period);
    morph_ = perStep * static_cast<double>((steps_ % period + period) % period);
    stride = perStep / steps;
  }
  ++steps_;
  for (int step = 0; step < steps; ++step) {
    midway_.setMorph(morph_ + stride / 2);
    morph_ += stride;
    field_.setMorph(morph_);
    parallelFor(particles_.size(), runLength, [&](std::size_t first, std::size_t count) {
      stepRun(first, count, seconds);
      if (period > 0 && step == steps - 1) {
        renewOnSchedule(first, count);
      }
      keepOutside(first, count);
    });
  }
}

void VolumeFlow::settleIntoLoop(const Progress& progress) {
  const long steps = loop_.period() > 0 ? loop_.longestLife() : 0;
  steps_ -= steps;
  for (long done = 0; done < steps; ++done) {
    progress.report(static_cast<double>(done) / static_cast<double>(steps));
    step();
  }
}

void VolumeFlow::renewOnSchedule(std::size_t first, std::size_t count) {
  for (std::size_t slot = first; slot < first + count; ++slot) {
    const LoopSchedule::Life life = loop_.lifeOf(slot, steps_);
    if (life.isNewborn) {
      particles_.renew(slot);
      place(slot);
    }
    particles_.remaining[slot] = life.remaining;
  }
}

void VolumeFlow::place(std::size_t slot) {
  const FlowSettings& settings = field_.settings();
  const glm::vec3 random = loop_.period() > 0 ? Particles::randomOf(loop_.lifeOf(slot, steps_).path)
                                              : particles_.random(slot);
  const glm::vec3 unit =
      settings.emitter == Emitter::Sphere ? inUnitBall(random) : 2.0F * random - 1.0F;
  const glm::vec3 point =
      glm::vec3(settings.emitterCenter) + unit * static_cast<float>(settings.emitterRadius);
  particles_.x[slot] = point.x;
  particles_.y[slot] = point.y;
  particles_.z[slot] = point.z;
  particles_.vx[slot] = particles_.vy[slot] = particles_.vz[slot] = 0;
}

void VolumeFlow::keepOutside(std::size_t first, std::size_t count) {
  Particles& p = particles_;
  const std::vector<Obstacle>& obstacles = field_.settings().obstacles;
  for (std::size_t slot = first; !obstacles.empty() && slot < first + count; ++slot) {
    const glm::vec3 point = outsideObstacles(obstacles, p.position(slot));
    p.x[slot] = point.x;
    p.y[slot] = point.y;
    p.z[slot] = point.z;
  }
}

void VolumeFlow::stepRun(std::size_t first, std::size_t count, double seconds) {
  Particles& p = particles_;
  const auto dt = static_cast<float>(seconds);
  const std::array<float*, 3> position = {&p.x[first], &p.y[first], &p.z[first]};
  const std::array<float*, 3> velocity = {&p.vx[first], &p.vy[first], &p.vz[first]};

  // The last step's velocity is near enough to find the midpoint. That keeps the second order, with
  // one sample of the field for each step.
  detail::PointBlock middle;
  for (int axis = 0; axis < 3; ++axis) {
    advance(position[axis], velocity[axis], dt / 2, count, middle[axis].data());
  }
  midway_.sample(Points{middle[0], middle[1], middle[2]}.slice(0, count),
                 {{velocity[0], count}, {velocity[1], count}, {velocity[2], count}});
  for (int axis = 0; axis < 3; ++axis) {
    advance(position[axis], velocity[axis], dt, count, position[axis]);
  }

  p.grow(first, count, seconds, field_.settings().lifetime);
  // Tested in a loop of its own, which the compiler vectorises.
  std::array<int, runLength> alive;
  const float* remaining = &p.remaining[first];
  const float spent = loop_.period() > 0 ? -HUGE_VALF : 0; // A loop has its own schedule.
  for (std::size_t i = 0; i < count; ++i) {
    const float reach =
        std::abs(position[0][i]) + std::abs(position[1][i]) + std::abs(position[2][i]);
    alive[i] = static_cast<int>(remaining[i] > spent) & static_cast<int>(reach < farAway);
  }
  for (std::size_t i = 0; i < count; ++i) {
    if (alive[i] == 0) {
      p.renew(first + i);
      place(first + i);
    }
  }
}

} // namespace curlscape
