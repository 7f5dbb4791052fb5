// The sum of octaves under slope damping, and the smooth slope that steers the gullies.

#if defined(CURLSCAPE_DAMPING_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef CURLSCAPE_DAMPING_INL_H
#undef CURLSCAPE_DAMPING_INL_H
#else
#define CURLSCAPE_DAMPING_INL_H
#endif

#include "curlscape/noise/detail/fold-inl.h"
#include "curlscape/terrain/detail/ground-inl.h"

HWY_BEFORE_NAMESPACE();
namespace curlscape::HWY_NAMESPACE {

/// One octave of noise on the ground.
struct GroundJet {
  Ground value;
  Ground3 gradient; ///< In noise space.
};

/// The fold's derivative with its jumps smoothed: a jump in the steering would be a cliff.
HWY_INLINE Ground softFoldSlope(const detail::Fold& fold, const Ground& n) {
  Ground slope = constant<2>(splat(1));
  if (fold.turbulence == detail::Turbulence::Sharp) {
    slope = softSign(n, 0.02);
  } else if (fold.turbulence == detail::Turbulence::Smooth) {
    slope = n * oneMinus(absolute(n)) * splat(6);
  }
  if (fold.fractal != Fractal::Sum) {
    const Ground folded = centred(fold, applyTurbulence(fold.turbulence, n));
    slope = slope * softSign(folded, 0.02) * splat(fold.fractal == Fractal::Ridged ? -2 : 2);
  }
  return slope;
}

/// What the sum needs to know of one octave.
struct Damping {
  float strength = 0, perCell = 0, weight = 0, steering = 0;
};

HWY_INLINE Damping dampingOf(const detail::Plan& plan, const detail::Steering& steering, int o) {
  const detail::Octave& octave = plan.octaves[o];
  return {steering.slopeDamping, static_cast<float>(1 / octave.cells), octave.weight,
          steering.shares[o]};
}

struct DampedSum {
  Ground value;
  Ground3 latticeGradient;
  Ground3 steer; ///< In noise space.

  HWY_INLINE void clear() {
    value = constant<2>(zero());
    for (int i = 0; i < 3; ++i) {
      latticeGradient[i] = constant<2>(zero());
      steer[i] = constant<2>(zero());
    }
  }

  HWY_INLINE void add(const GroundJet& jet, const Damping& octave, const detail::Fold& fold) {
    // Slope damping (Quilez, "Value noise derivatives"), on the gradient before any fold.
    for (int i = 0; i < 3; ++i) {
      latticeGradient[i] = mulAdd(jet.gradient[i], splat(octave.perCell), latticeGradient[i]);
    }
    const Ground steepness = halfSquaredLength(latticeGradient);
    const Floats rate = splat(2 * octave.strength);
    const Floats share = splat(1) / hn::MulAdd(steepness.value, rate, splat(1));
    const Floats kept = share * splat(octave.weight);
    const Ground weight = chain(steepness, kept, kept * (share * hn::Neg(rate)));
    Ground steering = weight * splat(octave.steering);
    if (fold.any()) {
      value = mulAdd(applyFold(fold, jet.value), weight, value);
      steering = steering * softFoldSlope(fold, jet.value);
    } else {
      value = mulAdd(jet.value, weight, value);
    }
    for (int i = 0; i < 3; ++i) {
      steer[i] = mulAdd(jet.gradient[i], steering, steer[i]);
    }
  }
};

} // namespace curlscape::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
