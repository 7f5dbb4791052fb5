#include "curlscape/flow/detail/terrain_wind.h"

#include <algorithm>
#include <cmath>
#include <numeric>

#include <glm/common.hpp>
#include <glm/geometric.hpp>

#include "curlscape/flow/detail/channels.h"

namespace curlscape::detail {
namespace {

constexpr int nodesASide = WindTerrain::side;

/// 0 on the level rings, rising to 1 a little way in.
float inwardShare(int node) {
  constexpr float fadingRings = 12;
  const int column = node % nodesASide;
  const int row = node / nodesASide;
  const int ring = std::min({column, row, nodesASide - 1 - column, nodesASide - 1 - row});
  return glm::smoothstep(0.0F, fadingRings, static_cast<float>(ring + 1 - levelRings));
}

int nodeNear(const glm::dvec2& columnAndRow) {
  const glm::ivec2 node = glm::clamp(columnAndRow, 0.0, nodesASide - 1.0) + 0.5;
  return node.y * nodesASide + node.x;
}

/// The steepest rise to the land upwind, as in Winstral, Elder and Davis, "Spatial snow modeling of
/// wind-redistributed snow using terrain-based parameters", 2002. The factors are chosen by eye.
void addRoughness(const WindTerrain& land, const glm::dvec2& wind, double frequency,
                  std::span<TerrainWind::Node> nodes) {
  constexpr float windward = 0.6F;
  constexpr float lee = 2;
  const WindTerrain::Grid& heights = land.mountains();
  const auto fullShelter = static_cast<float>(2 * land.relief());
  const glm::dvec2 upwind = -glm::normalize(wind);
  WindTerrain::Grid added(nodes.size());
  for (int row = 0, node = 0; row < nodesASide; ++row) {
    for (int column = 0; column < nodesASide; ++column, ++node) {
      float shelter = -HUGE_VALF;
      for (const double steps : {2, 4, 7}) {
        const float rise =
            heights[nodeNear(glm::dvec2(column, row) + upwind * steps)] - heights[node];
        shelter = std::max(shelter, rise / static_cast<float>(steps * WindTerrain::spacing));
      }
      const float share = std::clamp(shelter / fullShelter, -1.0F, 1.0F);
      added[node] = share * (share > 0 ? lee - 1 : 1 - windward);
    }
  }
  // A factor that changes much faster than the noise would make jets along its edges.
  constexpr double sharpFrequency = 3;
  constexpr double mostBlurs = 6;
  const auto blurs = static_cast<int>(std::min(std::pow(sharpFrequency / frequency, 2), mostBlurs));
  for (int blur = 0; blur < blurs; ++blur) {
    added = WindTerrain::blurred(std::move(added));
  }
  for (int node = 0; node < std::ssize(nodes); ++node) {
    nodes[node][TerrainWind::Roughness] += inwardShare(node) * added[node];
  }
}

TerrainWind::Updraft updraftOf(const FlowSettings& settings) {
  constexpr double radii = 3; // Of the emitter's.
  constexpr double narrowest = 0.01;
  const double speed = settings.rise + settings.wind.y;
  const glm::dvec2 wind(settings.wind.x, settings.wind.z);
  // With 2/3, air on the axis stays on it. The last term keeps a faint updraft from lying flat.
  const glm::dvec2 lean =
      wind * (2.0 / 3) * speed / (speed * speed + glm::dot(wind, wind) / 25 + 1e-30);
  return {{settings.emitterCenter.x, settings.emitterCenter.z},
          lean,
          static_cast<float>(speed),
          static_cast<float>(std::max(radii * settings.emitterRadius, narrowest))};
}

/// Obstacles that reach each other must share a gauge, or air would cross their surfaces.
std::vector<float> gaugesOf(const FlowSettings& settings,
                            std::span<const TerrainWind::Node> nodes) {
  const std::vector<Obstacle>& all = settings.obstacles;
  std::vector<std::size_t> groups(all.size());
  std::iota(groups.begin(), groups.end(), 0);
  for (std::size_t one = 0; one < all.size(); ++one) {
    for (std::size_t other = 0; other < one; ++other) {
      if (glm::distance(all[one].center, all[other].center) <
          (all[one].radius + all[other].radius) * (1 + settings.obstacleReach)) {
        std::ranges::replace(groups, std::size_t{groups[one]}, std::size_t{groups[other]});
      }
    }
  }
  std::vector<float> gauges(all.size());
  for (std::size_t one = 0; one < all.size(); ++one) {
    const glm::dvec2 at(all[one].center.x, all[one].center.z);
    const double stream =
        settings.wind.x * at.y - settings.wind.z * at.x +
        nodes[nodeNear((at + WindTerrain::width / 2) / WindTerrain::spacing)][TerrainWind::Detour] /
            2;
    const auto members = static_cast<double>(std::ranges::count(groups, groups[one]));
    for (std::size_t other = 0; other < all.size(); ++other) {
      gauges[other] += groups[other] == groups[one] ? static_cast<float>(stream / members) : 0;
    }
  }
  return gauges;
}

} // namespace

TerrainWind::TerrainWind(const FlowSettings& settings, const WindTerrain& land)
    : nodes(land.mountains().size()), sea(land.seaLevel()),
      base(std::ranges::min(land.mountains())), lid(static_cast<float>(land.lid())),
      updraft(updraftOf(settings)) {
  constexpr double noiseCells = 0.6;
  const WindTerrain::Grid& mountains = land.mountains();
  const auto mean = static_cast<float>(std::accumulate(mountains.begin(), mountains.end(), 0.0) /
                                       static_cast<double>(mountains.size()));
  float highestBump = 0;
  for (int node = 0; node < std::ssize(nodes); ++node) {
    nodes[node] = {{std::lerp(mean, mountains[node], inwardShare(node)) - base, 0, 1, 0}};
    highestBump = std::max(highestBump, std::abs(land.heights()[node] - mountains[node]));
  }
  mountainDepth = std::max(std::ranges::max(mountains) - base, static_cast<float>(land.relief()));
  bumpDepth = std::max(3 * highestBump, mountainDepth / 10);
  const double frequency = std::max(std::abs(settings.noise.frequency), 0.01);
  noiseDepth = static_cast<float>(noiseCells / frequency);

  if (const glm::dvec2 wind(settings.wind.x, settings.wind.z); glm::length(wind) > 1e-12) {
    addRoughness(land, wind, frequency, nodes);
    if (settings.channel > 0) {
      const glm::vec2 shares = wind * settings.channel;
      const auto& [alongX, alongZ] = land.detours();
      for (std::size_t node = 0; node < nodes.size(); ++node) {
        nodes[node][Detour] = shares.x * alongX[node] + shares.y * alongZ[node];
      }
    }
  }
  gauges = gaugesOf(settings, nodes);
}

} // namespace curlscape::detail
