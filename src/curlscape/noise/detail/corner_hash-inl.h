// Perlin's hash for the corners of a cell, four corners in the four bytes of each lane.

#if defined(CURLSCAPE_CORNER_HASH_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef CURLSCAPE_CORNER_HASH_INL_H
#undef CURLSCAPE_CORNER_HASH_INL_H
#else
#define CURLSCAPE_CORNER_HASH_INL_H
#endif

#include <cstring>

#include "curlscape/noise/detail/permutation.h"
#include "curlscape/noise/detail/simd-inl.h"

HWY_BEFORE_NAMESPACE();
namespace curlscape::HWY_NAMESPACE {

/// Byte x + 2y belongs to corner (x, y). The second word is the far side in z.
using CornerHashes = std::array<Words, 2>;
using NibbleTable = std::array<std::uint8_t, 16>;

#if HWY_TARGET == HWY_SCALAR

HWY_INLINE Words lookUpNibbles(const NibbleTable& table, Words bytes) {
  std::uint32_t result = 0;
  for (int shift = 0; shift < 32; shift += 8) {
    result |= std::uint32_t{table[(hn::GetLane(bytes) >> shift) & 15]} << shift;
  }
  return word(result);
}

template <int Byte> HWY_INLINE Words moveToTopByte(Words bytes) {
  return hn::ShiftLeft<24 - 8 * Byte>(bytes) & word(0xFF000000);
}

HWY_INLINE Words readFourBytes(const std::uint8_t* table, Words index) {
  std::uint32_t result = 0;
  std::memcpy(&result, table + hn::GetLane(index), sizeof result);
  return word(result);
}

#else

constexpr hn::ScalableTag<std::uint8_t> byteTag;

/// Replaces each byte by the table's entry for its low four bits.
HWY_INLINE Words lookUpNibbles(const NibbleTable& table, Words bytes) {
  return hn::TableLookupBytes(hn::LoadDup128(byteTag, table.data()), bytes & word(0x0F0F0F0F));
}

/// Rearranges the bytes of each lane. A pattern byte of 0x80 gives zero.
template <std::uint32_t Pattern> HWY_INLINE Words shuffleBytes(Words bytes) {
  alignas(16) static constexpr std::array<std::uint32_t, 4> pattern = {
      Pattern, Pattern + 0x04040404, Pattern + 0x08080808, Pattern + 0x0C0C0C0C};
  return hn::TableLookupBytesOr0(bytes, hn::LoadDup128(wordTag, pattern.data()));
}

template <int Byte> HWY_INLINE Words moveToTopByte(Words bytes) {
  if constexpr (Byte == 0) {
    return hn::ShiftLeft<24>(bytes);
  } else if constexpr (Byte == 3) {
    return bytes & word(0xFF000000);
  } else {
    return shuffleBytes<(Byte << 24) | 0x808080>(bytes);
  }
}

HWY_INLINE Words readFourBytes(const std::uint8_t* table, Words index) {
  return hn::GatherOffset(wordTag, reinterpret_cast<const std::uint32_t*>(table),
                          hn::BitCast(intTag, index));
}

#endif

#if HWY_TARGET == HWY_AVX3_DL

/// The whole table fits in four registers, where byte permutes read it far faster than gathers.
class CornerHasher {
public:
  HWY_INLINE explicit CornerHasher(const detail::Permutation& table) {
    for (std::size_t i = 0; i < quarters_.size(); ++i) {
      quarters_[i] = hn::LoadU(byteTag, &table[64 * i]);
    }
  }

  /// `low` and `high` are the cell's two coordinates on each axis. With `Adjacent`, high = low + 1.
  template <int D, bool Adjacent>
  [[nodiscard]] HWY_INLINE CornerHashes hash(const std::array<Words, D>& low,
                                             const std::array<Words, D>& high) const {
    Bytes hashes = permute(sides<Adjacent, 0x01000100>(low[0], high[0]));
    if constexpr (D > 1) {
      hashes = permute(hashes + sides<Adjacent, 0x01010000>(low[1], high[1]));
    }
    if constexpr (D > 2) {
      return {hn::BitCast(wordTag, permute(hashes + spread(low[2]))),
              hn::BitCast(wordTag, permute(hashes + sides<Adjacent, 0x01010101>(low[2], high[2])))};
    }
    return {hn::BitCast(wordTag, hashes), word(0)};
  }

private:
  using Bytes = hn::Vec<decltype(byteTag)>;

  static HWY_INLINE Bytes spread(Words value) {
    return hn::BitCast(byteTag, shuffleBytes<0>(value));
  }

  // `high` in the bytes that `Far` marks, and `low` in the others.
  template <bool Adjacent, std::uint32_t Far> static HWY_INLINE Bytes sides(Words low, Words high) {
    if constexpr (Adjacent) {
      return spread(low) + hn::BitCast(byteTag, word(Far));
    } else {
      return hn::IfVecThenElse(hn::BitCast(byteTag, word(Far * 255)), spread(high), spread(low));
    }
  }

  [[nodiscard]] HWY_INLINE Bytes permute(Bytes index) const {
    const __m512i low = _mm512_permutex2var_epi8(quarters_[0].raw, index.raw, quarters_[1].raw);
    const __m512i high = _mm512_permutex2var_epi8(quarters_[2].raw, index.raw, quarters_[3].raw);
    return Bytes{_mm512_mask_blend_epi8(_mm512_movepi8_mask(index.raw), low, high)};
  }

  std::array<Bytes, 4> quarters_;
};

#else

/// One gather fetches the hashes of two neighbouring corners.
class CornerHasher {
public:
  HWY_INLINE explicit CornerHasher(const detail::Permutation& table) : table_(table.data()) {}

  /// `low` and `high` are the cell's two coordinates on each axis. With `Adjacent`, high = low + 1.
  template <int D, bool Adjacent>
  [[nodiscard]] HWY_INLINE CornerHashes hash(const std::array<Words, D>& low,
                                             const std::array<Words, D>& high) const {
    const Words alongX = pair<Adjacent>(word(0), low[0], high[0]);
    if constexpr (D == 1) {
      return {alongX, word(0)};
    } else {
      const Words west = pair<Adjacent>(firstByte(alongX), low[1], high[1]);
      const Words east = pair<Adjacent>(secondByte(alongX), low[1], high[1]);
      if constexpr (D == 2) {
        return {join(west, east, hn::ShiftRight<8>(west), hn::ShiftRight<8>(east)), word(0)};
      } else {
        const Words even = halves(pair<Adjacent>(firstByte(west), low[2], high[2]),
                                  pair<Adjacent>(secondByte(west), low[2], high[2]));
        const Words odd = halves(pair<Adjacent>(firstByte(east), low[2], high[2]),
                                 pair<Adjacent>(secondByte(east), low[2], high[2]));
        const Words evenBytes = word(0x00FF00FF);
        return {(even & evenBytes) | hn::ShiftLeft<8>(odd & evenBytes),
                (hn::ShiftRight<8>(even) & evenBytes) | hn::AndNot(evenBytes, odd)};
      }
    }
  }

private:
  static HWY_INLINE Words firstByte(Words bytes) { return bytes & word(255); }
  static HWY_INLINE Words secondByte(Words bytes) { return firstByte(hn::ShiftRight<8>(bytes)); }
  static HWY_INLINE Words halves(Words low, Words high) {
    return (low & word(0xFFFF)) | hn::ShiftLeft<16>(high);
  }
  static HWY_INLINE Words join(Words a, Words b, Words c, Words d) {
    return halves(firstByte(a) | hn::ShiftLeft<8>(b), firstByte(c) | hn::ShiftLeft<8>(d));
  }

  // The next hash for `low` in the first byte, and for `high` in the second.
  template <bool Adjacent>
  [[nodiscard]] HWY_INLINE Words pair(Words previous, Words low, Words high) const {
    const Words near = readFourBytes(table_, previous + firstByte(low));
    if constexpr (Adjacent) {
      return near;
    } else {
      return firstByte(near) | hn::ShiftLeft<8>(readFourBytes(table_, previous + firstByte(high)));
    }
  }

  const std::uint8_t* table_;
};

#endif

} // namespace curlscape::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
