// Simplex noise (Perlin, 2001), with the kernel and gradients of Flick's "Pseudorandom Noise".

#include <numbers>

#include "curlscape/noise/detail/kernels.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "curlscape/noise/detail/simplex.cpp"
#include <hwy/foreach_target.h>

#include "curlscape/noise/detail/octave-inl.h"
#include "curlscape/noise/detail/xxhash-inl.h"

HWY_BEFORE_NAMESPACE();
namespace curlscape::HWY_NAMESPACE {
namespace {

template <int D>
constexpr double unskew = D == 1   ? 0
                          : D == 2 ? (3 - std::numbers::sqrt3) / 6
                                   : 1.0 / 6;

// The falloff is computed as reach² - r², which is 1/2 of the textbook one in 2D and 3D.
template <int D> constexpr double reachSquared = D == 1 ? 1 : 0.5;

template <bool Gradient, int D> constexpr double simplexScale() {
  const double cubedFalloff = D == 1 ? 1 : 8;
  const std::array<double, 3> peak = {32.0 / 27, 5.832 / std::numbers::sqrt2,
                                      1024 / (125 * std::numbers::sqrt3)};
  return cubedFalloff * (Gradient ? peak[D - 1] : 1);
}

/// For each corner between the first and the last, the axes along which it has stepped.
template <int D> using Steps = std::array<std::array<Mask, D>, D - 1>;

template <int D> HWY_INLINE Steps<D> rankAxes(const FloatsN<D>& t) {
  Steps<D> steps;
  if constexpr (D == 2) {
    steps[0] = {t[0] > t[1], t[0] <= t[1]};
  } else if constexpr (D == 3) {
    const Mask xy = t[0] > t[1];
    const Mask xz = t[0] > t[2];
    const Mask yz = t[1] > t[2];
    steps[0] = {hn::And(xy, xz), hn::AndNot(xy, yz), hn::Not(hn::Or(xz, yz))};
    steps[1] = {hn::Or(xy, xz), hn::Or(hn::Not(xy), yz), hn::Not(hn::And(xz, yz))};
  }
  return steps;
}

/// `far` where corner `k` has stepped along `axis`, and `near` elsewhere.
template <int D>
HWY_INLINE Floats pick(const Steps<D>& steps, int k, int axis, Floats near, Floats far) {
  if (k == 0 || k == D) {
    return k == 0 ? near : far;
  }
  return hn::IfThenElse(steps[k - 1][axis], far, near);
}

template <int D>
HWY_INLINE Words pick(const Steps<D>& steps, int k, int axis, Words near, Words far) {
  return hn::BitCast(
      wordTag, pick<D>(steps, k, axis, hn::BitCast(floatTag, near), hn::BitCast(floatTag, far)));
}

/// A gradient as a direction and the factor that brings it to its length.
template <int D> struct Direction {
  FloatsN<D> vector;
  Floats factor;
};

template <int D> HWY_INLINE Direction<D> cornerDirection(Words hash) {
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
    return {v, splat(1) / hn::Sqrt(dot(v, v))};
  }
}

template <bool Gradient, int D>
HWY_INLINE void addCorner(Words hash, const FloatsN<D>& r, Jet& jet) {
  Floats m = splat(reachSquared<D>);
  for (int i = 0; i < D; ++i) {
    m = hn::NegMulAdd(r[i], r[i], m);
  }
  m = hn::Max(m, zero());

  Direction<D> g;
  Floats height;
  if constexpr (Gradient) {
    g = cornerDirection<D>(hash);
    height = dot(g.vector, r);
  } else {
    g.factor = splat(1);
    height = hn::MulAdd(bitField<0, 255>(hash), splat(2.0 / 255), splat(-1));
  }
  // The term is m³·φ, and ∇m = -2r.
  const Floats squared = m * m * g.factor;
  const Floats cubed = squared * m;
  const Floats radial = squared * height * splat(-6);
  jet.value = hn::MulAdd(cubed, height, jet.value);
  for (int i = 0; i < D; ++i) {
    jet.gradient[i] = hn::MulAdd(radial, r[i], jet.gradient[i]);
    if constexpr (Gradient) {
      jet.gradient[i] = hn::MulAdd(cubed, g.vector[i], jet.gradient[i]);
    }
  }
  const Floats outer = splat(24) * m * height * g.factor;
  for (int i = 0; i < D; ++i) {
    jet.hessian[i] = jet.hessian[i] + radial;
    for (int j = i; j < D; ++j) {
      Floats& entry = jet.hessian[hessianIndex(i, j)];
      entry = hn::MulAdd(outer * r[i], r[j], entry);
      if constexpr (Gradient) {
        entry = hn::MulAdd(squared * splat(-6), hn::MulAdd(r[i], g.vector[j], r[j] * g.vector[i]),
                           entry);
      }
    }
  }
}

/// Carries 2D derivatives through the seamless lattice's stretch, I + stretch·(all ones).
HWY_INLINE void applyStretch(Jet& jet, Floats stretch) {
  const Floats along = stretch * (jet.gradient[0] + jet.gradient[1]);
  jet.gradient[0] = jet.gradient[0] + along;
  jet.gradient[1] = jet.gradient[1] + along;
  Floats& mixed = jet.hessian[hessianIndex(0, 1)];
  const Floats rowX = stretch * (jet.hessian[0] + mixed);
  const Floats rowY = stretch * (jet.hessian[1] + mixed);
  const Floats both = stretch * (rowX + rowY);
  jet.hessian[0] = jet.hessian[0] + rowX + rowX + both;
  jet.hessian[1] = jet.hessian[1] + rowY + rowY + both;
  mixed = mixed + rowX + rowY + both;
}

template <bool Gradient, int D, Variant V> struct SimplexKernel {
  using Hashes = std::array<Words, D + 1>;

  static HWY_INLINE Hashes hashCorners(const OctaveFrame<D, V>& frame, const Cell<D>& cell,
                                       const Steps<D>& steps) {
    const Words start = hashStart(frame.octave.seed);
    std::array<Words, D> near;
    for (int i = 0; i < D; ++i) {
      near[i] = hashTerm(toWords(cell.corner[i], frame.octave.whole[i]));
    }
    const Words west = hashEat(start, near[0]);
    const Words east = hashEat(start + word(hashPrime3), near[0]);
    Hashes hashes;
    for (int k = 0; k <= D; ++k) {
      Words state = pick<D>(steps, k, 0, west, east);
      for (int i = 1; i < D; ++i) {
        state = hashEat(state, pick<D>(steps, k, i, near[i], near[i] + word(hashPrime3)));
      }
      hashes[k] = hashFinish(state);
    }
    return hashes;
  }

  static HWY_INLINE Hashes hashWrappedCorners(const detail::Octave& octave, const Cell<D>& cell,
                                              const Steps<D>& steps) {
    Hashes hashes;
    for (int k = 0; k <= D; ++k) {
      const Floats shared = (sum(cell.corner) + splat(k)) * splat(octave.wrapSum);
      Words state = hashStart(octave.seed);
      for (int i = 0; i < D; ++i) {
        const Floats corner = pick<D>(steps, k, i, cell.corner[i], cell.corner[i] + splat(1));
        const Floats unskewed = hn::MulSub(corner, splat(octave.wrapOwn), shared);
        state = hashEat(state, hashTerm(toWords(wrap(unskewed, splat(octave.wrapPeriod)))));
      }
      hashes[k] = hashFinish(state);
    }
    return hashes;
  }

  static HWY_INLINE Jet sumCorners(const Hashes& hashes, const FloatsN<D>& t) {
    const Steps<D> steps = rankAxes<D>(t);
    Jet jet = zeroJet();
    const Floats total = sum(t);
    HWY_UNROLL(4)
    for (int k = 0; k <= D; ++k) {
      // Unskewing the small offset t, not the point, keeps every digit.
      const Floats shift = hn::NegMulAdd(total, splat(unskew<D>), splat(k * unskew<D>));
      FloatsN<D> r;
      for (int i = 0; i < D; ++i) {
        r[i] = t[i] + pick<D>(steps, k, i, shift, shift - splat(1));
      }
      addCorner<Gradient, D>(hashes[k], r, jet);
    }
    return jet;
  }

  static void run(const detail::OctaveJob& job) {
    const OctaveFrame<D, V> frame(job, simplexScale<Gradient, D>());
    const double ratio = frame.octave.skew / frame.octave.cells;
    const Floats stretch = splat(ratio - unskew<D> * (1 + D * ratio));
    const detail::PointBlock& points = job.points;
    detail::JetBlock& out = job.out;
    const int count = job.count;

    // Hashing is one long chain of dependent steps. In a loop of its own, many chains overlap.
    std::array<Hashes, detail::blockSize / lanes> hashes;
    std::array<FloatsN<D>, detail::blockSize / lanes> offsets;
    for (int v = 0; v * lanes < count; ++v) {
      const Cell<D> cell = frame.template locate<(D > 1)>(points, v * lanes);
      const Steps<D> steps = rankAxes<D>(cell.offset);
      hashes[v] = frame.seamless ? hashWrappedCorners(frame.octave, cell, steps)
                                 : hashCorners(frame, cell, steps);
      for (int i = 0; i < D; ++i) {
        offsets[v][i] = cell.offset[i];
      }
    }
    for (int v = 0; v * lanes < count; ++v) {
      Jet jet = sumCorners(hashes[v], offsets[v]);
      if (D == 2 && frame.seamless) {
        applyStretch(jet, stretch);
      }
      frame.emit(jet, out, v * lanes);
    }
  }
};

template <int D, Variant V> using GradientKernel = SimplexKernel<true, D, V>;
template <int D, Variant V> using ConstantKernel = SimplexKernel<false, D, V>;

void simplexOctave(const detail::OctaveJob& job) {
  if (job.basis.kind == detail::BasisKind::Simplex) {
    runKernel<GradientKernel>(job);
  } else {
    runKernel<ConstantKernel>(job);
  }
}

} // namespace
} // namespace curlscape::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace curlscape {

HWY_EXPORT(simplexOctave);

void detail::runSimplexOctave(const OctaveJob& job) { HWY_DYNAMIC_DISPATCH(simplexOctave)(job); }

} // namespace curlscape
#endif
