// Curl noise: Bridson, Hourihan and Nordenstam, "Curl-Noise for Procedural Fluid Flow", 2007.

#include "curlscape/flow/detail/potential.h"

#include <glm/geometric.hpp>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "curlscape/flow/detail/potential.cpp"
#include <hwy/foreach_target.h>

#include "curlscape/noise/detail/dual-inl.h"

HWY_BEFORE_NAMESPACE();
namespace curlscape::HWY_NAMESPACE {
namespace {

using Vector = FloatsN<3>;
using Scalar = Dual<3>;
using Potential = std::array<Scalar, 3>;

// The plume's speed is rise / max(1 + y, plumeFloor).
constexpr double plumeFloor = 0.1;

/// One block of the noise's potential, scaled to the flow's strength.
class NoiseTerm {
public:
  HWY_INLINE NoiseTerm(const FlowSettings& settings, const detail::PotentialBlock& block,
                       std::size_t count)
      : amplitude_(splat(settings.strength / (settings.damping ? settings.noise.frequency : 1))),
        strength_(splat(settings.strength)), block_(block), count_(count), field_(settings.field),
        normalize_(settings.normalize) {}

  /// Otherwise the velocity is the curl of nothing, and obstacles must deflect it directly.
  [[nodiscard]] bool hasPotential() const { return field_ != FlowField::Gradient && !normalize_; }

  [[nodiscard]] HWY_INLINE Potential potential(std::size_t i) const {
    Potential psi;
    for (int c = 0; c < 3; ++c) {
      psi[c] = {read(block_.value[source(c)], i), {slope(c, 0, i), slope(c, 1, i), slope(c, 2, i)}};
    }
    return psi;
  }

  [[nodiscard]] HWY_INLINE Vector velocity(std::size_t i) const {
    Vector v;
    for (int c = 0; c < 3; ++c) {
      const int next = (c + 1) % 3;
      const int last = (c + 2) % 3;
      v[c] = field_ == FlowField::Gradient ? slope(0, c, i)
                                           : slope(last, next, i) - slope(next, last, i);
    }
    if (normalize_) {
      const Floats length = hn::Sqrt(dot(v, v));
      const Floats scale = hn::IfThenElseZero(length > splat(1e-18), strength_ / length);
      v = {v[0] * scale, v[1] * scale, v[2] * scale};
    }
    return v;
  }

private:
  [[nodiscard]] int source(int component) const {
    return field_ == FlowField::Curl ? component : 0;
  }
  [[nodiscard]] HWY_INLINE Floats read(const detail::Plane& plane, std::size_t i) const {
    return loadAt({plane.data(), count_}, i) * amplitude_;
  }
  [[nodiscard]] HWY_INLINE Floats slope(int component, int axis, std::size_t i) const {
    return read(block_.gradient[source(component)][axis], i);
  }

  Floats amplitude_, strength_;
  const detail::PotentialBlock& block_;
  std::size_t count_;
  FlowField field_;
  bool normalize_;
};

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

HWY_INLINE Potential variables(const Vector& p) {
  Potential out;
  for (int i = 0; i < 3; ++i) {
    out[i] = constant<3>(p[i]);
    out[i].partial[i] = splat(1);
  }
  return out;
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

HWY_INLINE Scalar dotScalar(const Potential& a, const Potential& b) {
  return mulAdd(a[0], b[0], mulAdd(a[1], b[1], a[2] * b[2]));
}

struct Boundary {
  Potential normal;
  Scalar openness; ///< 0 on the surface, rising smoothly to 1 at the obstacle's reach.
};

HWY_INLINE Boundary boundaryOf(const Obstacle& obstacle, double reach, const Potential& p) {
  Potential offset;
  for (int i = 0; i < 3; ++i) {
    offset[i] = p[i] + splat(-obstacle.center[i]);
  }
  const Scalar squared = dotScalar(offset, offset) + splat(1e-14);
  const Scalar toUnit = inverseSqrt(squared);
  const Scalar r =
      (squared * toUnit + splat(-obstacle.radius)) * splat(1 / (reach * obstacle.radius));
  // (15r - 10r³ + 3r⁵)/8, which is odd, so the field stays smooth across the surface.
  const Floats t = hn::Min(hn::Max(r.value, splat(-1)), splat(1));
  const Floats level = hn::NegMulAdd(t, t, splat(1));
  const Floats ramp =
      t * hn::MulAdd(t * t, hn::MulAdd(t * t, splat(3.0 / 8), splat(-10.0 / 8)), splat(15.0 / 8));
  return {{offset[0] * toUnit, offset[1] * toUnit, offset[2] * toUnit},
          chain(r, ramp, splat(15.0 / 8) * level * level)};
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
  Vector v;
  for (int c = 0; c < 3; ++c) {
    const int next = (c + 1) % 3;
    const int last = (c + 2) % 3;
    v[c] = kept[last].partial[next] - kept[next].partial[last] +
           hn::MulAdd(direct[c], open.value, deflected[c]);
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
