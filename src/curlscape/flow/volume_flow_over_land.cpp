// How VolumeFlow moves its particles when the flow follows the land.

#include <algorithm>
#include <utility>

#include "curlscape/flow/detail/terrain_flow.h"
#include "curlscape/flow/volume_flow.h"
#include "curlscape/noise/detail/require.h"

namespace curlscape {

void VolumeFlow::moveOverLand(std::size_t first, std::size_t count, float seconds) {
  for (std::size_t slot = first; slot < first + count; ++slot) {
    Track& track = tracks_[slot];
    particles_.x[slot] += track.stride.x * seconds;
    particles_.z[slot] += track.stride.z * seconds;
    const float level = track.level + track.stride.y * seconds;
    track.level = level > 0 ? level : 0;
  }
}

// The terrain is the costly part, and the two-step Adams-Bashforth rule reads it only once a step.
void VolumeFlow::settleOverLand(std::size_t first, std::size_t count, bool hasMoved) {
  Particles& p = particles_;
  detail::TerrainBlock block;
  for (std::size_t i = 0; i < count; ++i) {
    block.x[i] = p.x[first + i];
    block.level[i] = tracks_[first + i].level;
    block.z[i] = p.z[first + i];
  }
  detail::PointBlock v;
  const Vectors velocities{{v[0].data(), count}, {v[1].data(), count}, {v[2].data(), count}};
  field_.follow(block, count, VelocityField::Given::Level, velocities);
  if (leaveObstaclesOverLand(block, count)) {
    field_.follow(block, count, VelocityField::Given::Y, velocities);
  }
  for (std::size_t i = 0, slot = first; i < count; ++i, ++slot) {
    Track& track = tracks_[slot];
    const glm::vec3 rate(v[0][i], block.climb[i], v[2][i]);
    const glm::vec3 last =
        hasMoved && track.level >= 0 ? glm::vec3(p.vx[slot], track.climb, p.vz[slot]) : rate;
    track = {std::max(block.level[i], 0.0F), rate.y, 1.5F * rate - 0.5F * last};
    p.x[slot] = block.x[i];
    p.y[slot] = block.y[i];
    p.z[slot] = block.z[i];
    p.vx[slot] = v[0][i];
    p.vy[slot] = v[1][i];
    p.vz[slot] = v[2][i];
  }
}

bool VolumeFlow::leaveObstaclesOverLand(detail::TerrainBlock& block, std::size_t count) const {
  constexpr float clearance = 2e-5F;
  const std::vector<Obstacle>& obstacles = field_.settings().obstacles;
  bool hasMoved = false;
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
    hasMoved = true;
  }
  return hasMoved;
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
    last[i] = {p.vx[slot], tracks_[slot].climb, p.vz[slot]};
    v[0][i] = last[i].x;
    block.climb[i] = last[i].y;
    v[2][i] = last[i].z;
  }
  for (std::size_t k = 1; k < points; ++k) {
    for (std::size_t i = 0; i < count; ++i) {
      // No trail reaches back past its particle's birth.
      const float age = p.age[first + i];
      const float dt = std::min(static_cast<float>(seconds), age) / static_cast<float>(points - 1);
      const glm::vec3 rate(v[0][i], block.climb[i], v[2][i]);
      glm::vec3 move = (1.5F * rate - 0.5F * std::exchange(last[i], rate)) * dt;
      if (source_.launches()) {
        const float then = age - (static_cast<float>(k) - 0.5F) * dt;
        move += source_.launchVelocity(loop_.groupOf(first + i), then) * dt;
      }
      block.x[i] -= move.x;
      block.level[i] = block.level[i] > move.y ? block.level[i] - move.y : 0;
      block.z[i] -= move.z;
    }
    field_.follow(block, count, VelocityField::Given::Level,
                  {{v[0].data(), count}, {v[1].data(), count}, {v[2].data(), count}});
    for (std::size_t i = 0; i < count; ++i) {
      path[k * count + i] = {block.x[i], block.y[i], block.z[i]};
    }
  }
}

} // namespace curlscape
