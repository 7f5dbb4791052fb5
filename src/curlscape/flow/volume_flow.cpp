#include "curlscape/flow/volume_flow.h"

#include <algorithm>
#include <array>
#include <cmath>

#include "curlscape/noise/detail/kernels.h"
#include "curlscape/noise/detail/require.h"
#include "curlscape/noise/parallel.h"

namespace curlscape {
namespace {

static_assert(VolumeFlow::runLength == detail::blockSize);
constexpr double fastestTime = 1e6;

void carry(const float* from, const float* velocity, float seconds, std::size_t count, float* to) {
  for (std::size_t i = 0; i < count; ++i) {
    to[i] = from[i] + seconds * velocity[i];
  }
}

/// Each slot waits for its burst.
void awaitBursts(const FlowSettings& settings, Particles& particles, std::size_t first) {
  const double share = std::min(settings.burstLength * settings.bursts / settings.lifetime, 1.0);
  for (std::size_t slot = first; slot < particles.size(); ++slot) {
    particles.remaining[slot] =
        static_cast<float>(inBursts(evenTurn(slot), settings.bursts, share));
  }
}

} // namespace

VolumeFlow::VolumeFlow(const FlowSettings& settings, const FlowGround& ground)
    : field_(FlowSettings()), midway_(field_), source_({}, {}), loop_(settings) {
  configure(settings, ground);
}

void VolumeFlow::configure(const FlowSettings& settings, const FlowGround& ground) {
  detail::require(settings.particles >= 0 && settings.lifetime > 0 && settings.timeScale >= 0 &&
                      settings.timeScale <= fastestTime,
                  "curlscape::VolumeFlow takes 0 or more particles, a positive lifetime and a time "
                  "scale from 0 to 1000000");
  VelocityField field(settings, ground.land);
  field.setMorph(morph_);
  VelocityField midway = field;
  ParticleSource source(settings, ground);
  const FlowSettings& old = field_.settings();
  const bool beginsAgain = old.terrain != settings.terrain || old.bursts != settings.bursts ||
                           (settings.bursts > 0 && old.burstLength != settings.burstLength);
  const std::size_t before = beginsAgain ? 0 : particles_.size();
  tracks_.reserve(settings.terrain ? settings.particles : 0);
  particles_.resize(settings.particles);
  if (beginsAgain) { // There is room for both, so neither throws.
    particles_.resize(0);
    particles_.resize(settings.particles);
  }
  tracks_.resize(settings.terrain ? settings.particles : 0);
  ground_ = ground;
  field_ = std::move(field);
  midway_ = std::move(midway);
  source_ = std::move(source);
  loop_ = LoopSchedule(settings);
  if (settings.bursts > 0) {
    awaitBursts(settings, particles_, before);
  }
  parallelFor(particles_.size(), runLength, [&](std::size_t first, std::size_t count) {
    for (std::size_t slot = std::max(first, before); slot < first + count; ++slot) {
      place(slot);
    }
    if (settings.terrain) {
      return placeOnLand(first, count, false);
    }
    keepOutside(first, count);
    Particles& p = particles_;
    field_.sample(Points{p.x, p.y, p.z}.slice(first, count),
                  {{&p.vx[first], count}, {&p.vy[first], count}, {&p.vz[first], count}});
  });
}

void VolumeFlow::advance(long steps) {
  for (long done = 0; done < steps; ++done) {
    stepOnce();
  }
  if (steps > 0 && !tracks_.empty() && field_.settings().obstacles.empty()) {
    parallelFor(particles_.size(), runLength,
                [&](std::size_t first, std::size_t count) { placeOnLand(first, count, true); });
  }
}

void VolumeFlow::stepOnce() {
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
    midway_.setMorph(morph_ + (settings.terrain ? 0 : stride / 2));
    morph_ += stride;
    field_.setMorph(morph_);
    parallelFor(particles_.size(), runLength, [&](std::size_t first, std::size_t count) {
      const auto dt = static_cast<float>(seconds);
      settings.terrain ? moveOverLand(first, count, dt) : moveInOpenAir(first, count, dt);
      particles_.grow(first, count, seconds, settings.lifetime);
      renewSpent(first, count);
      if (period > 0 && step == steps - 1) {
        renewOnSchedule(first, count);
      }
      if (!settings.obstacles.empty()) {
        settings.terrain ? placeOnLand(first, count, true) : keepOutside(first, count);
      }
    });
  }
}

Particles VolumeFlow::withPresentVelocities() const {
  Particles now = particles_;
  field_.sample({now.x, now.y, now.z}, {now.vx, now.vy, now.vz});
  for (std::size_t slot = 0; source_.launches() && slot < now.size(); ++slot) {
    const glm::vec3 launch = launchVelocity(slot);
    now.vx[slot] += launch.x;
    now.vy[slot] += launch.y;
    now.vz[slot] += launch.z;
  }
  return now;
}

void VolumeFlow::settleIntoLoop(const Progress& progress) {
  const long steps = loop_.period() > 0 ? loop_.longestLife() : 0;
  steps_ -= steps;
  for (long done = 0; done < steps; ++done) {
    progress.report(static_cast<double>(done) / static_cast<double>(steps));
    done + 1 < steps ? stepOnce() : step();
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

glm::vec3 VolumeFlow::launchVelocity(std::size_t slot) const {
  return source_.launches() ? source_.launchVelocity(loop_.groupOf(slot), particles_.age[slot])
                            : glm::vec3(0);
}

float VolumeFlow::leadOf(std::size_t slot) const {
  const FlowSettings& settings = field_.settings();
  const auto step = static_cast<float>(stepSeconds * settings.timeScale);
  if (loop_.period() > 0) {
    return loop_.leadOf(slot) * step;
  }
  const float lived = (1 - particles_.remaining[slot]) * static_cast<float>(settings.lifetime);
  return std::clamp(lived - particles_.age[slot], 0.0F, step);
}

void VolumeFlow::place(std::size_t slot) {
  const glm::vec3 random = loop_.period() > 0 ? Particles::randomOf(loop_.lifeOf(slot, steps_).path)
                                              : particles_.random(slot);
  const glm::vec3 point = source_.birthplace(loop_.groupOf(slot), random);
  if (!tracks_.empty()) { // One that would be underground is mirrored.
    tracks_[slot] = {.level = -std::max(std::abs(point.y), 1e-20F)};
  }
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

void VolumeFlow::moveInOpenAir(std::size_t first, std::size_t count, float seconds) {
  Particles& p = particles_;
  const std::array<float*, 3> position = {&p.x[first], &p.y[first], &p.z[first]};
  const std::array<float*, 3> velocity = {&p.vx[first], &p.vy[first], &p.vz[first]};

  // The last step's velocity is near enough to find the midpoint. That keeps the second order, with
  // one sample of the field for each step.
  detail::PointBlock middle;
  for (int axis = 0; axis < 3; ++axis) {
    carry(position[axis], velocity[axis], seconds / 2, count, middle[axis].data());
  }
  midway_.sample(Points{middle[0], middle[1], middle[2]}.slice(0, count),
                 {{velocity[0], count}, {velocity[1], count}, {velocity[2], count}});
  for (int axis = 0; axis < 3; ++axis) {
    carry(position[axis], velocity[axis], seconds, count, position[axis]);
  }
  for (std::size_t slot = first; source_.launches() && slot < first + count; ++slot) {
    const glm::vec3 move =
        source_.launchVelocity(loop_.groupOf(slot), p.age[slot] + seconds / 2) * seconds;
    p.x[slot] += move.x;
    p.y[slot] += move.y;
    p.z[slot] += move.z;
  }
}

void VolumeFlow::renewSpent(std::size_t first, std::size_t count) {
  Particles& p = particles_;
  // Tested in a loop of its own, which the compiler vectorises.
  std::array<int, runLength> alive;
  const float spent = loop_.period() > 0 ? -HUGE_VALF : 0; // A loop has its own schedule.
  for (std::size_t i = 0, slot = first; i < count; ++i, ++slot) {
    const float distance = std::abs(p.x[slot]) +
                           std::abs(tracks_.empty() ? p.y[slot] : tracks_[slot].level) +
                           std::abs(p.z[slot]);
    alive[i] = static_cast<int>(p.remaining[slot] > spent) & static_cast<int>(distance < farAway);
  }
  const bool hasBursts = field_.settings().bursts > 0;
  for (std::size_t slot = first; slot < first + count; ++slot) {
    if (alive[slot - first] == 0) {
      p.renew(slot);
      place(slot);
    } else if (hasBursts && p.generation[slot] == 0) { // It waits, unseen, for its first burst.
      p.age[slot] = 0;
      place(slot);
    }
  }
}

} // namespace curlscape
