#pragma once

#include <array>
#include <bitset>
#include <deque>

#include <glm/vec3.hpp>

#include "curlscape/io/files.h"
#include "curlscape/noise/progress.h"

namespace curlscape {

/// Smoke in blocks of 8³ voxels, within a cube of 4096³.
struct SmokeVolume {
  static constexpr int blockSide = 8;
  static constexpr int blockVoxels = blockSide * blockSide * blockSide;
  static constexpr int side = 4096;

  /// Its voxels are stored with z fastest, and x slowest.
  struct Block {
    glm::ivec3 corner{0};
    std::bitset<blockVoxels> isActive;
    std::array<float, blockVoxels> density{}, temperature{};
    std::array<glm::vec3, blockVoxels> velocity{};
  };

  glm::dvec3 origin{0}; ///< The middle of voxel (0, 0, 0).
  double voxelSize = 1;
  std::deque<Block> blocks;
};

/// OpenVDB, with the grids density, temperature and velocity.
void writeVdb(const SmokeVolume& volume, Sink& file, Progress& progress);

} // namespace curlscape
