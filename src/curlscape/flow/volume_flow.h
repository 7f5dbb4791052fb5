#pragma once

#include <bitset>

#include "curlscape/flow/loop.h"
#include "curlscape/flow/obstacles.h"
#include "curlscape/flow/particle_source.h"
#include "curlscape/flow/particles.h"
#include "curlscape/flow/velocity_field.h"
#include "curlscape/noise/progress.h"

namespace curlscape {

/// Particles carried by the 3D flow. The same settings and number of steps always give the same
/// particles, on any number of threads. No particle is ever inside an obstacle, or under the
/// ground.
class VolumeFlow {
public:
  explicit VolumeFlow(const FlowSettings& settings) : VolumeFlow(settings, {}) {}
  VolumeFlow(const FlowSettings& settings, const FlowGround& ground);

  /// Takes new settings. Living particles stay where they are, or ride on the changed land, and the
  /// morph goes on unbroken. They begin again if `terrain` or the bursts change. Throws
  /// std::invalid_argument if VelocityField would, or for a negative count or time scale, or a
  /// lifetime that is not positive. If it throws, nothing has changed.
  void configure(const FlowSettings& settings) { configure(settings, ground_); }
  void configure(const FlowSettings& settings, const FlowGround& ground);

  /// Advances by `stepSeconds` times the time scale, to second order, without allocating. Each
  /// particle is left with its velocity over the step; field() has the one at its end.
  void step() { advance(1); }
  /// The same as so many steps. Over land it is much quicker, because a particle's y takes a
  /// reading of the terrain, and only the last is needed.
  void advance(long steps);
  /// A looping flow repeats once every particle has been born again. This runs it for that long,
  /// and leaves its time as it was. It does nothing to any other flow.
  void settleIntoLoop(const Progress& progress = {});

  /// As SurfaceFlow::traceBack(), for a flow over land and at most `runLength` particles.
  void traceBack(std::size_t first, std::size_t count, double seconds,
                 std::span<glm::vec3> path) const;
  static constexpr std::size_t runLength = 256;

  /// What is left of a particle's speed at birth. The particles' own velocities leave it out.
  [[nodiscard]] glm::vec3 launchVelocity(std::size_t slot) const;
  /// Particles are born at steps. This is how many seconds sooner a slot's was due.
  [[nodiscard]] float leadOf(std::size_t slot) const;
  /// As ParticleSource::rimShare() and lot().
  [[nodiscard]] float rimShareOf(std::size_t slot) const {
    return source_.rimShare(loop_.groupOf(slot));
  }
  [[nodiscard]] float lotOf(std::size_t slot) const {
    return ParticleSource::lot(loop_.groupOf(slot));
  }

  [[nodiscard]] const Particles& particles() const { return particles_; }
  /// A copy of them with their whole velocities at this moment, and not those over the last step.
  [[nodiscard]] Particles withPresentVelocities() const;
  [[nodiscard]] const VelocityField& field() const { return field_; }
  [[nodiscard]] const FlowGround& ground() const { return ground_; }
  [[nodiscard]] const ParticleSource& source() const { return source_; }
  [[nodiscard]] double morph() const { return morph_; }

private:
  /// Over land, particles move in the space where the ground is flat, so they cannot cross it.
  struct Track {
    float level = 0; ///< As in detail::TerrainBlock. A newborn's is negative.
    /// It sways the speed only a little, so it is read from the terrain now and then.
    float bump = 0;
    std::uint32_t steps = 0; ///< That the particle has lived.
    glm::vec3 rate{0};       ///< Of x, the level and z, at the last step.
  };

  void stepOnce();
  void place(std::size_t slot);
  void keepOutside(std::size_t first, std::size_t count);
  void moveInOpenAir(std::size_t first, std::size_t count, float seconds);
  void moveOverLand(std::size_t first, std::size_t count, float seconds);
  void placeOnLand(std::size_t first, std::size_t count, bool hasMoved);
  std::bitset<runLength> leaveObstaclesOverLand(detail::TerrainBlock& block,
                                                std::size_t count) const;
  [[nodiscard]] glm::vec3 launchRate(const detail::TerrainBlock& block, std::size_t i,
                                     std::size_t slot, float age) const;
  void renewSpent(std::size_t first, std::size_t count);
  void renewOnSchedule(std::size_t first, std::size_t count);

  FlowGround ground_;
  VelocityField field_;
  VelocityField midway_; ///< The field half a step earlier, or over land a whole one.
  ParticleSource source_;
  Particles particles_;
  std::vector<Track> tracks_; ///< Empty in open air.
  double morph_ = 0;
  LoopSchedule loop_;
  long steps_ = 0;
};

} // namespace curlscape
