// Distances to the nearest feature points (Worley, 1996), laid out as in Flick's tutorials.

#include "curlscape/noise/detail/kernels.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "curlscape/noise/detail/voronoi.cpp"
#include <hwy/foreach_target.h>

#include "curlscape/noise/detail/dual-inl.h"
#include "curlscape/noise/detail/octave-inl.h"
#include "curlscape/noise/detail/xxhash-inl.h"

HWY_BEFORE_NAMESPACE();
namespace curlscape::HWY_NAMESPACE {
namespace {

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

  /// Considers the points of the cell with this hash, whose corner is `r` from the sample.
  HWY_INLINE void considerCell(Words hash, const FloatsN<D>& r) {
    if constexpr (D == 1) {
      consider({minusField<0, 255>(r[0], hash)});
    } else if constexpr (D == 2) {
      consider({minusField<0, 255>(r[0], hash), minusField<8, 255>(r[1], hash)});
      consider({minusField<16, 255>(r[0], hash), minusField<24, 255>(r[1], hash)});
    } else {
      consider({minusField<0, 31>(r[0], hash), minusField<5, 31>(r[1], hash),
                minusField<10, 31>(r[2], hash)});
      consider({minusField<15, 31>(r[0], hash), minusField<20, 31>(r[1], hash),
                minusField<25, 31>(r[2], hash)});
    }
  }

  template <int Shift, std::uint32_t Bits>
  static HWY_INLINE Floats minusField(Floats from, Words hash) {
    return hn::NegMulAdd(bitField<Shift, Bits>(hash), splat(1.0 / Bits), from);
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

template <int D, Variant V> struct VoronoiKernel {
  using Found = Nearest<D, V == Variant::WithHessian ? 3 : 2>;
  using Terms = std::array<std::array<Words, 3>, D>;

  template <int Axis>
  static HWY_INLINE void visit(Words state, const Terms& terms, const Cell<D>& cell, FloatsN<D> r,
                               Found& nearest) {
    HWY_UNROLL(1)
    for (int step = 0; step < 3; ++step) {
      const Words next = hashEat(state, terms[Axis][step]);
      r[Axis] = cell.offset[Axis] - splat(step - 1);
      if constexpr (Axis + 1 < D) {
        visit<Axis + 1>(next, terms, cell, r, nearest);
      } else {
        nearest.considerCell(hashFinish(next), r);
      }
    }
  }

  static void run(const detail::OctaveJob& job) {
    const OctaveFrame<D, V> frame(job, 1);
    const detail::BasisKind kind = job.basis.kind;
    for (int first = 0; first < job.count; first += lanes) {
      const Cell<D> cell = frame.template locate<false>(job.points, first);
      Terms terms;
      for (int i = 0; i < D; ++i) {
        for (int step = 0; step < 3; ++step) {
          terms[i][step] = hashTerm(frame.coordinate(cell.corner[i] + splat(step - 1), i));
        }
      }
      Found nearest;
      for (Feature<D>& feature : nearest.ranked) {
        feature = {splat(100), cell.offset};
      }
      visit<0>(hashStart(frame.octave.seed), terms, cell, cell.offset, nearest);

      Jet jet = zeroJet();
      if (kind != detail::BasisKind::VoronoiF1) {
        addDistance(nearest.ranked[1], splat(1), jet);
      }
      if (kind != detail::BasisKind::VoronoiF2) {
        addDistance(nearest.ranked[0], splat(kind == detail::BasisKind::VoronoiF1 ? 1 : -1), jet);
      }
      frame.emit(jet, job.out, first);
      if constexpr (V == Variant::WithHessian) {
        const std::array<Dual<D>, D> slope = softSlopeOf(nearest, kind);
        for (int i = 0; i < D; ++i) {
          detail::JetBlock& component = (*job.softSlope)[i];
          frame.emit(slope[i].value, frame.gradientWeight, &component.value[first]);
          for (int j = 0; j < D; ++j) {
            frame.emit(slope[i].partial[j], frame.hessianWeight, &component.gradient[j][first]);
          }
        }
      }
    }
  }
};

void voronoiOctave(const detail::OctaveJob& job) { runKernel<VoronoiKernel>(job); }

} // namespace
} // namespace curlscape::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace curlscape {

HWY_EXPORT(voronoiOctave);

void detail::runVoronoiOctave(const OctaveJob& job) { HWY_DYNAMIC_DISPATCH(voronoiOctave)(job); }

} // namespace curlscape
#endif
