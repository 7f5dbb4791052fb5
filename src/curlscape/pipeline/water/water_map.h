#pragma once

#include <cstdint>
#include <vector>

#include "curlscape/water/water_sampler.h"

namespace curlscape {

/// The mesh's lakes and streams, on grids over the square with its edges, south row first.
struct WaterMap {
  SharedRivers rivers;
  int streamSide = 0;
  std::vector<std::uint8_t> streams; ///< How much of each texel they cover.
  int lakeSide = 1;
  std::vector<float> lakes = {noWater}; ///< The height of the lake, or else of the sea.

  [[nodiscard]] float lakeAt(float x, float z) const;
};

/// The terrain must have rivers.
WaterMap mapWater(const Scene& scene, const HeightField& terrain, const Progress& progress = {});

} // namespace curlscape
