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

#endif

// A CornerHasher works in three steps, so that a caller can do other work between them. `ask` takes
// the cell's `low` and `high` coordinates on each axis; with `Adjacent`, high = low + 1. Then
// `lookUp` reads the table, once for lanes that `areClose` and share a cell, and `answer` gives the
// hashes.

// Better targets have lower numbers.
#if HWY_ARCH_X86 && HWY_TARGET <= HWY_AVX3_DL

/// The whole table fits in four registers, where byte permutes read it far faster than gathers.
class CornerHasher {
public:
  HWY_INLINE explicit CornerHasher(const detail::Permutation& table) {
    for (std::size_t i = 0; i < quarters_.size(); ++i) {
      quarters_[i] = hn::LoadU(byteTag, &table[64 * i]);
    }
  }

  using Query = CornerHashes;

  template <int D, bool Adjacent>
  HWY_INLINE void ask(const std::array<Words, D>& low, const std::array<Words, D>& high,
                      Query& query) const {
    Bytes hashes = permute(sides<Adjacent, 0x01000100>(low[0], high[0]));
    if constexpr (D > 1) {
      hashes = permute(hashes + sides<Adjacent, 0x01010000>(low[1], high[1]));
    }
    if constexpr (D > 2) {
      query = {
          hn::BitCast(wordTag, permute(hashes + spread(low[2]))),
          hn::BitCast(wordTag, permute(hashes + sides<Adjacent, 0x01010101>(low[2], high[2])))};
    } else {
      query = {hn::BitCast(wordTag, hashes), word(0)};
    }
  }

  template <int D, bool Adjacent>
  HWY_INLINE void lookUp(Query& /*query*/, bool /*areClose*/) const {}

  template <int D> [[nodiscard]] static HWY_INLINE CornerHashes answer(const Query& query) {
    return query;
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

/// Plain loads, lane by lane. They beat gathers, and leave the vector units free.
class CornerHasher {
public:
  using Row = std::array<std::uint32_t, lanes>;

  struct alignas(64) Query {
    std::array<Row, 3> low, high;
    /// Pairs along the last axis. In 3D the first row is the cell's west side.
    std::array<Row, 2> hashes;
  };

  HWY_INLINE explicit CornerHasher(const detail::Permutation& table) : table_(table.data()) {}

  template <int D, bool Adjacent>
  HWY_INLINE void ask(const std::array<Words, D>& low, const std::array<Words, D>& high,
                      Query& query) const {
    for (int i = 0; i < D; ++i) {
      hn::StoreU(low[i], wordTag, query.low[i].data());
      if constexpr (!Adjacent) {
        hn::StoreU(high[i], wordTag, query.high[i].data());
      }
    }
  }

  template <int D, bool Adjacent> HWY_INLINE void lookUp(Query& query, bool areClose) const {
    if (Adjacent && areClose && inOneCell<D>(query)) {
      hashLanes<D, Adjacent, 1>(table_, query);
      for (int row = 0; row <= D / 3; ++row) {
        hn::StoreU(word(query.hashes[row][0]), wordTag, query.hashes[row].data());
      }
    } else {
      hashLanes<D, Adjacent, lanes>(table_, query);
    }
  }

  template <int D> [[nodiscard]] static HWY_INLINE CornerHashes answer(const Query& query) {
    const Words west = hn::LoadU(wordTag, query.hashes[0].data());
    if constexpr (D == 1) {
      return {west, word(0)};
    } else if constexpr (D == 2) {
      return {swapMiddleBytes(west), word(0)};
    } else {
      const Words east = hn::LoadU(wordTag, query.hashes[1].data());
      const Words low = word(0x00FF00FF);
      return {hn::ShiftLeft<8>(east & low) | (west & low),
              hn::AndNot(low, east) | (hn::ShiftRight<8>(west) & low)};
    }
  }

private:
  static HWY_INLINE Words swapMiddleBytes(Words bytes) {
    return (bytes & word(0xFF0000FF)) | (hn::ShiftRight<8>(bytes) & word(0xFF00)) |
           (hn::ShiftLeft<8>(bytes) & word(0xFF0000));
  }

  template <int D> static HWY_INLINE bool inOneCell(const Query& cells) {
    Words differences = word(0);
    for (int i = 0; i < D; ++i) {
      differences = differences | (hn::LoadU(wordTag, cells.low[i].data()) ^ word(cells.low[i][0]));
    }
    return hn::AllTrue(wordTag, differences == word(0));
  }

  template <int D, bool Adjacent, int Count>
  static HWY_INLINE void hashLanes(const std::uint8_t* HWY_RESTRICT table,
                                   Query& HWY_RESTRICT cells) {
    HWY_UNROLL(4)
    for (int lane = 0; lane < Count; ++lane) {
      // The table, as seen from each side of the cell.
      std::array<std::array<const std::uint8_t*, 2>, D> side;
      for (int i = 0; i < D; ++i) {
        side[i][0] = table + (cells.low[i][lane] & 255);
        side[i][1] = Adjacent ? side[i][0] + 1 : table + (cells.high[i][lane] & 255);
      }
      const auto finish = [&](std::size_t hash, int row, int half) {
        auto* to = reinterpret_cast<std::uint8_t*>(&cells.hashes[row][lane]) + 2L * half;
        if constexpr (Adjacent) {
          std::memcpy(to, side[D - 1][0] + hash, 2);
        } else {
          to[0] = side[D - 1][0][hash];
          to[1] = side[D - 1][1][hash];
        }
      };
      for (int x = 0; x < 2; ++x) {
        if constexpr (D < 3) {
          finish(D == 1 ? 0 : *side[0][x], 0, x);
        } else {
          finish(side[1][0][*side[0][x]], x, 0);
          finish(side[1][1][*side[0][x]], x, 1);
        }
      }
    }
  }

  const std::uint8_t* table_;
};

#endif

/// All three steps at once.
template <int D, bool Adjacent>
HWY_INLINE CornerHashes hashCorners(const CornerHasher& hasher, const std::array<Words, D>& low,
                                    const std::array<Words, D>& high) {
  CornerHasher::Query query;
  hasher.ask<D, Adjacent>(low, high, query);
  hasher.lookUp<D, Adjacent>(query, true);
  return CornerHasher::answer<D>(query);
}

} // namespace curlscape::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
