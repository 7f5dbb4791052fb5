// A cell's feature points, the nearest of those that are seen, and the noise that they give.

#if defined(CURLSCAPE_VORONOI_NEAREST_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef CURLSCAPE_VORONOI_NEAREST_INL_H
#undef CURLSCAPE_VORONOI_NEAREST_INL_H
#else
#define CURLSCAPE_VORONOI_NEAREST_INL_H
#endif

#include "curlscape/noise/detail/dual-inl.h"
#include "curlscape/noise/detail/octave-inl.h"

HWY_BEFORE_NAMESPACE();
namespace curlscape::HWY_NAMESPACE {

template <int D> constexpr int pointsPerCell = D == 1 ? 1 : 2;
template <int D> constexpr int bitsPerAxis = D == 3 ? 5 : 8;
template <int D> constexpr double stepLength = 1.0 / ((1 << bitsPerAxis<D>)-1);

/// Where a point lies in the cell with this hash, in steps from its corner.
template <int D> HWY_INLINE FloatsN<D> stepsOf(Words hash, int point) {
  constexpr int bits = bitsPerAxis<D>;
  hash = point == 0 ? hash : hn::ShiftRight<D * bits>(hash);
  FloatsN<D> steps;
  for (Floats& along : steps) {
    along = bitField<0, (1 << bits) - 1>(hash);
    hash = hn::ShiftRight<bits>(hash);
  }
  return steps;
}

template <int D> struct Feature {
  Floats distanceSquared;
  FloatsN<D> offset; ///< From the feature point to the sample.
};

template <int D, int N> struct Nearest {
  std::array<Feature<D>, N> ranked;

  HWY_INLINE void consider(const FloatsN<D>& offset) {
    const Floats squared = dot(offset, offset);
    HWY_UNROLL(3)
    for (int k = N - 1; k >= 0; --k) {
      Feature<D>& place = ranked[k];
      const Mask beats = squared < place.distanceSquared;
      for (int i = 0; i < D; ++i) {
        place.offset[i] = hn::IfThenElse(beats, offset[i], place.offset[i]);
        if (k > 0) {
          place.offset[i] = hn::IfThenElse(squared < ranked[k - 1].distanceSquared,
                                           ranked[k - 1].offset[i], place.offset[i]);
        }
      }
      place.distanceSquared = hn::Min(
          place.distanceSquared, k > 0 ? hn::Max(ranked[k - 1].distanceSquared, squared) : squared);
    }
  }

  /// `r` leads from a cell's corner to the sample, and `steps` is from stepsOf().
  HWY_INLINE void consider(FloatsN<D> r, const FloatsN<D>& steps) {
    for (int i = 0; i < D; ++i) {
      r[i] = hn::NegMulAdd(steps[i], splat(stepLength<D>), r[i]);
    }
    consider(r);
  }

  HWY_INLINE void clear() {
    for (Feature<D>& feature : ranked) {
      feature.distanceSquared = splat(100);
      feature.offset.fill(zero());
    }
  }
};

template <int D> HWY_INLINE void addDistance(const Feature<D>& feature, Floats weight, Jet& jet) {
  const Floats distance = hn::Sqrt(feature.distanceSquared);
  if constexpr (D == 1) {
    jet.value = hn::MulAdd(weight, distance, jet.value);
    jet.gradient[0] =
        jet.gradient[0] + hn::IfThenElse(feature.offset[0] > zero(), weight, hn::Neg(weight));
  } else {
    jet.value = hn::MulAdd(weight, hn::Min(distance, splat(1)), jet.value);
    const Mask sloped = hn::And(distance<splat(1), distance> splat(1e-10));
    const Floats inverse = hn::IfThenElseZero(sloped, splat(1) / distance);
    for (int i = 0; i < D; ++i) {
      jet.gradient[i] = hn::MulAdd(weight, feature.offset[i] * inverse, jet.gradient[i]);
    }
  }
}

/// Rises smoothly from 0 on a crease to 1 a little way from it.
template <int D> HWY_INLINE Dual<D> clearOfCrease(const Dual<D>& gap) {
  constexpr double width = 0.3; // In cells.
  const Floats t = clamp01(gap.value * splat(1 / width));
  return chain(gap, t * hn::NegMulAdd(t, splat(1), splat(2)), splat(2 / width) * (splat(1) - t));
}

/// The gradient jumps at a feature point, and wherever two of the three nearest swap rank.
template <int D>
HWY_INLINE std::array<Dual<D>, D> softSlopeOf(const Nearest<D, 3>& nearest,
                                              detail::BasisKind kind) {
  std::array<std::array<Dual<D>, D>, 3> away;
  std::array<Dual<D>, 3> distance;
  for (int k = 0; k < 3; ++k) {
    const Feature<D>& feature = nearest.ranked[k];
    Dual<D> length = {hn::Sqrt(feature.distanceSquared + splat(1e-12)), feature.offset};
    length = chain(length, length.value, splat(1) / length.value);
    for (int i = 0; i < D; ++i) {
      Dual<D> offset = constant<D>(feature.offset[i]);
      offset.partial[i] = splat(1);
      away[k][i] = offset * inverse(length);
    }
    // Only points within one cell are sure to have been visited.
    distance[k] = chain(length, hn::Min(length.value, splat(1)),
                        hn::IfThenElseZero(length.value < splat(1), splat(1)));
  }
  const bool isF1 = kind == detail::BasisKind::VoronoiF1;
  const double firstSign = isF1 ? 1 : kind == detail::BasisKind::VoronoiF2 ? 0 : -1;
  const Dual<D> apart = clearOfCrease(distance[1] - distance[0]);
  const Dual<D> first = apart * clearOfCrease(distance[0]) * splat(firstSign);
  const Dual<D> second = apart * clearOfCrease(distance[2] - distance[1]) * splat(isF1 ? 0 : 1);
  std::array<Dual<D>, D> slope;
  for (int i = 0; i < D; ++i) {
    slope[i] = mulAdd(away[0][i], first, away[1][i] * second);
  }
  return slope;
}

template <int D, int N>
HWY_INLINE Jet distanceJet(const Nearest<D, N>& nearest, detail::BasisKind kind) {
  Jet jet = zeroJet();
  if (N > 1 && kind != detail::BasisKind::VoronoiF1) {
    addDistance(nearest.ranked[std::min(N - 1, 1)], splat(1), jet);
  }
  if (N == 1 || kind != detail::BasisKind::VoronoiF2) {
    addDistance(nearest.ranked[0], splat(kind == detail::BasisKind::VoronoiF1 ? 1 : -1), jet);
  }
  return jet;
}

} // namespace curlscape::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
