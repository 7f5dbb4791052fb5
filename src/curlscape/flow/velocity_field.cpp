#include "curlscape/flow/velocity_field.h"

#include <algorithm>
#include <cmath>

#include <glm/common.hpp>

#include "curlscape/flow/detail/baked_noise.h"
#include "curlscape/flow/detail/potential.h"
#include "curlscape/flow/detail/terrain_flow.h"
#include "curlscape/flow/loop.h"
#include "curlscape/noise/detail/require.h"
#include "curlscape/noise/parallel.h"

namespace curlscape {
namespace {

using detail::Plane;

/// Which world axis each of the noise's axes reads, for each component of the potential.
constexpr std::array<std::array<int, 3>, 3> curlAxes = {{{2, 1, 0}, {0, 2, 1}, {1, 0, 2}}};
constexpr std::array<int, 3> plainAxes = {0, 1, 2};

/// Where each component reads the noise. The first are the tutorial's. Noise with period 1 needs
/// shifts that are not whole, or all three would be one, and the flow would have a threefold axis.
constexpr std::array<glm::dvec3, 3> openShifts = {{{0, 0, 0}, {100, 0, 0}, {0, 100, 0}}};
constexpr std::array<glm::dvec3, 3> periodicShifts = {
    {{0, 0, 0}, {0.382, 0.236, 0}, {0.618, 0.854, 0}}};

const std::array<int, 3>& axesOf(FlowField field, int component) {
  return field == FlowField::Curl ? curlAxes[component] : plainAxes;
}

void checkSettings(const FlowSettings& settings) {
  detail::require(settings.loop >= 0 && settings.loop <= longestLoop,
                  "curlscape::VelocityField: a loop takes from 0 to 3600 seconds");
  detail::require(settings.derivatives != FlowDerivatives::Finite || settings.epsilon > 0,
                  "curlscape::VelocityField: finite derivatives need a positive epsilon");
  for (const Obstacle& obstacle : settings.obstacles) {
    detail::require(obstacle.radius > 0 && settings.obstacleReach > 0,
                    "curlscape::VelocityField: an obstacle needs a positive radius and reach");
  }
}

/// Central differences, for the gradient components that `out` asks for.
void difference(const Noise& noise, const Points& points, float epsilon, const Samples& out) {
  const std::size_t count = points.x.size();
  const std::array<std::span<float>, 3> gradient = {out.dx, out.dy, out.dz};
  for (int axis = 0; axis < 3; ++axis) {
    if (gradient[axis].empty()) {
      continue;
    }
    Plane moved;
    std::array<Plane, 2> sides;
    for (int side = 0; side < 2; ++side) {
      std::array<std::span<const float>, 3> at = {points.x, points.y, points.z};
      for (std::size_t i = 0; i < count; ++i) {
        moved[i] = at[axis][i] + (side == 0 ? -epsilon : epsilon);
      }
      at[axis] = {moved.data(), count};
      detail::samplePoints(noise.plan(), {at[0], at[1], at[2]}, {{sides[side].data(), count}});
    }
    for (std::size_t i = 0; i < count; ++i) {
      gradient[axis][i] = (sides[1][i] - sides[0][i]) / (2 * epsilon);
    }
  }
  if (!out.value.empty()) {
    detail::samplePoints(noise.plan(), points, {out.value});
  }
}

/// Only for the points that have no bump. It gives no slopes.
void readMissingGround(const HeightField& ground, detail::TerrainBlock& block, std::size_t count) {
  std::array<std::size_t, detail::blockSize> places;
  Plane x, z, heights;
  std::size_t missing = 0;
  for (std::size_t i = 0; i < count; ++i) {
    places[missing] = i;
    x[missing] = block.x[i];
    z[missing] = block.z[i];
    missing += std::isnan(block.bump[i]) ? 1 : 0;
  }
  ground.sample({x.data(), missing}, {z.data(), missing}, {{heights.data(), missing}});
  block.ground = block.slope[0] = block.slope[1] = {};
  for (std::size_t i = 0; i < missing; ++i) {
    block.ground[places[i]] = heights[i];
  }
}

} // namespace

VelocityField::VelocityField(const FlowSettings& settings, SharedWindTerrain land, double seconds)
    : settings_(settings), noise_(settings.noise), components_{noise_, noise_, noise_} {
  checkSettings(settings);
  if (settings.derivatives == FlowDerivatives::Baked) {
    baked_ = std::make_shared<detail::BakedNoise>(settings.noise);
  }
  if (settings.terrain) {
    detail::require(land != nullptr,
                    "curlscape::VelocityField: flow.terrain needs a WindTerrain: see "
                    "windTerrainOf() in curlscape/scene/wind.h");
    land_ = std::move(land);
    wind_ = std::make_shared<detail::TerrainWind>(settings, *land_);
    ground_ = {land_, &land_->field()};
  }
  setMorph(morphAfter(settings, seconds));
}

glm::dvec3 VelocityField::startOf(int component) const {
  const std::array<int, 3>& axes = axesOf(settings_.field, component);
  const bool isPeriodic = settings_.noise.seamless || baked_ != nullptr;
  // Over the land the noise is read at a level, which no shift changes.
  const glm::dvec3 origin(origin_.x, land_ ? 0 : origin_.y, origin_.z);
  return (isPeriodic ? periodicShifts : openShifts)[component] +
         (glm::dvec3(origin[axes[0]], origin[axes[1]], origin[axes[2]]) +
          morphOffset(morph_, settings_.morphSpeed * settings_.timeScale * settings_.loop));
}

void VelocityField::setMorph(double morph) {
  morph_ = morph;
  for (int component = 0; component < 3; ++component) {
    components_[component] = noise_.shifted(startOf(component));
  }
}

VelocityField VelocityField::shifted(const glm::dvec3& by) const {
  VelocityField moved = *this;
  moved.origin_ += by;
  moved.setMorph(morph_);
  if (land_) {
    moved.ground_ = std::make_shared<HeightField>(ground_->shifted({by.x, by.z}));
  }
  return moved;
}

glm::vec3 VelocityField::samplePrecisely(const glm::dvec3& point) const {
  const glm::dvec3 whole = glm::trunc(point);
  return whole == glm::dvec3(0) ? sample(point) : shifted(whole).sample(point - whole);
}

glm::vec3 VelocityField::sample(const glm::vec3& point) const {
  glm::vec3 v;
  sampleBlock({{&point.x, 1}, {&point.y, 1}, {&point.z, 1}}, {{&v.x, 1}, {&v.y, 1}, {&v.z, 1}});
  return v;
}

void VelocityField::sample(const Points& points, const Vectors& velocities) const {
  const std::size_t total = points.x.size();
  for (const std::size_t size : {points.y.size(), points.z.size(), velocities.x.size(),
                                 velocities.y.size(), velocities.z.size()}) {
    detail::require(size == total, "curlscape::VelocityField: the arrays differ in length");
  }
  parallelFor(total, detail::blockSize, [&](std::size_t first, std::size_t count) {
    sampleBlock(points.slice(first, count),
                {velocities.x.subspan(first, count), velocities.y.subspan(first, count),
                 velocities.z.subspan(first, count)});
  });
}

void VelocityField::differentiate(int component, const Points& points, bool needsValue,
                                  detail::PotentialBlock& potential) const {
  const bool curl = settings_.field == FlowField::Curl;
  const std::array<int, 3>& axes = axesOf(settings_.field, component);
  const std::array<std::span<const float>, 3> world = {points.x, points.y, points.z};
  const Points at = {world[axes[0]], world[axes[1]], world[axes[2]]};

  const auto output = [&](Plane& plane, bool wanted) {
    return std::span(plane).first(wanted ? points.x.size() : 0);
  };
  std::array<Plane, 3>& gradient = potential.gradient[component];
  // The curl never reads a component's slope along its own axis.
  const Samples out = {output(potential.value[component], needsValue),
                       output(gradient[axes[0]], true), output(gradient[axes[1]], true),
                       output(gradient[axes[2]], needsValue || !curl)};
  switch (settings_.derivatives) {
  case FlowDerivatives::Analytical:
    return detail::samplePoints(components_[component].plan(), at, out);
  case FlowDerivatives::Finite:
    return difference(components_[component], at, static_cast<float>(settings_.epsilon), out);
  case FlowDerivatives::Baked:
    return detail::sampleBaked(*baked_, glm::fract(glm::dvec2(startOf(component))), at, out);
  }
}

void VelocityField::locate(detail::TerrainBlock& block, std::size_t count,
                           detail::Given given) const {
  if (given == detail::Given::LevelAndBump) {
    readMissingGround(*ground_, block, count);
  } else {
    ground_->sample({block.x.data(), count}, {block.z.data(), count},
                    Heights{block.ground, block.slope[0], block.slope[1]}.slice(0, count));
  }
  block.origin = origin_;
  detail::bendSpace(*wind_, block, count, given);
}

void VelocityField::follow(detail::TerrainBlock& block, const Vectors& velocities) const {
  const std::size_t count = velocities.x.size();
  detail::PotentialBlock potential;
  for (int component = 0; component < (settings_.field == FlowField::Curl ? 3 : 1); ++component) {
    differentiate(component, Points{block.x, block.level, block.z}.slice(0, count), true,
                  potential);
  }
  detail::velocityOverTerrain(settings_, *wind_, potential, block, velocities);
}

void VelocityField::sampleBlock(const Points& points, const Vectors& velocities) const {
  if (land_) {
    detail::TerrainBlock block;
    std::ranges::copy(points.x, block.x.begin());
    std::ranges::copy(points.z, block.z.begin());
    std::ranges::transform(points.y, block.y.begin(),
                           [&](float y) { return static_cast<float>(origin_.y + y); });
    locate(block, points.x.size(), detail::Given::Y);
    return follow(block, velocities);
  }
  detail::PotentialBlock potential;
  for (int component = 0; component < (settings_.field == FlowField::Curl ? 3 : 1); ++component) {
    differentiate(component, points, !settings_.obstacles.empty(), potential);
  }
  if (origin_ == glm::dvec3(0)) {
    detail::velocityFromPotential(settings_, points, potential, velocities);
    return;
  }
  // The plume and the obstacles stand in the world.
  const std::array<std::span<const float>, 3> local = {points.x, points.y, points.z};
  detail::PointBlock world;
  for (int axis = 0; axis < 3; ++axis) {
    std::ranges::transform(local[axis], world[axis].begin(),
                           [&](float at) { return static_cast<float>(origin_[axis] + at); });
  }
  detail::velocityFromPotential(settings_,
                                Points{world[0], world[1], world[2]}.slice(0, points.x.size()),
                                potential, velocities);
}

} // namespace curlscape
