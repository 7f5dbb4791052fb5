#pragma once

#include "curlscape/flow/detail/potential.h"
#include "curlscape/flow/detail/terrain_wind.h"

namespace curlscape::detail {

/// Points in the air over the land. A point's level is its height in the space where the ground is
/// flat: 0 on the ground, and rising with y. docs/wind.md has the formulas.
struct TerrainBlock {
  Plane x, y, z;
  Plane level;
  glm::dvec3 origin; ///< Of x and z, in the world.

  Plane ground;
  Plane bump; ///< The ground's height above the blurred mountains.
  std::array<Plane, 2> slope;
  /// Each of the wind's splines, and its slopes along x and z.
  std::array<std::array<Plane, 3>, TerrainWind::ChannelCount> splines;
  std::array<Plane, 3> levelGradient;
  Plane climb; ///< How fast the flow changes the level.
};

/// What says how high the points are.
enum class Given : std::uint8_t {
  Y,
  Level, ///< A negative one stands for that height above the ground, and is put right.
  /// The same, but where a bump is a number, it takes the place of the ground. The climb and the
  /// level velocity are then nearly right, and y and the upward velocity are not.
  LevelAndBump
};

/// From x, z, the ground and its slope, finds the level of each y, or the y of each level.
void bendSpace(const TerrainWind& wind, TerrainBlock& block, std::size_t count, Given given);

/// `potential` is the noise at (x, level, z), with its values. It fills in the climb too.
void velocityOverTerrain(const FlowSettings& settings, const TerrainWind& wind,
                         const PotentialBlock& potential, TerrainBlock& block,
                         const Vectors& velocities);

} // namespace curlscape::detail
