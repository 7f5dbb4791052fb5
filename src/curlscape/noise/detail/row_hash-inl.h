// Perlin's hash for 2D cells that lie in one row, with a third of the loads that any others need.

#if defined(CURLSCAPE_ROW_HASH_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef CURLSCAPE_ROW_HASH_INL_H
#undef CURLSCAPE_ROW_HASH_INL_H
#else
#define CURLSCAPE_ROW_HASH_INL_H
#endif

#include "curlscape/noise/detail/corner_hash-inl.h"

HWY_BEFORE_NAMESPACE();
namespace curlscape::HWY_NAMESPACE {

/// Byte permutes, where there are any, are faster still.
constexpr bool prefersRowHasher = !(HWY_ARCH_X86 && HWY_TARGET <= HWY_AVX3_DL);

class RowHasher {
public:
  /// The first step of the hash for a side of each lane's cell. It is the same in every row.
  static HWY_INLINE Words hashSide(const detail::Permutation& table, Words x) {
    Lanes hashes = lanesOf(x);
    for (std::uint32_t& hash : hashes) {
      hash = table[hash & 255];
    }
    return hn::LoadU(wordTag, hashes.data());
  }

  HWY_INLINE RowHasher(const detail::Permutation& table, std::uint32_t south, std::uint32_t north) {
    const hn::Rebind<std::uint8_t, decltype(wordTag)> narrow;
    const auto entries = [&](std::size_t first) HWY_ATTR {
      return hn::PromoteTo(wordTag, hn::LoadU(narrow, &table[first]));
    };
    for (std::size_t hash = 0; hash < pairs_.size(); hash += lanes) {
      hn::StoreU(entries((south & 255) + hash) | hn::ShiftLeft<16>(entries((north & 255) + hash)),
                 wordTag, &pairs_[hash]);
    }
  }

  /// Both sides are from hashSide().
  [[nodiscard]] HWY_INLINE CornerHashes between(Words west, Words east) const {
    return {pairsOf(west) | hn::ShiftLeft<8>(pairsOf(east)), word(0)};
  }

private:
  using Lanes = std::array<std::uint32_t, lanes>;

  static HWY_INLINE Lanes lanesOf(Words words) {
    Lanes values;
    hn::StoreU(words, wordTag, values.data());
    return values;
  }

  [[nodiscard]] HWY_INLINE Words pairsOf(Words side) const {
    Lanes hashes = lanesOf(side);
    for (std::uint32_t& hash : hashes) {
      hash = pairs_[hash];
    }
    return hn::LoadU(wordTag, hashes.data());
  }

  std::array<std::uint32_t, 256> pairs_; ///< For each side's hash: those of its two corners.
};

} // namespace curlscape::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
