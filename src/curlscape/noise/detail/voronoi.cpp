// Distances to the nearest feature points (Worley, 1996), laid out as in Flick's tutorials.

#include "curlscape/noise/detail/kernels.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "curlscape/noise/detail/voronoi.cpp"
#include <hwy/foreach_target.h>

#include "curlscape/noise/detail/dual-inl.h"
#include "curlscape/noise/detail/octave-inl.h"
#include "curlscape/noise/detail/tile-inl.h"
#include "curlscape/noise/detail/xxhash-inl.h"

HWY_BEFORE_NAMESPACE();
namespace curlscape::HWY_NAMESPACE {
namespace {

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

/// The points that may be among the N nearest, somewhere in a tile.
template <int D, int N> class TilePoints {
public:
  /// False if they are so many that each sample had better find its own.
  HWY_INLINE bool find(const detail::Octave& octave, const detail::Bounds& points) {
    const glm::vec3 rest(octave.rest[0], octave.rest[1], octave.rest[2]);
    const auto cells = static_cast<float>(octave.cells);
    const detail::Bounds box{points.low * cells + rest, points.high * cells + rest};
    const auto window = CellWindow<D>::around(box, 1, 1, capacity);
    if (!window) {
      return false;
    }
    std::array<Column, 2> squares;
    std::array<Floats, 2> surest = {splat(1), splat(1)}; // Distances end at 1.
    for (int first = 0; first < window->count; first += lanes) {
      const FloatsN<D> cell = window->cellsFrom(first);
      const Words hash = hashCell<D>(octave.seed, cell, octave.whole);
      for (int point = 0; point < 2; ++point) {
        const FloatsN<D> steps = stepsOf<D>(hash, point);
        FloatsN<D> place;
        for (int i = 0; i < D; ++i) {
          place[i] = hn::MulAdd(steps[i], splat(stepLength<D>), cell[i]);
          store(cell[i], &cells_[i][first]);
          store(steps[i], &steps_[point][i][first]);
        }
        const auto [nearest, farthest] = squaredDistancesTo(box, place);
        store(nearest, &squares[point][first]);
        surest[point] = hn::Min(surest[point], farthest);
      }
    }
    // No sample is farther than this from its nearest first point, and from its nearest second.
    const float one = hn::GetLane(hn::MinOfLanes(floatTag, surest[0]));
    const float other = hn::GetLane(hn::MinOfLanes(floatTag, surest[1]));
    const float limit = N == 1 ? std::min(one, other) : std::max(one, other);
    count_ = 0;
    for (int index = 0; index < 2 * window->count; ++index) {
      near_[count_] = index;
      count_ += squares[index % 2][index / 2] <= limit ? 1 : 0;
    }
    return count_ <= mostWorthwhile;
  }

  [[nodiscard]] HWY_INLINE Nearest<D, N> nearestTo(const FloatsN<D>& position) const {
    Nearest<D, N> nearest;
    nearest.clear();
    for (int k = 0; k < count_; ++k) {
      const auto index = static_cast<unsigned>(near_[k]);
      FloatsN<D> r;
      FloatsN<D> steps;
      for (int i = 0; i < D; ++i) {
        r[i] = position[i] - splat(cells_[i][index / 2]);
        steps[i] = splat(steps_[index % 2][i][index / 2]);
      }
      nearest.consider(r, steps);
    }
    return nearest;
  }

private:
  static constexpr int capacity = D == 3 ? 128 : 48; // Cells.
  static constexpr int mostWorthwhile = D == 3 ? 90 : 36;
  using Column = std::array<float, capacity>;

  std::array<Column, D> cells_;
  std::array<std::array<Column, D>, 2> steps_;
  std::array<int, std::size_t{2} * capacity> near_;
  int count_;
};

template <int D, Variant V> struct VoronoiKernel {
  using Found = Nearest<D, V == Variant::WithHessian ? 3 : 2>;
  using Terms = std::array<std::array<Words, 3>, D>;

  template <int Axis>
  static HWY_INLINE void visit(Words state, const Terms& terms, const Cell<D>& cell, FloatsN<D> r,
                               Found& nearest) {
    HWY_UNROLL(1)
    for (int step = 0; step < 3; ++step) {
      const Words next = hashEat(state, terms[Axis][step]);
      r[Axis] = cell.position[Axis] - (cell.corner[Axis] + splat(step - 1));
      if constexpr (Axis + 1 < D) {
        visit<Axis + 1>(next, terms, cell, r, nearest);
      } else {
        const Words hash = hashFinish(next);
        for (int point = 0; point < pointsPerCell<D>; ++point) {
          nearest.consider(r, stepsOf<D>(hash, point));
        }
      }
    }
  }

  template <int N> static HWY_NOINLINE bool runTile(const detail::OctaveJob& job) {
    TilePoints<D, N> candidates;
    if (!candidates.find(job.octave, *job.bounds)) {
      return false;
    }
    const OctaveFrame<D, Variant::Plain> frame(job, 1);
    const detail::BasisKind kind = job.basis.kind;
    for (int first = 0, count = job.count; first < count; first += lanes) {
      frame.emit(
          distanceJet(
              candidates.nearestTo(frame.template locate<false>(job.points, first).position), kind),
          job.out, first);
    }
    return true;
  }

  static void run(const detail::OctaveJob& job) {
    if constexpr (D > 1 && V != Variant::WithHessian) {
      using Tiled = VoronoiKernel<D, Variant::Plain>;
      const bool needsTwo = job.basis.kind != detail::BasisKind::VoronoiF1;
      const bool isTile = job.bounds != nullptr && !job.basis.seamless;
      if (isTile && needsTwo && Tiled::template runTile<2>(job)) {
        return;
      }
      if (isTile && !needsTwo && Tiled::template runTile<1>(job)) {
        return;
      }
    }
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
      nearest.clear();
      visit<0>(hashStart(frame.octave.seed), terms, cell, cell.offset, nearest);
      frame.emit(distanceJet(nearest, kind), job.out, first);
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
