// The shortened xxHash32 (after Yann Collet) that the simplex and Voronoi types use.

#if defined(CURLSCAPE_XXHASH_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef CURLSCAPE_XXHASH_INL_H
#undef CURLSCAPE_XXHASH_INL_H
#else
#define CURLSCAPE_XXHASH_INL_H
#endif

#include "curlscape/noise/detail/simd-inl.h"

HWY_BEFORE_NAMESPACE();
namespace curlscape::HWY_NAMESPACE {

constexpr std::uint32_t hashPrime2 = 0x85EBCA77;
constexpr std::uint32_t hashPrime3 = 0xC2B2AE3D;
constexpr std::uint32_t hashPrime4 = 0x27D4EB2F;
constexpr std::uint32_t hashPrime5 = 0x165667B1;

HWY_INLINE Words hashStart(std::uint32_t seed) { return word(seed + hashPrime5); }

/// A coordinate, ready for hashEat(). The next coordinate's term is this plus hashPrime3.
HWY_INLINE Words hashTerm(Words coordinate) { return coordinate * word(hashPrime3); }

HWY_INLINE Words hashEat(Words state, Words term) {
  return hn::RotateRight<32 - 17>(state + term) * word(hashPrime4);
}

HWY_INLINE Words hashFinish(Words state) {
  state = (state ^ hn::ShiftRight<15>(state)) * word(hashPrime2);
  state = (state ^ hn::ShiftRight<13>(state)) * word(hashPrime3);
  return state ^ hn::ShiftRight<16>(state);
}

/// Of cells that do not wrap, which count from `whole`.
template <int D>
HWY_INLINE Words hashCell(std::uint32_t seed, const FloatsN<D>& cell,
                          const std::array<std::uint32_t, 3>& whole) {
  Words state = hashStart(seed);
  for (int i = 0; i < D; ++i) {
    state = hashEat(state, hashTerm(toWords(cell[i], whole[i])));
  }
  return hashFinish(state);
}

} // namespace curlscape::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
