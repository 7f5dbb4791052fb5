// Distances to the nearest feature points (Worley, 1996), laid out as in Flick's tutorials.

#include "curlscape/noise/detail/kernels.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "curlscape/noise/detail/voronoi.cpp"
#include <hwy/foreach_target.h>

#include "curlscape/noise/detail/octave-inl.h"
#include "curlscape/noise/detail/xxhash-inl.h"

HWY_BEFORE_NAMESPACE();
namespace curlscape::HWY_NAMESPACE {
namespace {

template <int D> struct Feature {
  Floats distanceSquared;
  FloatsN<D> offset; ///< From the feature point to the sample.
};

template <int D> struct NearestTwo {
  Feature<D> first, second;

  HWY_INLINE void consider(const FloatsN<D>& offset) {
    const Floats squared = dot(offset, offset);
    const Mask beatsFirst = squared < first.distanceSquared;
    const Mask beatsSecond = squared < second.distanceSquared;
    for (int i = 0; i < D; ++i) {
      second.offset[i] = hn::IfThenElse(beatsFirst, first.offset[i],
                                        hn::IfThenElse(beatsSecond, offset[i], second.offset[i]));
      first.offset[i] = hn::IfThenElse(beatsFirst, offset[i], first.offset[i]);
    }
    second.distanceSquared =
        hn::Min(second.distanceSquared, hn::Max(first.distanceSquared, squared));
    first.distanceSquared = hn::Min(first.distanceSquared, squared);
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
      const Floats direction = feature.offset[i] * inverse;
      jet.gradient[i] = hn::MulAdd(weight, direction, jet.gradient[i]);
      for (int j = i; j < D; ++j) {
        const Floats across =
            hn::NegMulAdd(direction, feature.offset[j] * inverse, splat(i == j ? 1 : 0));
        Floats& entry = jet.hessian[hessianIndex(i, j)];
        entry = hn::MulAdd(weight * inverse, across, entry);
      }
    }
  }
}

template <int D, Variant V> struct VoronoiKernel {
  using Terms = std::array<std::array<Words, 3>, D>;

  template <int Axis>
  static HWY_INLINE void visit(Words state, const Terms& terms, const Cell<D>& cell, FloatsN<D> r,
                               NearestTwo<D>& nearest) {
#pragma GCC unroll 1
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
      const Feature<D> none = {splat(100), cell.offset};
      NearestTwo<D> nearest = {none, none};
      visit<0>(hashStart(frame.octave.seed), terms, cell, cell.offset, nearest);

      Jet jet = zeroJet();
      if (kind != detail::BasisKind::VoronoiF1) {
        addDistance(nearest.second, splat(1), jet);
      }
      if (kind != detail::BasisKind::VoronoiF2) {
        addDistance(nearest.first, splat(kind == detail::BasisKind::VoronoiF1 ? 1 : -1), jet);
      }
      frame.emit(jet, job.out, first);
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
