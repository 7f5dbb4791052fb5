// Curl noise: Bridson, Hourihan and Nordenstam, "Curl-Noise for Procedural Fluid Flow", 2007.

#include "curlscape/flow/detail/potential.h"

#include <glm/geometric.hpp>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "curlscape/flow/detail/potential.cpp"
#include <hwy/foreach_target.h>

#include "curlscape/flow/detail/potential-inl.h"

HWY_BEFORE_NAMESPACE();
namespace curlscape::HWY_NAMESPACE {
namespace {

// The plume's speed is rise / max(1 + y, plumeFloor).
constexpr double plumeFloor = 0.1;

HWY_INLINE Vector openVelocity(const FlowSettings& settings, const Vector& p, Vector v) {
  if (settings.rise != 0) {
    const Floats height = p[1] + splat(1);
    const Floats f = splat(1) / hn::Max(height, splat(plumeFloor));
    v[1] = hn::MulAdd(splat(settings.rise), f, v[1]);
    if (settings.spread) {
      const Floats outward =
          hn::IfThenElseZero(height > splat(plumeFloor), splat(settings.rise / 2) * f * f);
      v[0] = hn::MulAdd(outward, p[0], v[0]);
      v[2] = hn::MulAdd(outward, p[2], v[2]);
    }
  }
  return {v[0] + splat(settings.wind.x), v[1] + splat(settings.wind.y),
          v[2] + splat(settings.wind.z)};
}

/// ½·wind × p for the wind, and rise·(f/2)·(z, 0, -x) for the spreading plume.
HWY_INLINE Potential steadyPotential(const FlowSettings& settings, const Potential& p) {
  const Floats height = p[1].value + splat(1);
  const Scalar capped = chain(p[1], hn::Max(height, splat(plumeFloor)),
                              hn::IfThenElseZero(height > splat(plumeFloor), splat(1)));
  const Scalar plume = inverse(capped) * splat(settings.rise / 2);
  Potential psi = {plume * p[2], constant<3>(zero()), plume * p[0] * splat(-1)};
  for (int c = 0; c < 3; ++c) {
    const int next = (c + 1) % 3;
    const int last = (c + 2) % 3;
    psi[c] = mulAdd(p[last], splat(settings.wind[next] / 2),
                    mulAdd(p[next], splat(-settings.wind[last] / 2), psi[c]));
  }
  return psi;
}

/// The curl of a potential that keeps only its normal part on each obstacle, plus `direct` with its
/// normal part taken away. Each obstacle's term vanishes on all the others, even where they
/// overlap.
HWY_NOINLINE Vector slide(const FlowSettings& settings, const Potential& p, const Potential& psi,
                          const Vector& direct) {
  Scalar open = constant<3>(splat(1));
  Potential kept = {constant<3>(zero()), constant<3>(zero()), constant<3>(zero())};
  Vector deflected = {zero(), zero(), zero()};
  for (const Obstacle& obstacle : settings.obstacles) {
    const auto [n, openness] = boundaryOf(obstacle, settings.obstacleReach, p);
    const Scalar weight = oneMinus(openness) * open;
    const Scalar normalPart = dotScalar(n, psi) * weight;
    const Floats inward = dot(direct, {n[0].value, n[1].value, n[2].value});
    for (int c = 0; c < 3; ++c) {
      kept[c] = mulAdd(normalPart, n[c], kept[c] * openness);
      deflected[c] = hn::MulAdd(hn::NegMulAdd(inward, n[c].value, direct[c]), weight.value,
                                deflected[c] * openness.value);
    }
    open = open * openness;
  }
  for (int c = 0; c < 3; ++c) {
    kept[c] = mulAdd(psi[c], open, kept[c]);
  }
  Vector v = curlOf(kept);
  for (int c = 0; c < 3; ++c) {
    v[c] = v[c] + hn::MulAdd(direct[c], open.value, deflected[c]);
  }
  return v;
}

HWY_NOINLINE Vector obstructedVelocity(const FlowSettings& settings, const NoiseTerm& noise,
                                       const Vector& point, std::size_t i) {
  glm::dvec3 middle(0);
  for (const Obstacle& obstacle : settings.obstacles) {
    middle += obstacle.center / static_cast<double>(settings.obstacles.size());
  }
  // A constant in the potential is no wind, but it would spin the air round an obstacle.
  const Potential gauge =
      steadyPotential(settings, variables({splat(middle.x), splat(middle.y), splat(middle.z)}));
  const Potential p = variables(point);
  Potential psi = steadyPotential(settings, p);
  for (int c = 0; c < 3; ++c) {
    psi[c] = psi[c] + hn::Neg(gauge[c].value);
  }
  if (!noise.hasPotential()) {
    return slide(settings, p, psi, noise.velocity(i));
  }
  const Potential turbulent = noise.potential(i);
  return slide(settings, p, {psi[0] + turbulent[0], psi[1] + turbulent[1], psi[2] + turbulent[2]},
               {zero(), zero(), zero()});
}

void velocityLanes(const FlowSettings& settings, const Points& points,
                   const detail::PotentialBlock& potential, const Vectors& velocities) {
  const NoiseTerm noise(settings, potential, points.x.size());
  for (std::size_t i = 0; i < points.x.size(); i += lanes) {
    const Vector p = {loadAt(points.x, i), loadAt(points.y, i), loadAt(points.z, i)};
    const Vector v = settings.obstacles.empty() ? openVelocity(settings, p, noise.velocity(i))
                                                : obstructedVelocity(settings, noise, p, i);
    storeAt(v[0], velocities.x, i);
    storeAt(v[1], velocities.y, i);
    storeAt(v[2], velocities.z, i);
  }
}

} // namespace
} // namespace curlscape::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace curlscape {

HWY_EXPORT(velocityLanes);

void detail::velocityFromPotential(const FlowSettings& settings, const Points& points,
                                   const PotentialBlock& potential, const Vectors& velocities) {
  HWY_DYNAMIC_DISPATCH(velocityLanes)(settings, points, potential, velocities);
}

} // namespace curlscape
#endif
