#include "curlscape/noise/detail/kernels.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "curlscape/noise/detail/lattice.cpp"
#include <hwy/foreach_target.h>

#include "curlscape/noise/detail/lattice-inl.h"

HWY_BEFORE_NAMESPACE();
namespace curlscape::HWY_NAMESPACE {
namespace {

template <bool Perlin, int D>
HWY_INLINE Jet faceJet(Words hashes, FloatsN<D> r, const std::array<Blend, D>& blends) {
  const Jet south = edgeJet<Perlin, D, 0>(hashes, r, blends[0]);
  if constexpr (D == 1) {
    return south;
  } else {
    r[1] = r[1] - splat(1);
    return blendJets<Perlin, D, 1, 0b001>(south, edgeJet<Perlin, D, 1>(hashes, r, blends[0]),
                                          blends[1]);
  }
}

template <bool Perlin, int D>
HWY_INLINE Jet cellJet(const CornerHashes& hashes, FloatsN<D> r, Fade fade) {
  std::array<Blend, D> blends;
  for (int i = 0; i < D; ++i) {
    blends[i] = fadeAt(fade, r[i]);
  }
  const Jet near = faceJet<Perlin, D>(hashes[0], r, blends);
  if constexpr (D < 3) {
    return near;
  } else {
    r[2] = r[2] - splat(1);
    return blendJets<Perlin, D, 2, 0b011>(near, faceJet<Perlin, D>(hashes[1], r, blends),
                                          blends[2]);
  }
}

template <bool Perlin, int D, Variant V> struct LatticeKernel {
  using Query = CornerHasher::Query;

  /// For a cell whose sides may lie anywhere in the table.
  static HWY_INLINE void askApart(const OctaveFrame<D, V>& frame, const CornerHasher& hasher,
                                  const Cell<D>& cell, Query& query) {
    std::array<Words, D> low;
    std::array<Words, D> high;
    for (int i = 0; i < D; ++i) {
      low[i] = frame.coordinate(cell.corner[i], i);
      high[i] = frame.seamless ? frame.coordinate(cell.corner[i] + splat(1), i) : low[i] + word(1);
      if (frame.decorrelate) {
        low[i] = reordered(low[i], word(frame.octave.key[i]));
        high[i] = reordered(high[i], word(frame.octave.key[i]));
      }
    }
    hasher.ask<D, false>(low, high, query);
  }

  static void run(const detail::OctaveJob& job) {
    const OctaveFrame<D, V> frame(job, latticeScale<Perlin, D>());
    const CornerHasher hasher(job.permutation);
    const Fade fade = V == Variant::Plain ? Fade::Quintic : job.basis.fade;
    const detail::PointBlock& points = job.points;
    detail::JetBlock& out = job.out;
    const int vectors = (job.count + lanes - 1) / lanes;
    const bool isAdjacent = !frame.seamless && !frame.decorrelate;
    const bool isTile = job.bounds != nullptr;

    std::array<Query, detail::blockSize / lanes> queries;
    std::array<FloatsN<D>, detail::blockSize / lanes> offsets;
    for (int v = 0; v < vectors; ++v) {
      const Cell<D> cell = frame.template locate<false>(points, v * lanes);
      std::array<Words, D> low;
      for (int i = 0; i < D; ++i) {
        low[i] = toWords(cell.corner[i], frame.octave.whole[i]);
        offsets[v][i] = cell.offset[i];
      }
      if (isAdjacent) {
        hasher.ask<D, true>(low, low, queries[v]);
      } else {
        askApart(frame, hasher, cell, queries[v]);
      }
    }
    // The table is read a few vectors ahead, by the integer units, while the vector units blend.
    constexpr int lead = 4;
    for (int v = -lead; v < vectors; ++v) {
      if (const int ahead = v + lead; ahead < vectors) {
        isAdjacent ? hasher.lookUp<D, true>(queries[ahead], isTile)
                   : hasher.lookUp<D, false>(queries[ahead], isTile);
      }
      if (v >= 0) {
        frame.emit(cellJet<Perlin, D>(CornerHasher::answer<D>(queries[v]), offsets[v], fade), out,
                   v * lanes);
      }
    }
  }
};

template <bool Perlin, int D> struct LatticeLanes {
  static HWY_INLINE void run(const detail::Plan& plan, detail::OctaveLanes& octaves) {
    const CornerHasher hasher(plan.permutation);
    for (int first = 0; first < plan.octaveCount; first += lanes) {
      auto [low, t] = loadOctaves<D>(octaves, first);
      std::array<Words, D> high = low;
      for (int i = 0; plan.basis.decorrelate && i < D; ++i) {
        const Words key = hn::LoadU(wordTag, &plan.across.key[i][first]);
        high[i] = reordered(low[i] + word(1), key);
        low[i] = reordered(low[i], key);
      }
      const CornerHashes hashes = plan.basis.decorrelate ? hashCorners<D, false>(hasher, low, high)
                                                         : hashCorners<D, true>(hasher, low, low);
      storeOctaves(cellJet<Perlin, D>(hashes, t, plan.basis.fade), latticeScale<Perlin, D>(),
                   octaves, first);
    }
  }
};

void latticeLanes(const detail::Plan& plan, detail::OctaveLanes& octaves) {
  runLanes<LatticeLanes>(plan.basis.kind == detail::BasisKind::Perlin, plan, octaves);
}

template <int D, Variant V> using PerlinKernel = LatticeKernel<true, D, V>;
template <int D, Variant V> using ValueKernel = LatticeKernel<false, D, V>;

void latticeOctave(const detail::OctaveJob& job) {
  if (job.basis.kind == detail::BasisKind::Perlin) {
    runKernel<PerlinKernel>(job);
  } else {
    runKernel<ValueKernel>(job);
  }
}

} // namespace
} // namespace curlscape::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace curlscape {

HWY_EXPORT(latticeOctave);
HWY_EXPORT(latticeLanes);

void detail::runLatticeLanes(const Plan& plan, OctaveLanes& octaves) {
  HWY_DYNAMIC_DISPATCH(latticeLanes)(plan, octaves);
}

void detail::runLatticeOctave(const OctaveJob& job) { HWY_DYNAMIC_DISPATCH(latticeOctave)(job); }

} // namespace curlscape
#endif
