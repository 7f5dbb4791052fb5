#pragma once

#include <algorithm>
#include <vector>

#include "curlscape/pipeline/simulation.h"

namespace curlscape {

/// One particle as a soft ball of smoke.
struct Puff {
  glm::vec3 position{0};
  float radius = 0; ///< Where its density reaches 0.
  glm::vec3 velocity{0};
  float extinction = 0; ///< The area that it blocks, in square world units.
  Color color;
  std::uint8_t lot = 0; ///< Where only some can be drawn, those with the lowest are.
  float heat = 0;       ///< From 1 in the heart of a fire, down to 0.
  float emission = 0;   ///< The area that glows.

  /// The shares of the sun's and the sky's light that reach it, and the fire's light on it.
  float sun = 1, sky = 1, firelight = 0;
};

/// Past this many particles, a fair sample stands for them all.
inline constexpr std::size_t maxPuffs = 2'000'000;

/// The simulation's 3D flow as smoke or fire, not yet lit. Its mass does not depend on the number
/// of particles. Those that cannot be seen have no extinction and no emission.
void makePuffs(const Simulation& simulation, std::vector<Puff>& puffs);

/// How many puffs one stands for, if only about that share of them is used. Those near the limit
/// fade, so that none pops in or out.
inline float weightByLot(std::uint8_t lot, float share) {
  constexpr float leastShare = 1.0F / 64;
  share = std::clamp(share, leastShare, 2.0F);
  const float drawn = (static_cast<float>(lot) + 0.5F) / 256;
  return std::clamp(2.5F - 2 * drawn / share, 0.0F, 1.0F) / std::min(share, 1.0F);
}

/// A flame cools to half of its temperature before it goes dark.
inline double flameKelvin(double temperature, double heat) { return temperature * (1 + heat) / 2; }

/// A guess from the settings at the size of the smoke, which holds still while the smoke moves.
struct SmokeSize {
  double length, width;
};
SmokeSize smokeSizeOf(const VolumeFlow& flow);

} // namespace curlscape
