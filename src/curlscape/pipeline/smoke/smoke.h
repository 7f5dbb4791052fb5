#pragma once

#include <array>

#include "curlscape/pipeline/smoke/density_grid.h"
#include "curlscape/pipeline/smoke/terrain_shadow.h"

namespace curlscape {

/// The 3D flow as lit smoke or fire, at one moment. It reuses its memory.
class Smoke {
public:
  /// It is left empty unless the simulation shows smoke or fire.
  void update(const Simulation& simulation);

  [[nodiscard]] std::span<const Puff> puffs() const { return puffs_; }

  /// The share of the sun's light that the smoke takes from a point of the land.
  [[nodiscard]] float shadowAt(const glm::vec3& point) const;

private:
  void addFirelight();

  std::vector<Puff> puffs_;
  DensityGrid grid_;
  TerrainShadow mountains_;
  glm::vec3 toSun_{0, 1, 0};
  bool castsShadows_ = false;
  std::array<DensityGrid::Values, 4> depths_; ///< Toward the sun, and three parts of the sky.
};

/// The light of a flame at a share of its full heat, in linear RGB. Its red is 1.
glm::vec3 flameColor(double temperature, float heat);

} // namespace curlscape
