// The simplex that holds a point: its corners, their hashes, and the offsets from them.

#if defined(CURLSCAPE_SIMPLEX_CELL_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef CURLSCAPE_SIMPLEX_CELL_INL_H
#undef CURLSCAPE_SIMPLEX_CELL_INL_H
#else
#define CURLSCAPE_SIMPLEX_CELL_INL_H
#endif

#include <numbers>

#include "curlscape/noise/detail/xxhash-inl.h"

HWY_BEFORE_NAMESPACE();
namespace curlscape::HWY_NAMESPACE {

template <int D>
constexpr double unskew = D == 1   ? 0
                          : D == 2 ? (3 - std::numbers::sqrt3) / 6
                                   : 1.0 / 6;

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

template <int D> using CornerWords = std::array<Words, D + 1>;
/// From each corner to the point.
template <int D> using CornerOffsets = std::array<FloatsN<D>, D + 1>;

/// The corners' hashes, all but hashFinish().
template <int D>
HWY_INLINE CornerWords<D> eatCorners(Words start, const std::array<Words, D>& cell,
                                     const Steps<D>& steps) {
  std::array<Words, D> near;
  for (int i = 0; i < D; ++i) {
    near[i] = hashTerm(cell[i]);
  }
  const Words west = hashEat(start, near[0]);
  const Words east = hashEat(start + word(hashPrime3), near[0]);
  CornerWords<D> hashes;
  for (int k = 0; k <= D; ++k) {
    Words state = pick<D>(steps, k, 0, west, east);
    for (int i = 1; i < D; ++i) {
      state = hashEat(state, pick<D>(steps, k, i, near[i], near[i] + word(hashPrime3)));
    }
    hashes[k] = state;
  }
  return hashes;
}

/// A point of the lattice, whose coordinates add up to `total`, in the unskewed space.
template <int D> HWY_INLINE FloatsN<D> unskewed(FloatsN<D> point, Floats total) {
  for (Floats& coordinate : point) {
    coordinate = hn::NegMulAdd(total, splat(unskew<D>), coordinate);
  }
  return point;
}

template <int D>
HWY_INLINE CornerOffsets<D> offsetsFrom(const FloatsN<D>& corner, const Steps<D>& steps,
                                        const FloatsN<D>& point) {
  CornerOffsets<D> offsets;
  const Floats total = sum(corner);
  HWY_UNROLL(4)
  for (int k = 0; k <= D; ++k) {
    FloatsN<D> at;
    for (int i = 0; i < D; ++i) {
      at[i] = pick<D>(steps, k, i, corner[i], corner[i] + splat(1));
    }
    at = unskewed<D>(at, k == 0 ? total : total + splat(k));
    for (int i = 0; i < D; ++i) {
      offsets[k][i] = point[i] - at[i];
    }
  }
  return offsets;
}

} // namespace curlscape::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
