// Vector types and small helpers. Highway includes every -inl.h once for each SIMD target.

#if defined(CURLSCAPE_SIMD_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef CURLSCAPE_SIMD_INL_H
#undef CURLSCAPE_SIMD_INL_H
#else
#define CURLSCAPE_SIMD_INL_H
#endif

#include <algorithm>
#include <array>
#include <cstdint>
#include <span>

#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace curlscape::HWY_NAMESPACE {

namespace hn = hwy::HWY_NAMESPACE;

constexpr hn::ScalableTag<float> floatTag;
constexpr hn::ScalableTag<std::uint32_t> wordTag;
constexpr hn::ScalableTag<std::int32_t> intTag;
constexpr int lanes = static_cast<int>(hn::MaxLanes(floatTag));

using Floats = hn::Vec<decltype(floatTag)>;
using Words = hn::Vec<decltype(wordTag)>;
using Mask = hn::Mask<decltype(floatTag)>;
template <int N> using FloatsN = std::array<Floats, N>;

HWY_INLINE Floats splat(double value) { return hn::Set(floatTag, static_cast<float>(value)); }
HWY_INLINE Words word(std::uint32_t value) { return hn::Set(wordTag, value); }
HWY_INLINE Floats zero() { return hn::Zero(floatTag); }
HWY_INLINE Floats load(const float* from) { return hn::LoadU(floatTag, from); }
HWY_INLINE void store(Floats value, float* to) { hn::StoreU(value, floatTag, to); }

/// Lanes past the end of `from` are zero, so an empty span reads as zeros.
HWY_INLINE Floats loadAt(std::span<const float> from, std::size_t first) {
  if (HWY_LIKELY(first + lanes <= from.size())) {
    return load(from.data() + first);
  }
  if (first >= from.size()) {
    return zero();
  }
  std::array<float, lanes> padded{};
  std::copy(from.data() + first, from.data() + from.size(), padded.data());
  return load(padded.data());
}

/// Lanes past the end of `to` are dropped, so an empty span takes nothing.
template <typename V, typename T>
HWY_INLINE void storeAt(V value, std::span<T> to, std::size_t first) {
  const hn::ScalableTag<T> tag;
  if (HWY_LIKELY(first + lanes <= to.size())) {
    hn::StoreU(value, tag, to.data() + first);
  } else if (first < to.size()) {
    std::array<T, lanes> padded;
    hn::StoreU(value, tag, padded.data());
    std::copy_n(padded.data(), to.size() - first, to.data() + first);
  }
}

/// For words below 2³¹.
HWY_INLINE Floats toFloats(Words value) {
  return hn::ConvertTo(floatTag, hn::BitCast(intTag, value));
}

/// Added to a float below 2²², this leaves its nearest integer in the low bits of the sum.
constexpr float integerBias = 0x1.8p23F;
constexpr std::uint32_t integerBiasBits = 0x4B400000;

/// The nearest integer plus `add`, modulo 2³². It is exact below 2²², and never traps above.
HWY_INLINE Words toWords(Floats value, std::uint32_t add = 0) {
  return hn::BitCast(wordTag, value + splat(integerBias)) + word(add - integerBiasBits);
}

template <int Shift, std::uint32_t Bits> HWY_INLINE Floats bitField(Words value) {
  return toFloats(hn::ShiftRight<Shift>(value) & word(Bits));
}

HWY_INLINE Floats clamp01(Floats value) { return hn::Min(hn::Max(value, zero()), splat(1)); }
HWY_INLINE Floats fraction(Floats value) { return value - hn::Floor(value); }

/// `whole` mod `period`, exactly, for whole numbers below 2²⁴.
HWY_INLINE Floats wrap(Floats whole, Floats period) {
  Floats rest = hn::NegMulAdd(hn::Floor(whole / period), period, whole);
  // The quotient can round up to the next whole number.
  rest = rest + hn::IfThenElseZero(rest < zero(), period);
  return rest;
}

template <std::size_t N> HWY_INLINE Floats sum(const std::array<Floats, N>& a) {
  Floats total = a[0];
  for (std::size_t i = 1; i < N; ++i) {
    total = total + a[i];
  }
  return total;
}

template <std::size_t N>
HWY_INLINE Floats dot(const std::array<Floats, N>& a, const std::array<Floats, N>& b) {
  Floats total = a[0] * b[0];
  for (std::size_t i = 1; i < N; ++i) {
    total = hn::MulAdd(a[i], b[i], total);
  }
  return total;
}

} // namespace curlscape::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
