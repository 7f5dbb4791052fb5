// The step of erosion that lays the rivers' valleys over the land.

#if defined(CURLSCAPE_RIVERS_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef CURLSCAPE_RIVERS_INL_H
#undef CURLSCAPE_RIVERS_INL_H
#else
#define CURLSCAPE_RIVERS_INL_H
#endif

#include "curlscape/terrain/detail/erosion.h"
#include "curlscape/terrain/detail/rivers/carving_map.h"
#include "curlscape/terrain/detail/spline_reader-inl.h"

HWY_BEFORE_NAMESPACE();
namespace curlscape::HWY_NAMESPACE {

/// Measured from the middle of the rivers' region.
HWY_INLINE FloatsN<2> inRiverRegion(const detail::Erosion& erosion, FloatsN<2> point) {
  for (int k = 0; k < 2; ++k) {
    point[k] = point[k] + splat(erosion.shift[k]);
    point[k] = erosion.seamless ? point[k] - hn::Floor(point[k] + splat(0.5)) : point[k];
  }
  return point;
}

HWY_INLINE detail::Carving carvingAt(const detail::Erosion& erosion,
                                     const PerVector<FloatsN<2>>& points, int vectors) {
  FloatsN<2> low = inRiverRegion(erosion, points[0]);
  FloatsN<2> high = low;
  Floats total = zero(); // Min() and Max() may drop a point that is not a number.
  for (int v = 0; v < vectors; ++v) {
    const FloatsN<2> point = inRiverRegion(erosion, points[v]);
    for (int k = 0; k < 2; ++k) {
      low[k] = hn::Min(low[k], point[k]);
      high[k] = hn::Max(high[k], point[k]);
      total = total + point[k];
    }
  }
  if (!erosion.rivers->carving || !hn::AllTrue(floatTag, hn::IsFinite(total))) {
    return detail::Carving::Partial;
  }
  glm::vec2 least;
  glm::vec2 most;
  for (int k = 0; k < 2; ++k) {
    least[k] = hn::GetLane(hn::MinOfLanes(floatTag, low[k]));
    most[k] = hn::GetLane(hn::MaxOfLanes(floatTag, high[k]));
  }
  return erosion.rivers->carving->within(least, most);
}

/// `relief` is read and written only if there are gullies. Where the carving `isWhole`, the land
/// and the relief need only be finite.
HWY_NOINLINE inline void applyRivers(const detail::Erosion& erosion, const FloatsN<2>& point,
                                     bool isWhole, Land& land, Relief& relief) {
  constexpr double crestAltitude = 0.3; // Level ground among the valleys is a crest.
  const Rivers& rivers = *erosion.rivers;
  const SplineReader reader(rivers.kept, glm::dvec2(rivers.width), inRiverRegion(erosion, point));
  const Steered kept = isWhole ? level(0) : reader.read(rivers.kept);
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
