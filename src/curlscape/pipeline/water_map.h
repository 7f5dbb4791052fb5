#pragma once

#include <cstdint>
#include <vector>

#include "curlscape/terrain/height_field.h"

namespace curlscape {

/// The water of a terrain's rivers, on grids over the square with its edges, south row first.
struct WaterMap {
  static constexpr float noLake = -1e5F;

  int streamSide = 0;
  std::vector<std::uint8_t> streams; ///< How much of each texel they cover.
  int lakeSide = 1;
  std::vector<float> lakes = {noLake}; ///< The height of the water.

  [[nodiscard]] float lakeAt(float x, float z) const;
};

/// The terrain must have rivers. `resolution` is that of its mesh.
WaterMap mapWater(const HeightField& terrain, int resolution, const Progress& progress = {});

} // namespace curlscape
