#include "curlscape/flow/velocity_field.h"

#include <stdexcept>

#include "curlscape/flow/detail/baked_noise.h"
#include "curlscape/flow/detail/potential.h"
#include "curlscape/noise/parallel.h"

namespace curlscape {
namespace {

using detail::Plane;

/// Which world axis each of the noise's axes reads, for each component of the potential.
constexpr std::array<std::array<int, 3>, 3> curlAxes = {{{2, 1, 0}, {0, 2, 1}, {1, 0, 2}}};
constexpr std::array<int, 3> plainAxes = {0, 1, 2};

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

} // namespace

VelocityField::VelocityField(const FlowSettings& settings, double seconds)
    : settings_(settings), noise_(settings.noise), components_{noise_, noise_, noise_} {
  if (settings.derivatives == FlowDerivatives::Baked) {
    baked_ = std::make_shared<detail::BakedNoise>(settings.noise);
  }
  setMorph(settings.morphSpeed * settings.timeScale * seconds);
}

void VelocityField::setMorph(double morph) {
  components_ = {noise_.shifted({0, 0, morph}), noise_.shifted({100, 0, morph}),
                 noise_.shifted({0, 100, morph})};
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
    if (size != total) {
      throw std::invalid_argument("curlscape::VelocityField: the arrays differ in length");
    }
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
  const std::array<int, 3>& axes = curl ? curlAxes[component] : plainAxes;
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
    return detail::sampleBaked(*baked_, at, out);
  }
}

void VelocityField::sampleBlock(const Points& points, const Vectors& velocities) const {
  detail::PotentialBlock potential;
  for (int component = 0; component < (settings_.field == FlowField::Curl ? 3 : 1); ++component) {
    differentiate(component, points, !settings_.obstacles.empty(), potential);
  }
  detail::velocityFromPotential(settings_, points, potential, velocities);
}

} // namespace curlscape
