// Vector potentials with exact derivatives, for the flow in open air and over the land.

#if defined(CURLSCAPE_POTENTIAL_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef CURLSCAPE_POTENTIAL_INL_H
#undef CURLSCAPE_POTENTIAL_INL_H
#else
#define CURLSCAPE_POTENTIAL_INL_H
#endif

#include "curlscape/flow/detail/potential.h"
#include "curlscape/noise/detail/dual-inl.h"

HWY_BEFORE_NAMESPACE();
namespace curlscape::HWY_NAMESPACE {

using Vector = FloatsN<3>;
using Scalar = Dual<3>;
using Potential = std::array<Scalar, 3>;

/// One block of the noise's potential, scaled to the flow's strength.
class NoiseTerm {
public:
  HWY_INLINE NoiseTerm(const FlowSettings& settings, const detail::PotentialBlock& block,
                       std::size_t count)
      : amplitude_(splat(settings.strength / (settings.damping ? settings.noise.frequency : 1))),
        strength_(splat(settings.strength)), block_(block), count_(count), field_(settings.field),
        normalize_(settings.normalize), isSigned_(isSigned(settings.noise.type)) {}

  /// Otherwise the velocity is the curl of nothing, and obstacles must deflect it directly.
  [[nodiscard]] bool hasPotential() const { return field_ != FlowField::Gradient && !normalize_; }

  [[nodiscard]] HWY_INLINE Potential potential(std::size_t i) const {
    Potential psi;
    for (int c = 0; c < 3; ++c) {
      psi[c] = {read(block_.value[source(c)], i), {slope(c, 0, i), slope(c, 1, i), slope(c, 2, i)}};
    }
    return psi;
  }

  /// The same about a mean of 0. A constant has no curl until something scales it.
  [[nodiscard]] HWY_INLINE Potential centredPotential(std::size_t i) const {
    const Potential psi = potential(i);
    const Floats less = amplitude_ * splat(isSigned_ ? 0 : -0.5);
    return {psi[0] + less, psi[1] + less, psi[2] + less};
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
  bool normalize_, isSigned_;
};

HWY_INLINE Potential variables(const Vector& p) {
  Potential out;
  for (int i = 0; i < 3; ++i) {
    out[i] = constant<3>(p[i]);
    out[i].partial[i] = splat(1);
  }
  return out;
}

/// From 0 at 0 to 1 at 1, as (15r - 10r³ + 3r⁵)/8. That is odd, so a field stays smooth across 0.
HWY_INLINE Scalar smoothRamp(const Scalar& r) {
  const Floats t = hn::Min(hn::Max(r.value, splat(-1)), splat(1));
  const Floats level = hn::NegMulAdd(t, t, splat(1));
  const Floats ramp =
      t * hn::MulAdd(t * t, hn::MulAdd(t * t, splat(3.0 / 8), splat(-10.0 / 8)), splat(15.0 / 8));
  return chain(r, ramp, splat(15.0 / 8) * level * level);
}

HWY_INLINE Vector curlOf(const Potential& psi) {
  Vector v;
  for (int c = 0; c < 3; ++c) {
    const int next = (c + 1) % 3;
    const int last = (c + 2) % 3;
    v[c] = psi[last].partial[next] - psi[next].partial[last];
  }
  return v;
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
  return {{offset[0] * toUnit, offset[1] * toUnit, offset[2] * toUnit}, smoothRamp(r)};
}

} // namespace curlscape::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
