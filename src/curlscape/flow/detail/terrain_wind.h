#pragma once

#include <glm/vec2.hpp>

#include "curlscape/flow/settings.h"
#include "curlscape/flow/wind_terrain.h"

namespace curlscape::detail {

/// What one wind makes of one land, for the kernels of terrain_flow.h.
struct TerrainWind {
  TerrainWind(const FlowSettings& settings, const WindTerrain& land);

  /// The nodes of a quadratic B-spline, on the land's grid.
  enum Channel : std::uint8_t {
    Mountain,  ///< Its height above `base`.
    Detour,    ///< What channelling adds to the stream function.
    Roughness, ///< The factor on the noise: above 1 in the lee, and below it to windward.
    ChannelCount
  };
  struct alignas(16) Node : std::array<float, 4> {};
  std::vector<Node> nodes;

  float sea;
  float base;
  float mountainDepth; ///< The heights over which the air forgets the mountains,
  float bumpDepth;     ///< the smaller bumps,
  float lid;           ///< and the channels and the lee.
  float noiseDepth;    ///< Within this of the ground, the noise turns along it.

  /// The rising air above the emitter.
  struct Updraft {
    glm::vec2 foot;
    glm::vec2 lean; ///< Its drift for each unit of height.
    float speed, radius;
  } updraft;

  /// For each obstacle, the stream function about it. Left in, it would spin the air round it.
  std::vector<float> gauges;
};

} // namespace curlscape::detail
