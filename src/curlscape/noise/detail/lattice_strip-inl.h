// Value and Perlin noise across one row of cells (a strip), once the blends in x and z are done.

#if defined(CURLSCAPE_LATTICE_STRIP_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef CURLSCAPE_LATTICE_STRIP_INL_H
#undef CURLSCAPE_LATTICE_STRIP_INL_H
#else
#define CURLSCAPE_LATTICE_STRIP_INL_H
#endif

#include "curlscape/noise/detail/lattice-inl.h"

HWY_BEFORE_NAMESPACE();
namespace curlscape::HWY_NAMESPACE {

/// A quantity across a strip: base + tilt·t + fade(t)·(rise + twist·t), t being the offset in y.
struct Profile {
  Floats base, tilt, rise, twist;
};

HWY_INLINE Profile profile(Floats south, Floats southTilt, Floats north, Floats northTilt,
                           Floats weight) {
  return {south * weight, southTilt * weight, (north - northTilt - south) * weight,
          (northTilt - southTilt) * weight};
}

/// The blend in x and z on side `Y` of the strip, at that side.
template <bool Perlin, int D, int Y>
HWY_INLINE Jet sideJet(const CornerHashes& hashes, FloatsN<D> r, const Blend& alongX,
                       const Blend& alongZ) {
  const Jet near = edgeJet<Perlin, D, Y>(hashes[0], r, alongX);
  if constexpr (D == 2) {
    return near;
  } else {
    r[2] = r[2] - splat(1);
    return blendJets<Perlin, D, 2, 0b001>(near, edgeJet<Perlin, D, Y>(hashes[1], r, alongX),
                                          alongZ);
  }
}

template <int D, int Y>
HWY_INLINE Jet edgeTiltJet(Words hashes, const FloatsN<D>& r, const Blend& alongX) {
  Jet west = zeroJet();
  Jet east = zeroJet();
  west.value = cornerJet<true, D, 2 * Y>(hashes, r).gradient[1];
  east.value = cornerJet<true, D, 2 * Y + 1>(hashes, r).gradient[1];
  return blendJets<false, D, 0, 0>(west, east, alongX);
}

/// How a side's blend changes with y. The corners' slopes in y blend as value noise does.
template <bool Perlin, int D, int Y>
HWY_INLINE Jet tiltJet(const CornerHashes& hashes, const FloatsN<D>& r, const Blend& alongX,
                       const Blend& alongZ) {
  if constexpr (!Perlin) {
    return zeroJet();
  } else if constexpr (D == 2) {
    return edgeTiltJet<D, Y>(hashes[0], r, alongX);
  } else {
    return blendJets<false, D, 2, 0b001>(edgeTiltJet<D, Y>(hashes[0], r, alongX),
                                         edgeTiltJet<D, Y>(hashes[1], r, alongX), alongZ);
  }
}

} // namespace curlscape::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
