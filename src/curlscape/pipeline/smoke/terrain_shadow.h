#pragma once

#include "curlscape/flow/wind_terrain.h"

namespace curlscape {

/// The shadows that mountains cast into the air, from the wind's coarse grid.
class TerrainShadow {
public:
  /// `land` may be null, and then all is lit. It does nothing if neither has changed.
  void update(const SharedWindTerrain& land, const glm::vec3& toSun);

  /// From 0 in shadow to 1.
  [[nodiscard]] float sunAt(const glm::vec3& point) const;

private:
  SharedWindTerrain land_;
  glm::vec3 toSun_{0};
  WindTerrain::Grid tops_; ///< The height from which the sun shows.
  float softness_ = 1;
};

} // namespace curlscape
