// What the kernels of every basis share: finding the cell, and storing a weighted result.

#if defined(CURLSCAPE_OCTAVE_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef CURLSCAPE_OCTAVE_INL_H
#undef CURLSCAPE_OCTAVE_INL_H
#else
#define CURLSCAPE_OCTAVE_INL_H
#endif

#include "curlscape/noise/detail/kernels.h"
#include "curlscape/noise/detail/simd-inl.h"

HWY_BEFORE_NAMESPACE();
namespace curlscape::HWY_NAMESPACE {

using detail::hessianIndex;

/// Each kernel is compiled four times, so that the common case carries none of the options.
enum class Variant { Plain, General, ValueOnly, WithHessian };

HWY_INLINE Variant variantOf(const detail::OctaveJob& job) {
  if (job.hessian) {
    return Variant::WithHessian;
  }
  if (job.valueOnly) {
    return Variant::ValueOnly;
  }
  const bool plain =
      !job.basis.seamless && !job.basis.decorrelate && job.basis.fade == Fade::Quintic;
  return plain ? Variant::Plain : Variant::General;
}

/// A value and its derivatives in lattice space. The compiler drops the parts that go unused.
struct Jet {
  Floats value;
  FloatsN<3> gradient;
  FloatsN<6> hessian;
};

HWY_INLINE Jet zeroJet() {
  Jet jet; // Set part by part: with braces, GCC stores zeros that are never read.
  jet.value = zero();
  for (int i = 0; i < 3; ++i) {
    jet.gradient[i] = zero();
    jet.hessian[i] = zero();
    jet.hessian[i + 3] = zero();
  }
  return jet;
}

template <int D> struct Cell {
  FloatsN<D> corner;   ///< Without the octave's `whole` part.
  FloatsN<D> offset;   ///< From the corner, in 0..1.
  FloatsN<D> position; ///< The two together.
};

/// A job's constants, copied so that the stores of results cannot alias them.
template <int D, Variant V> struct OctaveFrame {
  static constexpr int gradients = V == Variant::ValueOnly ? 0 : D;

  detail::Octave octave;
  bool seamless;
  bool decorrelate;
  bool accumulate;
  Floats cells, skew, valueWeight, gradientWeight, hessianWeight;

  HWY_INLINE OctaveFrame(const detail::OctaveJob& job, double scale)
      : octave(job.octave), seamless(V != Variant::Plain && job.basis.seamless),
        decorrelate(V != Variant::Plain && job.basis.decorrelate), accumulate(job.accumulate),
        cells(splat(octave.cells)), skew(splat(octave.skew)),
        valueWeight(splat(scale * job.weight)),
        gradientWeight(splat(scale * job.weight * octave.cells)),
        hessianWeight(splat(scale * job.weight * octave.cells * octave.cells)) {}

  template <bool Skewed>
  [[nodiscard]] HWY_INLINE Cell<D> locate(const detail::PointBlock& points, int first) const {
    FloatsN<D> point;
    for (int i = 0; i < D; ++i) {
      point[i] = load(&points[i][first]);
      if (seamless) {
        point[i] = fraction(point[i]);
      }
    }
    Cell<D> cell;
    for (int i = 0; i < D; ++i) {
      const Floats rest = splat(octave.rest[i]);
      const Floats position =
          hn::MulAdd(point[i], cells, Skewed ? hn::MulAdd(sum(point), skew, rest) : rest);
      cell.corner[i] = hn::Floor(position);
      cell.offset[i] = position - cell.corner[i];
      cell.position[i] = position;
    }
    return cell;
  }

  /// The integer to hash for one coordinate of an unskewed lattice.
  [[nodiscard]] HWY_INLINE Words coordinate(Floats corner, int axis) const {
    return toWords(seamless ? wrap(corner, splat(octave.wrapPeriod)) : corner, octave.whole[axis]);
  }

  HWY_INLINE void emit(Floats value, Floats weight, float* to) const {
    store(accumulate ? hn::MulAdd(value, weight, load(to)) : value * weight, to);
  }

  HWY_INLINE void emit(const Jet& jet, detail::JetBlock& out, int first) const {
    emit(jet.value, valueWeight, &out.value[first]);
    for (int i = 0; i < gradients; ++i) {
      emit(jet.gradient[i], gradientWeight, &out.gradient[i][first]);
    }
    if constexpr (V == Variant::WithHessian) {
      for (int i = 0; i < D; ++i) {
        for (int j = i; j < D; ++j) {
          emit(jet.hessian[hessianIndex(i, j)], hessianWeight,
               &out.hessian[hessianIndex(i, j)][first]);
        }
      }
    }
  }
};

template <template <int, Variant> class Kernel, int D>
void runVariant(const detail::OctaveJob& job) {
  switch (variantOf(job)) {
  case Variant::Plain:
    return Kernel<D, Variant::Plain>::run(job);
  case Variant::General:
    return Kernel<D, Variant::General>::run(job);
  case Variant::ValueOnly:
    return Kernel<D, Variant::ValueOnly>::run(job);
  case Variant::WithHessian:
    return Kernel<D, Variant::WithHessian>::run(job);
  }
}

/// Runs the instance of `Kernel` that fits the job.
template <template <int, Variant> class Kernel> void runKernel(const detail::OctaveJob& job) {
  switch (job.basis.dimensions) {
  case 1:
    return runVariant<Kernel, 1>(job);
  case 2:
    return runVariant<Kernel, 2>(job);
  default:
    return runVariant<Kernel, 3>(job);
  }
}

template <int D>
HWY_INLINE std::pair<std::array<Words, D>, FloatsN<D>>
loadOctaves(const detail::OctaveLanes& octaves, int first) {
  std::pair<std::array<Words, D>, FloatsN<D>> cell;
  for (int i = 0; i < D; ++i) {
    cell.first[i] = hn::LoadU(wordTag, &octaves.cell[i][first]);
    cell.second[i] = load(&octaves.offset[i][first]);
  }
  return cell;
}

HWY_INLINE void storeOctaves(const Jet& jet, double scale, detail::OctaveLanes& octaves,
                             int first) {
  store(jet.value * splat(scale), &octaves.result[0][first]);
  for (int i = 0; i < 3; ++i) {
    store(jet.gradient[i] * splat(scale), &octaves.result[i + 1][first]);
  }
}

/// Runs the instance of `Kernel` that fits the plan.
template <template <bool, int> class Kernel>
HWY_INLINE void runLanes(bool hasGradients, const detail::Plan& plan,
                         detail::OctaveLanes& octaves) {
  switch (plan.basis.dimensions) {
  case 1:
    return hasGradients ? Kernel<true, 1>::run(plan, octaves)
                        : Kernel<false, 1>::run(plan, octaves);
  case 2:
    return hasGradients ? Kernel<true, 2>::run(plan, octaves)
                        : Kernel<false, 2>::run(plan, octaves);
  default:
    return hasGradients ? Kernel<true, 3>::run(plan, octaves)
                        : Kernel<false, 3>::run(plan, octaves);
  }
}

} // namespace curlscape::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
