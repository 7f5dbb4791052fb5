#pragma once

#include "curlscape/flow/loop.h"
#include "curlscape/flow/particles.h"
#include "curlscape/flow/velocity_field.h"
#include "curlscape/noise/progress.h"

namespace curlscape {

/// Particles carried by the 3D flow. The same settings and number of steps always give the same
/// particles, on any number of threads. No particle is ever inside an obstacle.
class VolumeFlow {
public:
  explicit VolumeFlow(const FlowSettings& settings);

  /// Takes new settings. Living particles stay where they are, and the morph goes on unbroken.
  /// Throws std::invalid_argument for a negative count or time scale, or a lifetime that is not
  /// positive. If it throws, nothing has changed.
  void configure(const FlowSettings& settings);

  /// Advances by `stepSeconds` times the time scale, by the midpoint rule, without allocating.
  /// Each particle is left with its velocity over the step; field() has the one at its end.
  void step();
  /// A looping flow repeats once every particle has been born again. This runs it for that long,
  /// and leaves its time as it was. It does nothing to any other flow.
  void settleIntoLoop(const Progress& progress = {});

  [[nodiscard]] const Particles& particles() const { return particles_; }
  [[nodiscard]] const VelocityField& field() const { return field_; }
  [[nodiscard]] double morph() const { return morph_; }

private:
  void place(std::size_t slot);
  void keepOutside(std::size_t first, std::size_t count);
  void stepRun(std::size_t first, std::size_t count, double seconds);
  void renewOnSchedule(std::size_t first, std::size_t count);

  VelocityField field_;
  VelocityField midway_; ///< The field half a step earlier.
  Particles particles_;
  double morph_ = 0;
  LoopSchedule loop_;
  long steps_ = 0;
};

/// The point itself, or a near one outside every obstacle.
glm::vec3 outsideObstacles(std::span<const Obstacle> obstacles, const glm::vec3& point);

} // namespace curlscape
