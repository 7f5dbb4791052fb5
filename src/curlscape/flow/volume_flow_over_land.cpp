// How VolumeFlow moves its particles when the flow follows the land.

#include <algorithm>
#include <cmath>

#include "curlscape/flow/detail/terrain_flow.h"
#include "curlscape/flow/volume_flow.h"
#include "curlscape/noise/detail/require.h"

namespace curlscape {

using detail::Given;

// A particle is thrown straight through the world, and not along the levels.
glm::vec3 VolumeFlow::launchRate(const detail::TerrainBlock& block, std::size_t i, std::size_t slot,
                                 float age) const {
  if (!source_.launches()) {
    return glm::vec3(0);
  }
  const glm::vec3 v = source_.launchVelocity(loop_.groupOf(slot), age);
  const auto& [east, up, north] = block.levelGradient;
  return {v.x, east[i] * v.x + up[i] * v.y + north[i] * v.z, v.z};
}

// The two-step rule of Adams and Bashforth, which reads the field once a step.
void VolumeFlow::moveOverLand(std::size_t first, std::size_t count, float seconds) {
  constexpr std::uint32_t stepsPerBump = 8;
  Particles& p = particles_;
  const bool isExact = source_.launches() || !field_.settings().obstacles.empty();
  detail::TerrainBlock block;
  for (std::size_t i = 0; i < count; ++i) {
    const Track& track = tracks_[first + i];
    block.x[i] = p.x[first + i];
    block.level[i] = track.level;
    block.z[i] = p.z[first + i];
    block.bump[i] = track.steps % stepsPerBump == 0 ? NAN : track.bump;
  }
  detail::PointBlock v;
  midway_.locate(block, count, isExact ? Given::Level : Given::LevelAndBump);
  midway_.follow(block, {{v[0].data(), count}, {v[1].data(), count}, {v[2].data(), count}});
  for (std::size_t i = 0; i < count; ++i) {
    Track& track = tracks_[first + i];
    const glm::vec3 rate = glm::vec3(v[0][i], block.climb[i], v[2][i]) +
                           launchRate(block, i, first + i, p.age[first + i]);
    const glm::vec3 move = (track.steps > 0 ? 1.5F * rate - 0.5F * track.rate : rate) * seconds;
    const float level = block.level[i] + move.y;
    track = {level > 0 ? level : 0, block.bump[i], track.steps + 1, rate};
    p.x[first + i] += move.x;
    p.z[first + i] += move.z;
  }
}

// Unless there are obstacles, it must not change how the particles go on.
void VolumeFlow::placeOnLand(std::size_t first, std::size_t count, bool hasMoved) {
  Particles& p = particles_;
  detail::TerrainBlock block;
  for (std::size_t i = 0; i < count; ++i) {
    block.x[i] = p.x[first + i];
    block.level[i] = tracks_[first + i].level;
    block.z[i] = p.z[first + i];
  }
  field_.locate(block, count, Given::Level);
  if (const auto moved = leaveObstaclesOverLand(block, count); moved.any()) {
    field_.locate(block, count, Given::Y);
    for (std::size_t i = 0; i < count; ++i) {
      float& level = tracks_[first + i].level;
      level = moved[i] ? std::max(block.level[i], 0.0F) : level;
    }
  }
  std::copy_n(block.x.begin(), count, &p.x[first]);
  std::copy_n(block.y.begin(), count, &p.y[first]);
  std::copy_n(block.z.begin(), count, &p.z[first]);
  if (!hasMoved) {
    return field_.follow(block,
                         {{&p.vx[first], count}, {&p.vy[first], count}, {&p.vz[first], count}});
  }
  const auto& [east, up, north] = block.levelGradient;
  for (std::size_t i = 0; i < count; ++i) {
    const Track& track = tracks_[first + i];
    const glm::vec3 rate = track.steps > 0
                               ? track.rate - launchRate(block, i, first + i, p.age[first + i])
                               : glm::vec3(0);
    p.vx[first + i] = rate.x;
    p.vy[first + i] = (rate.y - east[i] * rate.x - north[i] * rate.z) / up[i];
    p.vz[first + i] = rate.z;
  }
}

std::bitset<VolumeFlow::runLength> VolumeFlow::leaveObstaclesOverLand(detail::TerrainBlock& block,
                                                                      std::size_t count) const {
  constexpr float clearance = 2e-5F;
  const std::vector<Obstacle>& obstacles = field_.settings().obstacles;
  std::bitset<runLength> moved;
  for (std::size_t i = 0; !obstacles.empty() && i < count; ++i) {
    const glm::vec3 inside(block.x[i], block.y[i], block.z[i]);
    glm::vec3 outside = outsideObstacles(obstacles, inside);
    if (outside == inside) {
      continue;
    }
    if (outside.y < field_.land()->groundAt(outside.x, outside.z) + clearance) {
      outside = outsideObstacles(obstacles, inside, {0, 1, 0});
    }
    block.x[i] = outside.x;
    block.y[i] = outside.y;
    block.z[i] = outside.z;
    moved.set(i);
  }
  return moved;
}

void VolumeFlow::traceBack(std::size_t first, std::size_t count, double seconds,
                           std::span<glm::vec3> path) const {
  const Particles& p = particles_;
  p.requireRun(first, count);
  if (count == 0) {
    return;
  }
  detail::require(!tracks_.empty() && count <= runLength && path.size() >= count,
                  "curlscape::VolumeFlow::traceBack takes a flow over land, at most 256 particles, "
                  "and a path with room for each");
  const std::size_t points = path.size() / count;
  detail::TerrainBlock block;
  detail::PointBlock v;
  std::array<glm::vec3, runLength> last;
  for (std::size_t i = 0, slot = first; i < count; ++i, ++slot) {
    path[i] = p.position(slot);
    block.x[i] = p.x[slot];
    block.level[i] = tracks_[slot].level;
    block.z[i] = p.z[slot];
  }
  field_.locate(block, count, Given::Level);
  for (std::size_t k = 1; k < points; ++k) {
    field_.follow(block, {{v[0].data(), count}, {v[1].data(), count}, {v[2].data(), count}});
    for (std::size_t i = 0; i < count; ++i) {
      // No trail reaches back past its particle's birth.
      const float age = p.age[first + i];
      const float dt = std::min(static_cast<float>(seconds), age) / static_cast<float>(points - 1);
      const glm::vec3 rate = glm::vec3(v[0][i], block.climb[i], v[2][i]) +
                             launchRate(block, i, first + i, age - static_cast<float>(k - 1) * dt);
      const glm::vec3 move = (k > 1 ? 1.5F * rate - 0.5F * last[i] : rate) * dt;
      last[i] = rate;
      block.x[i] -= move.x;
      block.level[i] = block.level[i] > move.y ? block.level[i] - move.y : 0;
      block.z[i] -= move.z;
    }
    field_.locate(block, count, Given::Level);
    for (std::size_t i = 0; i < count; ++i) {
      path[k * count + i] = {block.x[i], block.y[i], block.z[i]};
    }
  }
}

} // namespace curlscape
