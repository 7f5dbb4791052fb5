#include "curlscape/flow/loop.h"

#include <algorithm>
#include <cmath>
#include <numbers>

#include "curlscape/flow/particles.h"

namespace curlscape {

glm::dvec3 morphOffset(double distance, double lap) {
  if (lap == 0) {
    return {0, 0, distance};
  }
  const double radius = lap / (2 * std::numbers::pi);
  const double angle = 2 * std::numbers::pi * (distance / lap);
  return radius * glm::dvec3(1 - std::cos(angle), 0, std::sin(angle));
}

double morphAfter(const FlowSettings& settings, double seconds) {
  return settings.morphSpeed * settings.timeScale *
         (settings.loop > 0 ? std::fmod(seconds, settings.loop) : seconds);
}

LoopSchedule::LoopSchedule(const FlowSettings& settings) : slots_(settings.particles) {
  constexpr double longestSeconds = 120; // A flow runs for one life before it repeats.
  if (settings.loop > 0 && settings.timeScale > 0) {
    period_ = std::max(stepsIn(settings.loop), 1L);
    const double life =
        std::clamp(settings.lifetime / settings.timeScale, stepSeconds, longestSeconds);
    const double loops = life / (static_cast<double>(period_) * stepSeconds);
    loopsPerLife_ = std::max(std::lround(loops), 1L);
    livesPerLoop_ = std::clamp(std::lround(1 / loops), 1L, period_);
    if (settings.bursts > 0) {
      bursts_ = std::max(settings.bursts * livesPerLoop_ / loopsPerLife_, 1L);
      burstShare_ = std::min(settings.burstLength / settings.timeScale / settings.loop *
                                 static_cast<double>(bursts_),
                             1.0);
    }
  }
}

double LoopSchedule::phaseOf(std::size_t group) const {
  const double turn = evenTurn(group);
  return (bursts_ > 0 ? 1 - inBursts(turn, bursts_, burstShare_) : turn) *
         static_cast<double>(period_);
}

float LoopSchedule::leadOf(std::size_t slot) const {
  const double phase = phaseOf(groupOf(slot));
  return static_cast<float>(phase - std::floor(phase));
}

LoopSchedule::Life LoopSchedule::lifeOf(std::size_t slot, long step) const {
  const std::int64_t group = static_cast<std::int64_t>(slot) / loopsPerLife_;
  const std::int64_t first = group * loopsPerLife_;
  const std::int64_t cycle = period_ * std::min<std::int64_t>(loopsPerLife_, slots_ - first);
  const auto phase = static_cast<std::int64_t>(phaseOf(static_cast<std::size_t>(group)));
  const std::int64_t since =
      (step + phase + (static_cast<std::int64_t>(slot) - first) * period_) % cycle;
  const std::int64_t lives = (since < 0 ? since + cycle : since) * livesPerLoop_; // Times `cycle`.
  return {static_cast<std::uint64_t>(lives / cycle * maxParticles + group),
          1 - static_cast<float>(lives % cycle) / static_cast<float>(cycle),
          lives % cycle < livesPerLoop_};
}

} // namespace curlscape
