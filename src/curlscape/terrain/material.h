#pragma once

#include <cstdint>
#include <string>

#include "curlscape/noise/noise.h"
#include "curlscape/terrain/ramp.h"

namespace curlscape {

inline constexpr std::size_t maxMaterials = 8;
inline constexpr Interval materialMetresLimit{-20000, 30000};
/// The wetness that the deepest hollows have without rivers.
inline constexpr float wettestHollow = 0.4F;

/// The fine shape of a material, which only the landscape view shows.
enum class MaterialRelief : std::uint8_t { None, Rough, Beds, Trees, Drifts };

/// A kind of ground, painted over the ramp and the materials before it. It lies where every range
/// holds, and a range's end that is at its limit is open. docs/landscape.md explains each key.
struct Material {
  std::string name{};
  bool enabled = true;
  Color color = rgb(0x8c8478);
  Color secondColor = rgb(0x5e5850);
  double mottle = 0; ///< How much of the second colour shows.
  double opacity = 1;

  double minHeight = 0; ///< 0 is the lowest ground on the square, and 1 the highest.
  double maxHeight = 1;
  double minSlope = 0; ///< Degrees.
  double maxSlope = 90;
  double minHollowness = -1; ///< -1 on a crest, and 1 in a gully.
  double maxHollowness = 1;
  double minWetness = 0;
  double maxWetness = 1;
  double facing = 0; ///< Degrees clockwise from north.
  double facingWidth = 360;

  double hollowBias = 0; ///< How far it spreads past its ranges in hollows, and shrinks on crests.
  double facingBias = 0; ///< The same, on slopes that look toward `facing` and away from it.
  double softness = 0.1;
  double ragged = 0.5;

  MaterialRelief relief = MaterialRelief::None;
  double reliefSize = 0.002; ///< In world units.
  double reliefStrength = 0.5;
  double fold = 0.5; ///< How much beds are bent from the level.

  /// Heights in metres, which limit it as well as `minHeight` and `maxHeight`.
  double minMetres = materialMetresLimit.min;
  double maxMetres = materialMetresLimit.max;

  /// On a sphere these take the place of `facing`. They are degrees from the equator, either way.
  double minLatitude = 0;
  double maxLatitude = 90;
  double latitudeBias = 0; ///< How far it spreads toward the poles, and shrinks at the equator.

  bool operator==(const Material&) const = default;
};

} // namespace curlscape
