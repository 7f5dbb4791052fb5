#pragma once

#include <vector>

#include <glm/vec2.hpp>

#include "curlscape/pipeline/water/water_map.h"
#include "curlscape/terrain/mesh.h"

namespace curlscape {

/// The mesh's shadows and ambient occlusion, as horizons on a grid over the square with its edges.
struct LightMap {
  int size = 0;
  std::vector<float> heights; ///< Of the mesh, or of the water above it.
  /// x is the sine of the horizon's elevation toward the sun. y is the mean of that sine all round:
  /// 0 on a plane, above 0 in a valley and below on a ridge.
  std::vector<glm::vec2> horizons;
};

/// With every horizon level. `waterLevel` may be minus infinity.
LightMap traceHeights(const Mesh& mesh, float waterLevel, const WaterMap* lakes = nullptr);

void traceSunHorizons(LightMap& map, double azimuthDegrees, const Progress& progress = {});
void traceMeanHorizons(LightMap& map, const Progress& progress = {});

} // namespace curlscape
