// Arithmetic on heights that also carries the slope that steers gullies, and its derivatives.

#if defined(CURLSCAPE_STEERED_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef CURLSCAPE_STEERED_INL_H
#undef CURLSCAPE_STEERED_INL_H
#else
#define CURLSCAPE_STEERED_INL_H
#endif

#include "curlscape/terrain/detail/ground-inl.h"

HWY_BEFORE_NAMESPACE();
namespace curlscape::HWY_NAMESPACE {

/// `steer` follows the rules of a gradient, but a source may leave its finest detail out of it.
struct Steered {
  Ground value;
  std::array<Ground, 2> steer;
};

/// A function's value and its first two derivatives, at one argument.
struct Taylor {
  Floats value, slope, bend;
};

HWY_INLINE Steered level(double value) {
  return {constant<2>(splat(value)), {constant<2>(zero()), constant<2>(zero())}};
}

/// From a gradient, and the second derivatives xx, yy and xy.
HWY_INLINE Steered fromDerivatives(Floats value, const FloatsN<2>& gradient,
                                   const FloatsN<3>& second) {
  return {
      {value, gradient},
      {Ground{gradient[0], {second[0], second[2]}}, Ground{gradient[1], {second[2], second[1]}}}};
}

HWY_INLINE Steered compose(const Taylor& f, const Steered& a) {
  const Ground slope = chain(a.value, f.slope, f.bend);
  return {chain(a.value, f.value, f.slope), {a.steer[0] * slope, a.steer[1] * slope}};
}

HWY_INLINE Steered operator+(const Steered& a, const Steered& b) {
  return {a.value + b.value, {a.steer[0] + b.steer[0], a.steer[1] + b.steer[1]}};
}

HWY_INLINE Steered operator-(const Steered& a, const Steered& b) {
  return {a.value - b.value, {a.steer[0] - b.steer[0], a.steer[1] - b.steer[1]}};
}

HWY_INLINE Steered operator*(const Steered& a, const Steered& b) {
  return {a.value * b.value,
          {mulAdd(a.steer[0], b.value, a.value * b.steer[0]),
           mulAdd(a.steer[1], b.value, a.value * b.steer[1])}};
}

/// a·gain + lift.
HWY_INLINE Steered scaled(const Steered& a, double gain, double lift = 0) {
  const Floats by = splat(gain);
  return {a.value * by + splat(lift), {a.steer[0] * by, a.steer[1] * by}};
}

/// Perlin's quintic step from 0 to 1.
HWY_INLINE Taylor easeAt(Floats x) {
  const Floats t = clamp01(x);
  const Floats bump = hn::NegMulAdd(t, t, t);
  return {t * t * t * hn::MulAdd(t, hn::MulAdd(t, splat(6), splat(-15)), splat(10)),
          bump * bump * splat(30), bump * hn::NegMulAdd(t, splat(120), splat(60))};
}

/// Exactly 0 up to `from`, and exactly 1 past `to`. They may come in either order.
HWY_INLINE Steered ease(const Steered& a, double from, double to) {
  const Floats rate = splat(1 / (to - from));
  const Taylor f = easeAt((a.value.value - splat(from)) * rate);
  return compose({f.value, f.slope * rate, f.bend * (rate * rate)}, a);
}

/// max(x, 0), rounded off within `radius` of 0 (Quilez's cubic smooth minimum).
HWY_INLINE Taylor softRampAt(Floats x, double radius) {
  const Floats near = hn::Max(hn::NegMulAdd(hn::Abs(x), splat(1 / radius), splat(1)), zero());
  const Floats half = near * near * splat(0.5);
  return {hn::MulAdd(half * near, splat(radius / 3), hn::Max(x, zero())),
          hn::IfThenElse(x > zero(), splat(1) - half, half), near * splat(1 / radius)};
}

HWY_INLINE Steered softMin(const Steered& a, const Steered& b, double radius) {
  const Steered excess = a - b;
  return a - compose(softRampAt(excess.value.value, radius), excess);
}

/// a²·(b + c·a), for the coefficients (b, c).
HWY_INLINE Steered cubic(const Steered& a, double b, double c) {
  const Floats x = a.value.value;
  return compose({x * x * hn::MulAdd(x, splat(c), splat(b)),
                  x * hn::MulAdd(x, splat(3 * c), splat(2 * b)),
                  hn::MulAdd(x, splat(6 * c), splat(2 * b))},
                 a);
}

/// √(a² + rounding²) - rounding: the absolute value, smooth at 0.
HWY_INLINE Steered softAbs(const Steered& a, double rounding) {
  const Floats x = a.value.value;
  const Floats root = hn::Sqrt(hn::MulAdd(x, x, splat(rounding * rounding)));
  const Floats scale = splat(1) / root;
  return compose(
      {root - splat(rounding), x * scale, scale * scale * scale * splat(rounding * rounding)}, a);
}

/// The length of `point` in units of `radius`, with the tip of its cone rounded off over
/// `rounding`. It is 0 at the origin and 1 at the radius.
HWY_INLINE Steered distanceIn(const FloatsN<2>& point, double radius, double rounding) {
  const double gain = 1 / (std::hypot(1, rounding) - rounding) / radius;
  const Floats root = hn::Sqrt(dot(point, point) + splat(rounding * rounding * radius * radius));
  const Floats scale = splat(1) / root;
  const FloatsN<2> unit = {point[0] * scale, point[1] * scale};
  const Floats bend = scale * splat(gain);
  return fromDerivatives((root - splat(rounding * radius)) * splat(gain),
                         {unit[0] * splat(gain), unit[1] * splat(gain)},
                         {hn::NegMulAdd(unit[0], unit[0], splat(1)) * bend,
                          hn::NegMulAdd(unit[1], unit[1], splat(1)) * bend,
                          hn::Neg(unit[0] * unit[1]) * bend});
}

} // namespace curlscape::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
