#include "curlscape/export/smoke/voxels.h"

#include <algorithm>
#include <numbers>
#include <unordered_map>

#include <fmt/format.h>
#include <glm/geometric.hpp>

#include "curlscape/io/error.h"
#include "curlscape/noise/parallel.h"

namespace curlscape {
namespace {

constexpr int blockSide = SmokeVolume::blockSide;

/// A puff in voxels. Its weight is (1 - r²/radius²)².
struct Ball {
  glm::vec3 center;
  float radius;

  Ball(const Puff& puff, const SmokeVolume& volume)
      : center((glm::dvec3(puff.position) - volume.origin) / volume.voxelSize),
        radius(std::hypot(static_cast<float>(puff.radius / volume.voxelSize), leastRadius)) {}

  [[nodiscard]] bool fits() const {
    return all(lessThan(glm::abs(center - SmokeVolume::side / 2.0F),
                        glm::vec3(SmokeVolume::side / 2.0F - 1 - radius)));
  }
  [[nodiscard]] double blocksMet() const { return std::pow(2 * radius / blockSide + 1, 3); }
  [[nodiscard]] float volume() const {
    return 32 * std::numbers::pi_v<float> / 105 * radius * radius * radius;
  }

  static constexpr float leastRadius = 1.5F; // Any less, and its mass would depend on its place.
};

/// How many puffs each stands for. Large ones are thinned out until the lists of the blocks fit.
std::vector<float> weightsOf(std::span<const Puff> puffs, const SmokeVolume& volume) {
  constexpr double mostListed = 12e6;
  std::vector<float> weights(puffs.size());
  double largest = 1e4;
  for (double listed = HUGE_VAL; listed > mostListed && largest > 1; largest *= 0.6) {
    listed = 0;
    for (std::size_t i = 0; i < puffs.size(); ++i) {
      const Ball ball(puffs[i], volume);
      const bool counts = puffs[i].extinction + puffs[i].emission > 0 && ball.fits();
      weights[i] =
          counts ? weightByLot(puffs[i].lot, static_cast<float>(largest / ball.blocksMet())) : 0;
      listed += weights[i] > 0 ? ball.blocksMet() : 0;
    }
  }
  return weights;
}

/// Adds the blocks that the puffs meet to the volume, and returns the puffs of each.
std::vector<std::vector<std::uint32_t>> listPuffs(std::span<const Puff> puffs,
                                                  std::span<const float> weights,
                                                  SmokeVolume& volume, const Progress& progress) {
  constexpr int blocksASide = SmokeVolume::side / blockSide;
  constexpr std::size_t mostListed = 24'000'000;
  std::unordered_map<int, std::size_t> places;
  std::vector<std::vector<std::uint32_t>> lists;
  std::vector<glm::ivec3> corners;
  std::size_t listed = 0;
  for (std::uint32_t index = 0; index < puffs.size(); ++index) {
    progress.check();
    const Ball ball(puffs[index], volume);
    const glm::ivec3 low =
        weights[index] > 0 ? glm::ceil(ball.center - ball.radius) : glm::vec3(blockSide);
    const glm::ivec3 high = weights[index] > 0 ? ball.center + ball.radius : glm::vec3(0);
    for (int x = low.x / blockSide; x <= high.x / blockSide; ++x) {
      for (int y = low.y / blockSide; y <= high.y / blockSide; ++y) {
        for (int z = low.z / blockSide; z <= high.z / blockSide; ++z) {
          const auto [place, isNew] =
              places.try_emplace((x * blocksASide + y) * blocksASide + z, lists.size());
          if (isNew) {
            lists.emplace_back();
            corners.push_back(glm::ivec3(x, y, z) * blockSide);
          }
          if (lists.size() > maxSmokeBlocks || ++listed > mostListed) {
            throw InputError(
                fmt::format("the smoke needs more than the limit of {} million voxels, "
                            "or its puffs span too many. Lower --size.",
                            maxSmokeBlocks * SmokeVolume::blockVoxels / 1'000'000));
          }
          lists[place->second].push_back(index);
        }
      }
    }
  }
  for (const glm::ivec3& corner : corners) {
    volume.blocks.emplace_back().corner = corner;
  }
  return lists;
}

/// For each voxel of a block: extinction, mass, and the mass times heat and each axis of velocity.
using VoxelSums = std::array<std::array<float, SmokeVolume::blockVoxels>, 6>;

void addBall(const Ball& ball, const glm::ivec3& corner, const std::array<float, 6>& amounts,
             VoxelSums& sums) {
  const glm::vec3 from = (glm::vec3(corner) - ball.center) / ball.radius;
  const float step = 1 / ball.radius;
  for (int x = 0, row = 0; x < blockSide; ++x) {
    for (int y = 0; y < blockSide; ++y, row += blockSide) {
      const glm::vec2 across = glm::vec2(from) + glm::vec2(x, y) * step;
      const float left = 1 - glm::dot(across, across);
      if (left <= 0) {
        continue;
      }
      std::array<float, blockSide> weights;
      for (int z = 0; z < blockSide; ++z) {
        const float along = from.z + static_cast<float>(z) * step;
        const float inside = std::max(left - along * along, 0.0F);
        weights[z] = inside * inside;
      }
      for (std::size_t sum = 0; sum < sums.size(); ++sum) {
        for (int z = 0; z < blockSide; ++z) {
          sums[sum][row + z] += weights[z] * amounts[sum];
        }
      }
    }
  }
}

void finishBlock(const VoxelSums& sums, const VoxelRecipe& recipe, SmokeVolume::Block& block) {
  for (std::size_t voxel = 0; voxel < SmokeVolume::blockVoxels; ++voxel) {
    if (const float mass = sums[1][voxel]; mass > 1e-20F) {
      const double heat = -sums[2][voxel] / mass * std::expm1(-mass * recipe.flameWidth);
      block.isActive.set(voxel);
      block.density[voxel] = sums[0][voxel];
      block.temperature[voxel] =
          static_cast<float>(flameKelvin(recipe.temperature, heat) * std::min(8 * heat, 1.0));
      block.velocity[voxel] = glm::vec3(sums[3][voxel], sums[4][voxel], sums[5][voxel]) / mass;
    }
  }
}

} // namespace

double roomyVoxelSize(std::span<const Puff> puffs) {
  glm::vec3 low(HUGE_VALF), high(-HUGE_VALF);
  for (const Puff& puff : puffs) {
    if (puff.extinction + puff.emission > 0) {
      low = glm::min(low, puff.position - puff.radius);
      high = glm::max(high, puff.position + puff.radius);
    }
  }
  const glm::dvec3 sides = glm::max(high - low, 0.0F);
  return std::cbrt(2 * sides.x * sides.y * sides.z / maxSmokeBlocks) / blockSide;
}

SmokeVolume voxelize(std::span<const Puff> puffs, const VoxelRecipe& recipe,
                     const Progress& progress) {
  SmokeVolume volume{
      recipe.middle - recipe.voxelSize * SmokeVolume::side / 2, recipe.voxelSize, {}};
  const std::vector<float> weights = weightsOf(puffs, volume);
  const auto lists = listPuffs(puffs, weights, volume, progress);
  const double perVoxel = 1 / std::pow(recipe.voxelSize, 3);
  parallelFor(lists.size(), 1, [&](std::size_t block, std::size_t /*count*/) {
    progress.check();
    VoxelSums sums{};
    for (const std::uint32_t index : lists[block]) {
      const Puff& puff = puffs[index];
      const Ball ball(puff, volume);
      const auto peak = static_cast<float>(weights[index] * perVoxel / ball.volume());
      const float mass = peak * (puff.extinction + puff.emission);
      const glm::vec3 momentum = mass * puff.velocity;
      addBall(ball, volume.blocks[block].corner,
              {peak * puff.extinction, mass, mass * puff.heat, momentum.x, momentum.y, momentum.z},
              sums);
    }
    finishBlock(sums, recipe, volume.blocks[block]);
  });
  return volume;
}

} // namespace curlscape
