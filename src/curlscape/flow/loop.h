#pragma once

#include <cstdint>
#include <glm/vec3.hpp>

#include "curlscape/flow/settings.h"

namespace curlscape {

/// Where a noise has moved to after morphing by `distance`: straight along z, or, if `lap` is not
/// 0, round a circle of that length that sets off along z. Moving a potential adds no divergence.
glm::dvec3 morphOffset(double distance, double lap);

/// How far a flow has morphed after some seconds, less any whole loops.
double morphAfter(const FlowSettings& settings, double seconds);

/// When the particles of a looping flow are born. Lives that are shorter than the loop divide it
/// evenly. Longer ones last a whole number of loops, and that many neighbouring slots follow one
/// path, a loop apart, so that each takes the place of the next.
class LoopSchedule {
public:
  explicit LoopSchedule(const FlowSettings& settings);

  /// Steps in one loop, or 0 if the flow has none.
  [[nodiscard]] long period() const { return period_; }
  /// No life takes more steps.
  [[nodiscard]] long longestLife() const {
    return (period_ * loopsPerLife_ - 1) / livesPerLoop_ + 1;
  }

  struct Life {
    std::uint64_t path; ///< Lives with the same one are born in the same place.
    float remaining;    ///< As Particles::remaining.
    bool isNewborn;
  };
  /// The slots that follow one path share this.
  [[nodiscard]] std::size_t groupOf(std::size_t slot) const {
    return loopsPerLife_ == 1 ? slot : slot / loopsPerLife_;
  }
  /// How long before its step a slot's birth was due, as a share of a step.
  [[nodiscard]] float leadOf(std::size_t slot) const;
  /// The flow must loop, and have that slot. `step` may be negative.
  [[nodiscard]] Life lifeOf(std::size_t slot, long step) const;

private:
  /// How far a group is through the loop at step 0, in steps.
  [[nodiscard]] double phaseOf(std::size_t group) const;

  long period_ = 0;
  long loopsPerLife_ = 1;
  long livesPerLoop_ = 1;
  long slots_;
  long bursts_ = 0;       ///< In one loop.
  double burstShare_ = 0; ///< Of the time from one to the next.
};

} // namespace curlscape
