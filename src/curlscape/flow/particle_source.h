#pragma once

#include <glm/mat3x3.hpp>

#include "curlscape/flow/settings.h"
#include "curlscape/flow/wind_terrain.h"
#include "curlscape/terrain/region.h"

namespace curlscape {

/// The land of a 3D flow.
struct FlowGround {
  SharedWindTerrain land{}; ///< Only `flow.terrain` needs it.
  Region focus{};           ///< What the ground emitter covers.

  bool operator==(const FlowGround&) const = default;
};

/// An emitter: where particles are born, and how they set off.
class ParticleSource {
public:
  ParticleSource(const FlowSettings& settings, const FlowGround& ground);

  /// Where a particle is born. Over land, y is its height above the ground. `random` is three
  /// numbers in 0..1, and `index` numbers the slots whose paths differ.
  [[nodiscard]] glm::vec3 birthplace(std::size_t index, const glm::vec3& random) const;

  /// How far out a particle is born, from 0 in the emitter's middle to 1 at its rim.
  [[nodiscard]] float rimShare(std::size_t index) const;
  /// A number in 0..1 for each index. Those below any limit are a fair sample.
  [[nodiscard]] static float lot(std::size_t index);

  [[nodiscard]] bool launches() const { return speed_ != 0; }
  /// What is left of a particle's speed at birth. It adds to the flow's velocity.
  [[nodiscard]] glm::vec3 launchVelocity(std::size_t index, float age) const;

  /// The ground that the ground emitter's particles are born over, in square world units.
  [[nodiscard]] double groundArea() const;

private:
  void findSites(const FlowSettings& settings, const WindTerrain& land);
  [[nodiscard]] glm::vec3 onGround(const glm::vec3& random) const;
  [[nodiscard]] glm::vec3 atVent(const glm::vec3& even) const;
  [[nodiscard]] glm::vec3 ringLaunch(const glm::vec3& even, float distance) const;

  Emitter shape_;
  glm::vec3 center_;
  glm::mat3 axes_; ///< Along a line, along the direction, and across both.
  float radius_, thickness_;
  float speed_, drag_;

  int vents_;
  float ventWidth_;
  static constexpr int siteCells = 160;
  glm::vec2 corner_{0}, sides_{0};   ///< Of the ground that emits.
  std::vector<std::uint16_t> sites_; ///< Its cells at the right heights, unless all are.
};

} // namespace curlscape
