// The step of erosion that lays the rivers' valleys over the land.

#if defined(CURLSCAPE_RIVERS_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef CURLSCAPE_RIVERS_INL_H
#undef CURLSCAPE_RIVERS_INL_H
#else
#define CURLSCAPE_RIVERS_INL_H
#endif

#include "curlscape/terrain/detail/erosion.h"
#include "curlscape/terrain/detail/spline_reader-inl.h"
#include "curlscape/terrain/rivers.h"

HWY_BEFORE_NAMESPACE();
namespace curlscape::HWY_NAMESPACE {

/// `relief` is read and written only if there are gullies.
HWY_NOINLINE inline void applyRivers(const detail::Erosion& erosion, FloatsN<2> point, Land& land,
                                     Relief& relief) {
  constexpr double crestAltitude = 0.3; // Level ground among the valleys is a crest.
  const Rivers& rivers = *erosion.rivers;
  for (int k = 0; k < 2; ++k) {
    point[k] = point[k] + splat(erosion.shift[k]);
    point[k] = erosion.seamless ? point[k] - hn::Floor(point[k] + splat(0.5)) : point[k];
  }
  const SplineReader reader(rivers.kept, glm::dvec2(rivers.width), point);
  const Steered kept = reader.read(rivers.kept);
  Steered lift = reader.read(rivers.lift);
  if (erosion.gullyOctaves > 0) {
    lift.steer = reader.read(rivers.steering).steer;
    const Ground share = oneMinus(kept.value);
    relief = {mulAdd(relief.altitude, kept.value, share * splat(crestAltitude)),
              mulAdd(relief.ruggedness, kept.value, share * splat(erosion.riverRuggedness)),
              mulAdd(relief.cut, kept.value, share * reader.read(rivers.cut).value)};
  }
  const Steered carved = lift + kept * Steered{land.level, land.steer};
  land.level = carved.value;
  land.steer = carved.steer;
}

} // namespace curlscape::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
