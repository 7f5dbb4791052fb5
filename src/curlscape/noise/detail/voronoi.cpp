// Distances to the nearest feature points (Worley, 1996), laid out as in Flick's tutorials.

#include "curlscape/noise/detail/kernels.h"

#include <bit>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "curlscape/noise/detail/voronoi.cpp"
#include <hwy/foreach_target.h>

#include "curlscape/noise/detail/voronoi_tile-inl.h"

HWY_BEFORE_NAMESPACE();
namespace curlscape::HWY_NAMESPACE {
namespace {

/// A block of cells, `Side` along each axis. They are visited in one order whatever its size, so
/// that a tie always goes to the same point.
template <int D, int Side> struct CellBlock {
  std::array<std::array<Words, Side>, D> terms;
  std::array<FloatsN<Side>, D> offsets; ///< From each cell's corner to the sample.

  template <int N> [[nodiscard]] HWY_INLINE Nearest<D, N> search(Words start) const {
    Nearest<D, N> nearest;
    nearest.clear();
    FloatsN<D> r;
    r.fill(zero());
    visit<0>(start, r, nearest);
    return nearest;
  }

private:
  template <int Axis, int N>
  HWY_INLINE void visit(Words state, FloatsN<D> r, Nearest<D, N>& nearest) const {
    HWY_UNROLL(1)
    for (int step = 0; step < Side; ++step) {
      const Words next = hashEat(state, terms[Axis][step]);
      r[Axis] = offsets[Axis][step];
      if constexpr (Axis + 1 < D) {
        visit<Axis + 1>(next, r, nearest);
      } else {
        const Words hash = hashFinish(next);
        for (int point = 0; point < pointsPerCell<D>; ++point) {
          nearest.consider(r, stepsOf<D>(hash, point));
        }
      }
    }
  }
};

template <int D, Variant V> struct VoronoiKernel {
  using Frame = OctaveFrame<D, V>;

  template <int N, int Side>
  static HWY_INLINE Nearest<D, N> nearestFrom(const Frame& frame, const FloatsN<D>& lowestCell,
                                              const FloatsN<D>& position) {
    CellBlock<D, Side> block;
    for (int i = 0; i < D; ++i) {
      for (int step = 0; step < Side; ++step) {
        const Floats corner = lowestCell[i] + splat(step);
        block.terms[i][step] = hashTerm(frame.coordinate(corner, i));
        block.offsets[i][step] = position[i] - corner;
      }
    }
    return block.template search<N>(hashStart(frame.octave.seed));
  }

  template <int N>
  static HWY_INLINE Nearest<D, N> nearestAround(const Frame& frame, const FloatsN<D>& position) {
    FloatsN<D> lowest;
    for (int i = 0; i < D; ++i) {
      lowest[i] = hn::Floor(position[i]) - splat(1);
    }
    return nearestFrom<N, 3>(frame, lowest, position);
  }

  static HWY_INLINE void put(const Jet& jet, detail::JetBlock& jets, int first) {
    store(jet.value, &jets.value[first]);
    for (int i = 0; i < Frame::gradients; ++i) {
      store(jet.gradient[i], &jets.gradient[i][first]);
    }
  }

  /// Most samples find their points in the two nearest cells along each axis. The few that cannot
  /// be sure are gathered, and search all three.
  template <int N> static HWY_NOINLINE void runScattered(const detail::OctaveJob& job) {
    const Frame frame(job, 1);
    const detail::BasisKind kind = job.basis.kind;
    const int count = job.count;
    detail::JetBlock found;
    detail::PointBlock positions;
    std::array<std::uint64_t, detail::blockSize / 64> unsure{}; // A bit for each sample.
    for (int first = 0; first < count; first += lanes) {
      const Cell<D> cell = frame.template locate<false>(job.points, first);
      FloatsN<D> lowest;
      Floats margin = splat(1); // To the nearest cell that is left out.
      for (int i = 0; i < D; ++i) {
        store(cell.position[i], &positions[i][first]);
        lowest[i] = cell.corner[i] - hn::IfThenElseZero(cell.offset[i] < splat(0.5), splat(1));
        margin = hn::Min(margin, hn::Max(cell.offset[i], splat(1) - cell.offset[i]));
      }
      const Nearest<D, N> nearest = nearestFrom<N, 2>(frame, lowest, cell.position);
      put(distanceJet(nearest, kind), found, first);
      const Mask isUnsure = nearest.ranked[N - 1].distanceSquared > margin * margin * splat(0.999);
      std::uint64_t bits = 0;
      hn::StoreMaskBits(floatTag, isUnsure, reinterpret_cast<std::uint8_t*>(&bits));
      unsure[first / 64] |= bits << first % 64;
    }
    std::array<int, detail::blockSize> places;
    int unsureCount = 0;
    for (int part = 0; part < std::ssize(unsure); ++part) {
      for (std::uint64_t bits = unsure[part]; bits != 0; bits &= bits - 1, ++unsureCount) {
        places[unsureCount] = 64 * part + std::countr_zero(bits);
        for (int i = 0; i < D; ++i) {
          positions[i][unsureCount] = positions[i][places[unsureCount]];
        }
      }
    }
    detail::JetBlock again;
    for (int first = 0; first < unsureCount; first += lanes) {
      FloatsN<D> position;
      for (int i = 0; i < D; ++i) {
        position[i] = load(&positions[i][first]);
      }
      put(distanceJet(nearestAround<N>(frame, position), kind), again, first);
    }
    for (int k = 0; k < unsureCount; ++k) {
      found.value[places[k]] = again.value[k];
      for (int i = 0; i < Frame::gradients; ++i) {
        found.gradient[i][places[k]] = again.gradient[i][k];
      }
    }
    for (int first = 0; first < count; first += lanes) {
      Jet jet = zeroJet();
      jet.value = load(&found.value[first]);
      for (int i = 0; i < Frame::gradients; ++i) {
        jet.gradient[i] = load(&found.gradient[i][first]);
      }
      frame.emit(jet, job.out, first);
    }
  }

  template <int N> static HWY_NOINLINE bool runTile(const detail::OctaveJob& job) {
    TilePoints<D, N> candidates;
    if (!candidates.find(job.octave, *job.bounds)) {
      return false;
    }
    const Frame frame(job, 1);
    const detail::BasisKind kind = job.basis.kind;
    for (int first = 0, count = job.count; first < count; first += lanes) {
      frame.emit(
          distanceJet(
              candidates.nearestTo(frame.template locate<false>(job.points, first).position), kind),
          job.out, first);
    }
    return true;
  }

  template <int N> static HWY_INLINE void runNearest(const detail::OctaveJob& job) {
    if constexpr (D > 1) {
      if (job.bounds != nullptr && !job.basis.seamless && runTile<N>(job)) {
        return;
      }
    }
    runScattered<N>(job);
  }

  static void runWithSoftSlope(const detail::OctaveJob& job) {
    const Frame frame(job, 1);
    const detail::BasisKind kind = job.basis.kind;
    for (int first = 0; first < job.count; first += lanes) {
      const Nearest<D, 3> nearest =
          nearestAround<3>(frame, frame.template locate<false>(job.points, first).position);
      frame.emit(distanceJet(nearest, kind), job.out, first);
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

  static void run(const detail::OctaveJob& job) {
    if constexpr (V == Variant::Plain) { // The options cost next to nothing beside the search.
      VoronoiKernel<D, Variant::General>::run(job);
    } else if constexpr (V == Variant::WithHessian) {
      runWithSoftSlope(job);
    } else {
      job.basis.kind == detail::BasisKind::VoronoiF1 ? runNearest<1>(job) : runNearest<2>(job);
    }
  }
};

template <bool NeedsTwo, int D> struct VoronoiLanes {
  static HWY_INLINE void run(const detail::Plan& plan, detail::OctaveLanes& octaves) {
    for (int first = 0; first < plan.octaveCount; first += lanes) {
      const auto [cell, t] = loadOctaves<D>(octaves, first);
      CellBlock<D, 3> block;
      for (int i = 0; i < D; ++i) {
        for (int step = 0; step < 3; ++step) {
          block.terms[i][step] = hashTerm(cell[i] + word(step - 1));
          block.offsets[i][step] = t[i] - splat(step - 1);
        }
      }
      const Words start = hashStart(plan.octaves[0].seed) + hn::Iota(wordTag, first);
      constexpr int wanted = NeedsTwo ? 2 : 1;
      storeOctaves(distanceJet(block.template search<wanted>(start), plan.basis.kind), 1, octaves,
                   first);
    }
  }
};

void voronoiLanes(const detail::Plan& plan, detail::OctaveLanes& octaves) {
  runLanes<VoronoiLanes>(plan.basis.kind != detail::BasisKind::VoronoiF1, plan, octaves);
}

void voronoiOctave(const detail::OctaveJob& job) { runKernel<VoronoiKernel>(job); }

} // namespace
} // namespace curlscape::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace curlscape {

HWY_EXPORT(voronoiOctave);
HWY_EXPORT(voronoiLanes);

void detail::runVoronoiLanes(const Plan& plan, OctaveLanes& octaves) {
  HWY_DYNAMIC_DISPATCH(voronoiLanes)(plan, octaves);
}

void detail::runVoronoiOctave(const OctaveJob& job) { HWY_DYNAMIC_DISPATCH(voronoiOctave)(job); }

} // namespace curlscape
#endif
