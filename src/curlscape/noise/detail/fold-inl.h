// Turbulence, ridges and billows: functions of one octave's value.

#if defined(CURLSCAPE_FOLD_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef CURLSCAPE_FOLD_INL_H
#undef CURLSCAPE_FOLD_INL_H
#else
#define CURLSCAPE_FOLD_INL_H
#endif

#include "curlscape/noise/detail/dual-inl.h"
#include "curlscape/noise/detail/plan.h"

HWY_BEFORE_NAMESPACE();
namespace curlscape::HWY_NAMESPACE {

template <int N> HWY_INLINE Dual<N> absolute(const Dual<N>& a) {
  return chain(a, hn::Abs(a.value), hn::IfThenElse(a.value < zero(), splat(-1), splat(1)));
}

template <int N> HWY_INLINE Dual<N> applyTurbulence(detail::Turbulence turbulence, Dual<N> n) {
  if (turbulence != detail::Turbulence::None) {
    n = absolute(n);
  }
  if (turbulence == detail::Turbulence::Smooth) {
    const Floats t = n.value;
    n = chain(n, t * t * hn::NegMulAdd(t, splat(2), splat(3)), splat(6) * hn::NegMulAdd(t, t, t));
  }
  return n;
}

/// An octave's value after turbulence, brought to -1..1: ridges and billows crease at its zero.
template <int N> HWY_INLINE Dual<N> centred(const detail::Fold& fold, const Dual<N>& n) {
  return fold.isSigned ? n : n * splat(2) + splat(-1);
}

template <int N> HWY_INLINE Dual<N> applyFold(const detail::Fold& fold, Dual<N> n) {
  n = applyTurbulence(fold.turbulence, n);
  if (fold.fractal == Fractal::Sum) {
    return n;
  }
  n = absolute(centred(fold, n));
  if (fold.fractal == Fractal::Ridged) {
    n = oneMinus(n);
  }
  return fold.isSigned ? n * splat(2) + splat(-1) : n;
}

} // namespace curlscape::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
