// Helpers for kernels that paint: blends, and four bytes to a word.

#if defined(CURLSCAPE_TEXELS_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef CURLSCAPE_TEXELS_INL_H
#undef CURLSCAPE_TEXELS_INL_H
#else
#define CURLSCAPE_TEXELS_INL_H
#endif

#include "curlscape/noise/detail/simd-inl.h"

HWY_BEFORE_NAMESPACE();
namespace curlscape::HWY_NAMESPACE {

HWY_INLINE Floats mix(Floats from, Floats to, Floats share) {
  return hn::MulAdd(to - from, share, from);
}

/// smoothstep() from 0 to 1.
HWY_INLINE Floats smoothed(Floats value) {
  const Floats t = clamp01(value);
  return t * t * hn::NegMulAdd(t, splat(2), splat(3));
}

HWY_INLINE Floats lengthOf(Floats x, Floats y) { return hn::Sqrt(hn::MulAdd(x, x, y * y)); }

/// As loadAt(), for words.
HWY_INLINE Words loadWordsAt(std::span<const std::uint32_t> from, std::size_t first) {
  if (HWY_LIKELY(first + lanes <= from.size())) {
    return hn::LoadU(wordTag, from.data() + first);
  }
  if (first >= from.size()) {
    return word(0);
  }
  std::array<std::uint32_t, lanes> padded{};
  std::copy(from.data() + first, from.data() + from.size(), padded.data());
  return hn::LoadU(wordTag, padded.data());
}

/// The nearest byte to a share of 255, which is clamped to 0..1.
HWY_INLINE Words toByte(Floats share) { return toWords(clamp01(share) * splat(255)); }

HWY_INLINE Words packBytes(const FloatsN<4>& shares) {
  return toByte(shares[0]) | hn::ShiftLeft<8>(toByte(shares[1])) |
         hn::ShiftLeft<16>(toByte(shares[2])) | hn::ShiftLeft<24>(toByte(shares[3]));
}

HWY_INLINE FloatsN<4> unpackBytes(Words packed) {
  const Floats unit = splat(1.0 / 255);
  return {bitField<0, 255>(packed) * unit, bitField<8, 255>(packed) * unit,
          bitField<16, 255>(packed) * unit, bitField<24, 255>(packed) * unit};
}

} // namespace curlscape::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
