// Reads four neighbours of a table for each lane. Plain loads and a transpose beat four gathers.

#if defined(CURLSCAPE_LOAD_FOURS_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef CURLSCAPE_LOAD_FOURS_INL_H
#undef CURLSCAPE_LOAD_FOURS_INL_H
#else
#define CURLSCAPE_LOAD_FOURS_INL_H
#endif

#include "curlscape/terrain/detail/ground-inl.h"

HWY_BEFORE_NAMESPACE();
namespace curlscape::HWY_NAMESPACE {

#if HWY_TARGET != HWY_SCALAR
/// Four entries for each 128 bits of the vector, from every fourth start.
template <typename Tag>
HWY_INLINE hn::Vec<Tag> loadQuads(Tag tag, const hn::TFromD<Tag>* table,
                                  const std::uint32_t* starts) {
  if constexpr (hn::MaxLanes(Tag()) == 4) {
    return hn::LoadU(tag, table + *starts);
  } else {
    const hn::Half<Tag> half;
    return hn::Combine(tag, loadQuads(half, table, starts + hn::MaxLanes(half)),
                       loadQuads(half, table, starts));
  }
}
#endif

/// Each lane of vector i is the entry i after that lane's start.
template <typename Tag>
HWY_INLINE std::array<hn::Vec<Tag>, 4> loadFours(Tag tag, const hn::TFromD<Tag>* table,
                                                 const std::uint32_t* starts) {
  std::array<hn::Vec<Tag>, 4> quads;
#if HWY_TARGET == HWY_SCALAR
  for (int i = 0; i < 4; ++i) {
    quads[i] = hn::Set(tag, table[*starts + i]);
  }
  return quads;
#else
  for (int i = 0; i < 4; ++i) {
    quads[i] = loadQuads(tag, table, starts + i);
  }
  const auto evenLow = hn::InterleaveLower(tag, quads[0], quads[2]);
  const auto oddLow = hn::InterleaveLower(tag, quads[1], quads[3]);
  const auto evenHigh = hn::InterleaveUpper(tag, quads[0], quads[2]);
  const auto oddHigh = hn::InterleaveUpper(tag, quads[1], quads[3]);
  return {hn::InterleaveLower(tag, evenLow, oddLow), hn::InterleaveUpper(tag, evenLow, oddLow),
          hn::InterleaveLower(tag, evenHigh, oddHigh), hn::InterleaveUpper(tag, evenHigh, oddHigh)};
#endif
}

} // namespace curlscape::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
