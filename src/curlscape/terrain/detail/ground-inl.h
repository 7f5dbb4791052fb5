// What the stages of erosion hand to each other.

#if defined(CURLSCAPE_GROUND_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef CURLSCAPE_GROUND_INL_H
#undef CURLSCAPE_GROUND_INL_H
#else
#define CURLSCAPE_GROUND_INL_H
#endif

#include "curlscape/noise/detail/dual-inl.h"
#include "curlscape/noise/detail/kernels.h"
#include "curlscape/terrain/detail/erosion.h"

HWY_BEFORE_NAMESPACE();
namespace curlscape::HWY_NAMESPACE {

template <typename T> using PerVector = std::array<T, detail::blockSize / lanes>;

/// A quantity on the ground, with its exact slopes along x and z.
using Ground = Dual<2>;
using Ground3 = std::array<Ground, 3>;

struct Land {
  Ground level;
  /// A smooth estimate of the slope. It only steers; the true slope is `level.partial`.
  std::array<Ground, 2> steer;
  /// How freely the next octave of gullies may cut, from 0 to 1.
  Ground mask;
  /// What it fades to where it may not: 1 on crests and -1 in creases, so that both stay sharp.
  Ground rest;
  /// The share of their depth that gullies have. Low ground fills with sediment.
  Ground depth;
};

/// What layers tell the gullies about the land.
struct Relief {
  Ground altitude;   ///< In levels above the middle of the noise that shapes it.
  Ground ruggedness; ///< Its typical slope, over that of a noise that spans one level.
  Ground cut;        ///< The share of their depth that gullies have here.
};

HWY_INLINE int vectorsFor(std::size_t points) {
  return static_cast<int>((points + lanes - 1) / lanes);
}

/// x/√(x² + `floor`).
HWY_INLINE Ground softSign(const Ground& x, double floor) {
  const Floats scale = splat(1) / hn::Sqrt(hn::MulAdd(x.value, x.value, splat(floor)));
  return chain(x, x.value * scale, scale * scale * (scale * splat(floor)));
}

/// `v`/√(|v|² + `floor`): nearly of unit length, but smooth at zero.
template <std::size_t N>
HWY_INLINE std::array<Ground, N> softUnit(std::array<Ground, N> v, Floats floor) {
  Floats squared = floor;
  for (const Ground& part : v) {
    squared = hn::MulAdd(part.value, part.value, squared);
  }
  const Floats scale = splat(1) / hn::Sqrt(squared);
  for (Ground& part : v) {
    part = part * scale;
  }
  for (int k = 0; k < 2; ++k) {
    Floats growth = v[0].value * v[0].partial[k];
    for (std::size_t i = 1; i < N; ++i) {
      growth = hn::MulAdd(v[i].value, v[i].partial[k], growth);
    }
    for (Ground& part : v) {
      part.partial[k] = hn::NegMulAdd(part.value, growth, part.partial[k]);
    }
  }
  return v;
}

/// |v|²/2, whose slopes take half the work of a dot product's.
template <std::size_t N> HWY_INLINE Ground halfSquaredLength(const std::array<Ground, N>& v) {
  Ground total = v[0] * v[0].value;
  for (std::size_t i = 1; i < N; ++i) {
    total = mulAdd(v[i], v[i].value, total);
  }
  total.value = total.value * splat(0.5);
  return total;
}

} // namespace curlscape::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
