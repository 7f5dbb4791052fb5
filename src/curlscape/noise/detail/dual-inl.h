// Forward-mode dual numbers: arithmetic that carries N exact partial derivatives.

#if defined(CURLSCAPE_DUAL_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef CURLSCAPE_DUAL_INL_H
#undef CURLSCAPE_DUAL_INL_H
#else
#define CURLSCAPE_DUAL_INL_H
#endif

#include "curlscape/noise/detail/simd-inl.h"

HWY_BEFORE_NAMESPACE();
namespace curlscape::HWY_NAMESPACE {

template <int N> struct Dual {
  Floats value;
  FloatsN<N> partial;
};

template <int N> HWY_INLINE Dual<N> constant(Floats value) {
  Dual<N> out;
  out.value = value;
  for (int i = 0; i < N; ++i) {
    out.partial[i] = zero();
  }
  return out;
}

/// f(a), given f and f' at a's value.
template <int N> HWY_INLINE Dual<N> chain(const Dual<N>& a, Floats value, Floats slope) {
  Dual<N> out;
  out.value = value;
  for (int i = 0; i < N; ++i) {
    out.partial[i] = a.partial[i] * slope;
  }
  return out;
}

template <int N> HWY_INLINE Dual<N> operator+(Dual<N> a, const Dual<N>& b) {
  a.value = a.value + b.value;
  for (int i = 0; i < N; ++i) {
    a.partial[i] = a.partial[i] + b.partial[i];
  }
  return a;
}

template <int N> HWY_INLINE Dual<N> operator-(Dual<N> a, const Dual<N>& b) {
  a.value = a.value - b.value;
  for (int i = 0; i < N; ++i) {
    a.partial[i] = a.partial[i] - b.partial[i];
  }
  return a;
}

template <int N> HWY_INLINE Dual<N> operator+(Dual<N> a, Floats b) {
  a.value = a.value + b;
  return a;
}

template <int N> HWY_INLINE Dual<N> operator*(const Dual<N>& a, Floats b) {
  return chain(a, a.value * b, b);
}

template <int N> HWY_INLINE Dual<N> operator*(const Dual<N>& a, const Dual<N>& b) {
  Dual<N> out;
  out.value = a.value * b.value;
  for (int i = 0; i < N; ++i) {
    out.partial[i] = hn::MulAdd(a.partial[i], b.value, a.value * b.partial[i]);
  }
  return out;
}

/// a·b + c.
template <int N> HWY_INLINE Dual<N> mulAdd(const Dual<N>& a, Floats b, Dual<N> c) {
  c.value = hn::MulAdd(a.value, b, c.value);
  for (int i = 0; i < N; ++i) {
    c.partial[i] = hn::MulAdd(a.partial[i], b, c.partial[i]);
  }
  return c;
}

template <int N> HWY_INLINE Dual<N> mulAdd(const Dual<N>& a, const Dual<N>& b, Dual<N> c) {
  c = mulAdd(a, b.value, c);
  for (int i = 0; i < N; ++i) {
    c.partial[i] = hn::MulAdd(a.value, b.partial[i], c.partial[i]);
  }
  return c;
}

template <int N> HWY_INLINE Dual<N> oneMinus(const Dual<N>& a) {
  return chain(a, splat(1) - a.value, splat(-1));
}

template <int N> HWY_INLINE Dual<N> inverse(const Dual<N>& a) {
  const Floats value = splat(1) / a.value;
  return chain(a, value, hn::Neg(value * value));
}

template <int N> HWY_INLINE Dual<N> inverseSqrt(const Dual<N>& a) {
  const Floats value = splat(1) / hn::Sqrt(a.value);
  return chain(a, value, splat(-0.5) * value * value * value);
}

} // namespace curlscape::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
