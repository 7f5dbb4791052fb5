#pragma once

#include <span>

#include "curlscape/export/formats/vdb.h"
#include "curlscape/pipeline/smoke/puffs.h"

namespace curlscape {

/// A volume has at most this many blocks, which take 340 MB.
inline constexpr std::size_t maxSmokeBlocks = 32768;

struct VoxelRecipe {
  glm::dvec3 middle; ///< Of the cube that the volume may fill.
  double voxelSize;
  double temperature; ///< At a heat of 1.
  double flameWidth;  ///< A flame that is much thinner than this is cooler.
};

/// The size of voxel at which the puffs' whole bounding box would take half of maxSmokeBlocks.
double roomyVoxelSize(std::span<const Puff> puffs);

/// Density is the extinction for each unit of length. Throws InputError past maxSmokeBlocks.
SmokeVolume voxelize(std::span<const Puff> puffs, const VoxelRecipe& recipe,
                     const Progress& progress);

} // namespace curlscape
