// Simplex noise (Perlin, 2001) for a block of points, or for one point across its octaves.

#include "curlscape/noise/detail/kernels.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "curlscape/noise/detail/simplex.cpp"
#include <hwy/foreach_target.h>

#include "curlscape/noise/detail/simplex_tile-inl.h"

HWY_BEFORE_NAMESPACE();
namespace curlscape::HWY_NAMESPACE {
namespace {

/// Carries 2D derivatives through the seamless lattice's stretch, I + stretch·(all ones).
HWY_INLINE void applyStretch(Jet& jet, Floats stretch) {
  const Floats along = stretch * (jet.gradient[0] + jet.gradient[1]);
  jet.gradient[0] = jet.gradient[0] + along;
  jet.gradient[1] = jet.gradient[1] + along;
  Floats& mixed = jet.hessian[hessianIndex(0, 1)];
  const Floats rowX = stretch * (jet.hessian[0] + mixed);
  const Floats rowY = stretch * (jet.hessian[1] + mixed);
  const Floats both = stretch * (rowX + rowY);
  jet.hessian[0] = jet.hessian[0] + rowX + rowX + both;
  jet.hessian[1] = jet.hessian[1] + rowY + rowY + both;
  mixed = mixed + rowX + rowY + both;
}

template <bool Gradient, int D, Variant V> struct SimplexKernel {
  using Hashes = CornerWords<D>;
  static constexpr int mostVectors = detail::blockSize / lanes;

  static HWY_INLINE Hashes eatWrappedCorners(const detail::Octave& octave, const Cell<D>& cell,
                                             const Steps<D>& steps) {
    Hashes hashes;
    for (int k = 0; k <= D; ++k) {
      const Floats shared = (sum(cell.corner) + splat(k)) * splat(octave.wrapSum);
      Words state = hashStart(octave.seed);
      for (int i = 0; i < D; ++i) {
        const Floats corner = pick<D>(steps, k, i, cell.corner[i], cell.corner[i] + splat(1));
        const Floats straight = hn::MulSub(corner, splat(octave.wrapOwn), shared);
        state = hashEat(state, hashTerm(toWords(wrap(straight, splat(octave.wrapPeriod)))));
      }
      hashes[k] = state;
    }
    return hashes;
  }

  static HWY_INLINE FloatsN<D> unskewedPoint(const OctaveFrame<D, V>& frame, const glm::vec3& rest,
                                             const detail::PointBlock& points, int first) {
    FloatsN<D> point;
    for (int i = 0; i < D; ++i) {
      point[i] = hn::MulAdd(load(&points[i][first]), frame.cells, splat(rest[i]));
    }
    return point;
  }

  /// Far from the origin, and on a seamless lattice, a point is measured from its own cell, which
  /// keeps every digit.
  static HWY_INLINE CornerOffsets<D> offsetsIn(Cell<D> cell, const Steps<D>& steps,
                                               FloatsN<D> point, bool seamless) {
    const Mask isNear =
        dot(cell.corner, cell.corner) < splat(seamless ? 0 : 4 * tileReach * tileReach);
    if (HWY_UNLIKELY(!hn::AllTrue(floatTag, isNear))) {
      const FloatsN<D> inCell = unskewed<D>(cell.offset, sum(cell.offset));
      for (int i = 0; i < D; ++i) {
        point[i] = hn::IfThenElse(isNear, point[i], inCell[i]);
        cell.corner[i] = hn::IfThenElseZero(isNear, cell.corner[i]);
      }
    }
    return offsetsFrom<D>(cell.corner, steps, point);
  }

  static HWY_NOINLINE bool runTile(const detail::OctaveJob& job, const glm::vec3 rest) {
    TileCorners<Gradient, D> corners;
    if (!corners.find(job.octave, *job.bounds, rest)) {
      return false;
    }
    const OctaveFrame<D, V> frame(job, simplexScale<Gradient, D>());
    const detail::PointBlock& points = job.points;
    detail::JetBlock& out = job.out;
    for (int first = 0, count = job.count; first < count; first += lanes) {
      frame.emit(corners.sumAt(unskewedPoint(frame, rest, points, first)), out, first);
    }
    return true;
  }

  /// From a point to its noise is one long chain of dependent steps. Cut into short loops, many
  /// chains overlap.
  static HWY_INLINE void runScattered(const detail::OctaveJob& job, const glm::vec3 rest) {
    const OctaveFrame<D, V> frame(job, simplexScale<Gradient, D>());
    const detail::PointBlock& points = job.points;
    detail::JetBlock& out = job.out;
    const int vectors = (job.count + lanes - 1) / lanes;
    std::array<Steps<D>, mostVectors> steps;
    std::array<std::array<Words, D>, mostVectors> cells;
    std::array<CornerOffsets<D>, mostVectors> offsets;
    std::array<Hashes, mostVectors> hashes;
    for (int v = 0; v < vectors; ++v) {
      const Cell<D> cell = frame.template locate<(D > 1)>(points, v * lanes);
      const Steps<D> ranks = rankAxes<D>(cell.offset);
      for (int i = 0; i < D; ++i) {
        cells[v][i] = toWords(cell.corner[i], frame.octave.whole[i]);
        for (int k = 0; k < D - 1; ++k) {
          steps[v][k][i] = ranks[k][i];
        }
      }
      if (frame.seamless) {
        hashes[v] = eatWrappedCorners(frame.octave, cell, ranks);
      }
      offsets[v] =
          offsetsIn(cell, ranks, unskewedPoint(frame, rest, points, v * lanes), frame.seamless);
    }
    for (int v = 0; v < vectors && !frame.seamless; ++v) {
      hashes[v] = eatCorners<D>(hashStart(frame.octave.seed), cells[v], steps[v]);
    }
    for (int v = 0; v < vectors; ++v) {
      for (Words& hash : hashes[v]) {
        hash = hashFinish(hash);
      }
    }
    std::array<std::array<CornerShape<D>, D + 1>, mostVectors> shapes;
    for (int v = 0; v < vectors; ++v) {
      HWY_UNROLL(4)
      for (int k = 0; k <= D; ++k) {
        shapes[v][k] = shapeOf<Gradient, D>(hashes[v][k]);
      }
    }
    const double ratio = frame.octave.skew / frame.octave.cells;
    const Floats stretch = splat(ratio - unskew<D> * (1 + D * ratio));
    for (int v = 0; v < vectors; ++v) {
      CornerSum<Gradient, D> corners;
      HWY_UNROLL(4)
      for (int k = 0; k <= D; ++k) {
        corners.add(normalised<Gradient>(shapes[v][k]), offsets[v][k]);
      }
      Jet jet = corners.total();
      if (D == 2 && frame.seamless) {
        applyStretch(jet, stretch);
      }
      frame.emit(jet, out, v * lanes);
    }
  }

  static void run(const detail::OctaveJob& job) {
    glm::vec3 rest(job.octave.rest[0], job.octave.rest[1], job.octave.rest[2]);
    rest -= static_cast<float>(unskew<D>) * (rest.x + rest.y + rest.z);
    if constexpr (D > 1) {
      using Tiled = SimplexKernel<Gradient, D, V == Variant::General ? Variant::Plain : V>;
      if (job.bounds != nullptr && !job.basis.seamless && Tiled::runTile(job, rest)) {
        return;
      }
    }
    runScattered(job, rest);
  }
};

template <bool Gradient, int D> struct SimplexLanes {
  static HWY_INLINE void run(const detail::Plan& plan, detail::OctaveLanes& octaves) {
    for (int first = 0; first < plan.octaveCount; first += lanes) {
      const auto [cell, t] = loadOctaves<D>(octaves, first);
      const Steps<D> steps = rankAxes<D>(t);
      FloatsN<D> origin;
      origin.fill(zero());
      const Words start = hashStart(plan.octaves[0].seed) + hn::Iota(wordTag, first);
      const CornerWords<D> hashes = eatCorners<D>(start, cell, steps);
      const CornerOffsets<D> offsets = offsetsFrom<D>(origin, steps, unskewed<D>(t, sum(t)));
      CornerSum<Gradient, D> corners;
      HWY_UNROLL(4)
      for (int k = 0; k <= D; ++k) {
        corners.add(normalised<Gradient>(shapeOf<Gradient, D>(hashFinish(hashes[k]))), offsets[k]);
      }
      storeOctaves(corners.total(), simplexScale<Gradient, D>(), octaves, first);
    }
  }
};

void simplexLanes(const detail::Plan& plan, detail::OctaveLanes& octaves) {
  runLanes<SimplexLanes>(plan.basis.kind == detail::BasisKind::Simplex, plan, octaves);
}

template <int D, Variant V> using GradientKernel = SimplexKernel<true, D, V>;
template <int D, Variant V> using ConstantKernel = SimplexKernel<false, D, V>;

void simplexOctave(const detail::OctaveJob& job) {
  if (job.basis.kind == detail::BasisKind::Simplex) {
    runKernel<GradientKernel>(job);
  } else {
    runKernel<ConstantKernel>(job);
  }
}

} // namespace
} // namespace curlscape::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace curlscape {

HWY_EXPORT(simplexOctave);
HWY_EXPORT(simplexLanes);

void detail::runSimplexLanes(const Plan& plan, OctaveLanes& octaves) {
  HWY_DYNAMIC_DISPATCH(simplexLanes)(plan, octaves);
}

void detail::runSimplexOctave(const OctaveJob& job) { HWY_DYNAMIC_DISPATCH(simplexOctave)(job); }

} // namespace curlscape
#endif
