#pragma once

#include <array>
#include <cstdint>
#include <memory>
#include <optional>

#include <glm/vec2.hpp>

#include "curlscape/noise/noise.h"
#include "curlscape/terrain/rivers.h"
#include "curlscape/terrain/settings.h"

namespace curlscape::detail {

/// A turned lattice of stripes: cell coordinates are `turn`·(x + iz) + rest + whole, in complex
/// numbers.
struct GullyOctave {
  glm::dvec2 turn{1, 0};
  float depth = 0;     ///< In levels.
  float steepness = 0; ///< In units of the terrain's typical slope.
  std::uint32_t seed = 0;
  std::array<float, 2> rest{};
  std::array<std::uint32_t, 2> whole{};
};

using OctaveShares = std::array<float, maxOctaves>;

/// How the octaves of a noise add up to a level, and to the slope that steers gullies.
struct Steering {
  float slopeDamping = 0;
  OctaveShares shares{};
};

struct LayerStack;

struct Erosion {
  Steering steering;
  float island = 0;
  glm::dvec2 shift{0}; ///< Moves the island, the layers and the rivers.
  std::shared_ptr<const LayerStack> layers;
  SharedRivers rivers;
  double riverRuggedness = 0; ///< The typical slope among the valleys, in units of the noise's.
  bool seamless = false;
  /// On a survey with a sea: the levels over which erosion sets in, so that the coast stays where
  /// it was surveyed.
  std::optional<Interval> coast{};

  int gullyOctaves = 0;
  std::array<GullyOctave, maxGullyOctaves> gullies;
  glm::dvec2 gullyOrigin{0};

  /// One over the terrain's typical slope, in levels.
  float slopeUnit = 1;
  /// The mean of the octaves that a filter took out, so that the land does not sink.
  float lostMean = 0;

  [[nodiscard]] bool active() const {
    return steering.slopeDamping > 0 || island > 0 || gullyOctaves > 0 || rivers;
  }
};

/// The stripes' phase, in radians for each cell. A whole stripe a cell would favour the axes.
inline constexpr double gullyWave = 3.77;

/// The most that a step along the ground is lengthened in noise space.
double groundStretch(const Plan& plan);

/// Cells of the first octave in one world unit.
double hillsOf(const Noise& noise);

/// How much each octave steers gullies that lie `gullyScale` cells of the first octave apart. Fine
/// ones would only jitter them.
OctaveShares steeringShares(const Noise& noise, double gullyScale);

/// The mean of what a filter took out of a noise.
float meanLost(const Noise& whole, const Noise& filtered);

/// Noise::range() as levels.
Interval levelRange(const Noise& noise);

Erosion planErosion(const Noise& noise, const SurfaceSettings& surface);
void shiftErosion(Erosion& erosion, const glm::dvec2& by);

/// Fades out the gullies that samples `spacing` apart cannot show.
void filterGullies(Erosion& erosion, double spacing);

/// The most that gullies can add to a level, or take from it.
double deepestGully(const Erosion& erosion);

/// The level and its two slopes at points (x, z), given and returned as the axes x and y.
void erode(const Plan& plan, const Erosion& erosion, const Points& points, const Samples& out);

inline constexpr std::size_t mostPatchRows = 16;

/// The same for a grid of 1 to `mostPatchRows` rows, which lie `stride` apart in `out`.
void erodePatch(const Plan& plan, const Erosion& erosion, const Grid& patch, const Samples& out,
                std::size_t stride);

} // namespace curlscape::detail
