// Value and Perlin noise: what each corner of a cell contributes, and how corners blend.

#if defined(CURLSCAPE_LATTICE_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef CURLSCAPE_LATTICE_INL_H
#undef CURLSCAPE_LATTICE_INL_H
#else
#define CURLSCAPE_LATTICE_INL_H
#endif

#include <numbers>

#include "curlscape/noise/detail/corner_hash-inl.h"
#include "curlscape/noise/detail/octave-inl.h"
#include "curlscape/noise/detail/xxhash-inl.h"

HWY_BEFORE_NAMESPACE();
namespace curlscape::HWY_NAMESPACE {

/// Perlin's hash reads a coordinate's low byte, so it repeats after 256 cells. This puts each run
/// of 256 in an order of its own.
HWY_INLINE Words reordered(Words coordinate, Words key) {
  const Words order = hashFinish(hashTerm(hn::ShiftRight<8>(coordinate)) + key);
  return (coordinate ^ order) * (hn::ShiftRight<8>(order) | word(1)) + hn::ShiftRight<16>(order);
}

template <int D>
HWY_NOINLINE CornerHashes hashReordered(const CornerHasher& hasher, const detail::Octave& octave,
                                        std::array<Words, D> low, std::array<Words, D> high) {
  for (int i = 0; i < D; ++i) {
    low[i] = reordered(low[i], word(octave.key[i]));
    high[i] = reordered(high[i], word(octave.key[i]));
  }
  return hashCorners<D, false>(hasher, low, high);
}

/// The hashes of a cell that does not wrap, from its lowest corner.
template <int D>
HWY_INLINE CornerHashes hashOpenCell(const CornerHasher& hasher, const detail::Octave& octave,
                                     bool decorrelate, const std::array<Words, D>& low) {
  if (!decorrelate) {
    return hashCorners<D, true>(hasher, low, low);
  }
  std::array<Words, D> high;
  for (int i = 0; i < D; ++i) {
    high[i] = low[i] + word(1);
  }
  return hashReordered<D>(hasher, octave, low, high);
}

/// The blend weight along one axis, with its first and second derivatives.
struct Blend {
  Floats weight, slope, curvature;
};

HWY_INLINE Blend fadeAt(Fade fade, Floats t) {
  const Floats arch = hn::NegMulAdd(t, t, t); // t(1 - t)
  const Floats turn = hn::NegMulAdd(t, splat(2), splat(1));
  switch (fade) {
  case Fade::Quintic:
    return {t * t * t * hn::MulAdd(t, hn::MulAdd(t, splat(6), splat(-15)), splat(10)),
            splat(30) * arch * arch, splat(60) * arch * turn};
  case Fade::Cubic:
    return {t * t * (turn + splat(2)), splat(6) * arch, splat(6) * turn};
  case Fade::Linear:
    return {t, splat(1), zero()};
  default:
    return {zero(), zero(), zero()};
  }
}

/// Blends two jets along `Axis`. `Done` has a bit for each axis that is blended already; it tells
/// which derivatives are still zero, since the compiler may not fold float zeros away.
template <bool Perlin, int D, int Axis, int Done>
HWY_INLINE Jet blendJets(const Jet& a, const Jet& b, const Blend& blend) {
  Jet out; // Copied part by part: GCC would copy the whole through memory.
  for (int i = 0; i < 3; ++i) {
    out.gradient[i] = a.gradient[i];
    out.hessian[i] = a.hessian[i];
    out.hessian[i + 3] = a.hessian[i + 3];
  }
  const Floats rise = b.value - a.value;
  out.value = hn::MulAdd(blend.weight, rise, a.value);
  for (int i = 0; i < D; ++i) {
    for (int j = i; j < D; ++j) {
      const int both = (1 << i) | (1 << j);
      if (Perlin ? (Done & both) != 0 : (Done & both) == both) {
        const int k = hessianIndex(i, j);
        out.hessian[k] = hn::MulAdd(blend.weight, b.hessian[k] - a.hessian[k], a.hessian[k]);
      }
    }
  }
  for (int i = 0; i < D; ++i) {
    if (Perlin || (Done & (1 << i)) != 0) {
      const Floats change = b.gradient[i] - a.gradient[i];
      out.gradient[i] = hn::MulAdd(blend.weight, change, a.gradient[i]);
      Floats& mixed = out.hessian[hessianIndex(i, Axis)];
      mixed = hn::MulAdd(blend.slope, i == Axis ? change + change : change, mixed);
    }
  }
  out.gradient[Axis] = hn::MulAdd(blend.slope, rise, out.gradient[Axis]);
  out.hessian[Axis] = hn::MulAdd(blend.curvature, rise, out.hessian[Axis]);
  return out;
}

// A byte that is the top of a float: +2, -2 or 0. That turns a byte shuffle into a float look-up.
constexpr std::uint8_t pos = 0x40;
constexpr std::uint8_t neg = 0xC0;

/// Each component of the gradient for each hash, times two. 2D has no z: its third row marks the
/// diagonal gradients.
alignas(16) constexpr std::array<std::array<NibbleTable, 3>, 3> gradientTables = {{
    {{{pos, neg, pos, neg, pos, neg, pos, neg, pos, neg, pos, neg, pos, neg, pos, neg}, {}, {}}},
    {{{pos, neg, 0, 0, pos, neg, pos, neg, pos, neg, 0, 0, pos, neg, pos, neg},
      {0, 0, pos, neg, pos, pos, neg, neg, 0, 0, pos, neg, pos, pos, neg, neg},
      {0, 0, 0, 0, pos, pos, pos, pos, 0, 0, 0, 0, pos, pos, pos, pos}}},
    {{{pos, neg, pos, neg, pos, neg, pos, neg, 0, 0, 0, 0, pos, neg, 0, 0},
      {pos, pos, neg, neg, 0, 0, 0, 0, pos, neg, pos, neg, pos, pos, neg, neg},
      {0, 0, 0, 0, pos, pos, neg, neg, pos, pos, neg, neg, 0, 0, pos, neg}}},
}};

/// What to multiply a blend of corners by.
template <bool Perlin, int D> constexpr double latticeScale() {
  if (!Perlin) {
    return 1.0 / 255;
  }
  return D == 3 ? 0.5 : 1;
}

/// The contribution of the corner in byte `Byte` of `hashes`, at offset `r` from it.
template <bool Perlin, int D, int Byte>
HWY_INLINE Jet cornerJet(Words hashes, const FloatsN<D>& r) {
  Jet jet = zeroJet();
  if constexpr (Perlin) {
    FloatsN<3> entry;
    for (int i = 0; i < 3; ++i) {
      entry[i] = hn::BitCast(floatTag,
                             moveToTopByte<Byte>(lookUpNibbles(gradientTables[D - 1][i], hashes)));
    }
    FloatsN<D> g;
    for (int i = 0; i < D; ++i) {
      g[i] = entry[i];
      if constexpr (D == 2) { // Every 2D gradient has length √2.
        constexpr double straight = std::numbers::sqrt2 / 2;
        g[i] = g[i] * hn::MulAdd(entry[2], splat((0.5 - straight) / 2), splat(straight));
      }
      jet.gradient[i] = g[i];
    }
    jet.value = dot(g, r);
  } else {
    jet.value = bitField<8 * Byte, 255>(hashes);
  }
  return jet;
}

/// The blend along the cell's edge in x at side `Y`; `r` is the offset from that edge's west end.
template <bool Perlin, int D, int Y>
HWY_INLINE Jet edgeJet(Words hashes, FloatsN<D> r, const Blend& alongX) {
  const Jet west = cornerJet<Perlin, D, 2 * Y>(hashes, r);
  r[0] = r[0] - splat(1);
  return blendJets<Perlin, D, 0, 0>(west, cornerJet<Perlin, D, 2 * Y + 1>(hashes, r), alongX);
}

} // namespace curlscape::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
