// What a corner of the simplex lattice adds to the noise, with the kernel and gradients of Flick's
// "Pseudorandom Noise".

#if defined(CURLSCAPE_SIMPLEX_CORNER_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef CURLSCAPE_SIMPLEX_CORNER_INL_H
#undef CURLSCAPE_SIMPLEX_CORNER_INL_H
#else
#define CURLSCAPE_SIMPLEX_CORNER_INL_H
#endif

#include <numbers>

#include "curlscape/noise/detail/octave-inl.h"

HWY_BEFORE_NAMESPACE();
namespace curlscape::HWY_NAMESPACE {

// The falloff is computed as reach² - r², which is 1/2 of the textbook one in 2D and 3D.
template <int D> constexpr double reachSquared = D == 1 ? 1 : 0.5;

template <bool Gradient, int D> constexpr double simplexScale() {
  const double cubedFalloff = D == 1 ? 1 : 8;
  const std::array<double, 3> peak = {32.0 / 27, 5.832 / std::numbers::sqrt2,
                                      1024 / (125 * std::numbers::sqrt3)};
  return cubedFalloff * (Gradient ? peak[D - 1] : 1);
}

/// What a corner's hash stands for: a gradient, or without one a height in the first component.
template <int D> struct CornerShape {
  FloatsN<D> vector;
  Floats length; ///< What to divide it by.
};

template <int D> HWY_INLINE CornerShape<D> gradientOf(Words hash) {
  const Floats low = toFloats(hash & word(255));
  if constexpr (D == 1) {
    const Floats sign = hn::BitCast(floatTag, hn::ShiftLeft<23>(hash) & word(0x80000000));
    return {{hn::Xor(hn::MulAdd(low, splat(1.0 / 255), splat(1)), sign)}, splat(1)};
  } else {
    // The shapes are built 127.5 times too large, which spares a multiplication and is exact.
    const Floats unit = splat(127.5);
    const Floats a = low - unit;
    FloatsN<D> v;
    if constexpr (D == 2) { // A point on a diamond.
      const Floats inside = splat(63.75) - hn::Abs(a);
      v = {a - hn::IfThenElseZero(inside < zero(), hn::CopySignToAbs(unit, a)), inside};
    } else { // A point on an octahedron.
      const Floats b = toFloats(hn::ShiftRight<24>(hash)) - unit;
      const Floats absA = hn::Abs(a);
      const Floats absB = hn::Abs(b);
      const Floats restA = unit - absA;
      v = {hn::CopySignToAbs(hn::Min(absA, unit - absB), a),
           hn::CopySignToAbs(hn::Min(absB, restA), b), restA - absB};
    }
    return {v, hn::Sqrt(dot(v, v))};
  }
}

template <bool Gradient, int D> HWY_INLINE CornerShape<D> shapeOf(Words hash) {
  if constexpr (Gradient) {
    return gradientOf<D>(hash);
  } else {
    CornerShape<D> height{{}, splat(1)};
    height.vector.fill(hn::MulAdd(bitField<0, 255>(hash), splat(2.0 / 255), splat(-1)));
    return height;
  }
}

template <bool Gradient, int D> HWY_INLINE FloatsN<D> normalised(const CornerShape<D>& shape) {
  const Floats scale = splat(1) / shape.length;
  FloatsN<D> vector;
  for (int i = 0; i < D; ++i) {
    vector[i] = Gradient && D > 1 ? shape.vector[i] * scale : shape.vector[i];
  }
  return vector;
}

/// Adds up the terms m³·φ of some corners, where m = reach² - r² and so ∇m = -2r.
template <bool Gradient, int D> class CornerSum {
public:
  HWY_INLINE CornerSum() {
    for (int i = 0; i < D; ++i) {
      inward_[i] = zero();
    }
  }

  /// `r` runs from the corner to the point.
  HWY_INLINE void add(const FloatsN<D>& g, const FloatsN<D>& r) {
    Floats m = splat(reachSquared<D>);
    for (int i = 0; i < D; ++i) {
      m = hn::NegMulAdd(r[i], r[i], m);
    }
    m = hn::Max(m, zero());
    const Floats height = Gradient ? dot(g, r) : g[0];
    const Floats squared = m * m;
    const Floats cubed = squared * m;
    const Floats radial = squared * height;
    jet_.value = hn::MulAdd(cubed, height, jet_.value);
    for (int i = 0; i < D; ++i) {
      inward_[i] = hn::MulAdd(radial, r[i], inward_[i]);
      if constexpr (Gradient) {
        jet_.gradient[i] = hn::MulAdd(cubed, g[i], jet_.gradient[i]);
      }
    }
    // The Hessian is -6·(m²φ·I + r·wᵀ + w·rᵀ), where w = m²·∇φ - 2mφ·r.
    diagonal_ = diagonal_ + radial;
    const Floats twice = (m + m) * height;
    for (int j = 0; j < D; ++j) {
      const Floats w = hn::NegMulAdd(twice, r[j], Gradient ? squared * g[j] : zero());
      for (int i = 0; i < D; ++i) {
        Floats& entry = jet_.hessian[hessianIndex(i, j)];
        entry = hn::MulAdd(r[i], w, entry);
      }
    }
  }

  [[nodiscard]] HWY_INLINE Jet total() const {
    Jet jet = zeroJet(); // Filled part by part: GCC would copy the whole through memory.
    jet.value = jet_.value;
    HWY_UNROLL(3)
    for (int i = 0; i < D; ++i) {
      jet.gradient[i] = hn::MulAdd(inward_[i], splat(-6), jet_.gradient[i]);
      jet.hessian[i] = hn::MulAdd(jet_.hessian[i], splat(2), diagonal_) * splat(-6);
      for (int j = i + 1; j < D; ++j) {
        jet.hessian[hessianIndex(i, j)] = jet_.hessian[hessianIndex(i, j)] * splat(-6);
      }
    }
    return jet;
  }

private:
  Jet jet_ = zeroJet();
  /// The falloff's part of the gradient. A sum of its own halves the wait for each corner.
  FloatsN<D> inward_;
  Floats diagonal_ = zero();
};

} // namespace curlscape::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
