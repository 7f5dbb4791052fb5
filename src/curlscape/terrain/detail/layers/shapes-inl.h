// Landforms, each a profile turned round its centre, with outlines that noise roughens.

#if defined(CURLSCAPE_SHAPES_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef CURLSCAPE_SHAPES_INL_H
#undef CURLSCAPE_SHAPES_INL_H
#else
#define CURLSCAPE_SHAPES_INL_H
#endif

#include "curlscape/noise/detail/kernels.h"
#include "curlscape/terrain/detail/layers/layer_work-inl.h"

HWY_BEFORE_NAMESPACE();
namespace curlscape::HWY_NAMESPACE {

/// Sets each `share` to the layer's outline noise, in 0..1. Ridges lie where it is 0.
HWY_NOINLINE inline void sampleOutline(const detail::PlannedLayer& layer, bool ridged,
                                       LayerWork& work) {
  std::fill_n(work.share.begin(), work.count, level(ridged ? 0 : 0.5));
  if (!layer.outline || layer.settings.roughness == 0) {
    return;
  }
  detail::PointBlock points;
  detail::JetBlock jets;
  for (int i = 0; i < work.count; ++i) {
    for (int k = 0; k < 3; ++k) {
      storeAt(k < 2 ? work.local[i][k] : zero(), std::span<float>(points[k]),
              std::size_t{lanes} * i);
    }
  }
  const detail::Plan& plan = layer.outline->plan();
  for (int o = 0; o < plan.octaveCount; ++o) {
    // Second derivatives are costly, and the fine octaves hardly steer.
    const float steering = layer.outlineShares[o] > 0.1F ? layer.outlineShares[o] : 0;
    detail::runOctave({plan.basis, plan.permutation, plan.octaves[o], points, work.count * lanes, 1,
                       false, steering > 0, jets});
    for (int i = 0; i < work.count; ++i) {
      const auto at = [first = i * lanes](const detail::Plane& plane) { return &plane[first]; };
      Steered octave = level(0);
      octave.value = {load(at(jets.value)),
                      {load(at(jets.gradient[0])), load(at(jets.gradient[1]))}};
      for (int k = 0; steering > 0 && k < 2; ++k) {
        octave.steer[k] = Ground{octave.value.partial[k],
                                 {load(at(jets.hessian[detail::hessianIndex(k, 0)])),
                                  load(at(jets.hessian[detail::hessianIndex(k, 1)]))}} *
                          splat(steering);
      }
      constexpr double crestRounding = 0.04;
      const double weight = plan.octaves[o].weight;
      work.share[i] = work.share[i] + (ridged ? scaled(softAbs(octave, crestRounding), weight)
                                              : scaled(octave, weight / 2));
    }
  }
}

/// 1 at `from`, falling to 0 at the outline.
HWY_INLINE Steered inward(const Steered& r, double from) {
  return scaled(r, -1 / (1 - from), 1 / (1 - from));
}

// Each profile gives s from r, the share of the radius, up to 1. They were drawn by eye. Where two
// slopes meet at a rim, both aim a little above 1, as rounding the rim lowers it.

HWY_INLINE Steered volcanoProfile(const Steered& r) {
  constexpr double rim = 0.13;
  constexpr double floor = 0.74;
  constexpr double rounding = 0.05;
  constexpr double top = 1 + rounding / 6;
  const Steered cone = cubic(inward(r, rim), 0.7 * top, 0.3 * top);
  return softMin(cone, scaled(cubic(scaled(r, 1 / rim), 1, 0), top - floor, floor), rounding);
}

HWY_INLINE Steered craterProfile(const Steered& r) {
  constexpr double rim = 0.55;
  constexpr double rounding = 0.09;
  constexpr double top = 1 + rounding / 6;
  const Steered ejecta = scaled(cubic(inward(r, rim), 0, 1), top - craterSurround, craterSurround);
  return softMin(ejecta, cubic(scaled(r, 1 / rim), 0.3 * top, 0.7 * top), rounding);
}

HWY_INLINE Steered mesaProfile(const Steered& r) {
  constexpr double brink = 0.53;
  constexpr double foot = 0.63;
  constexpr double cliff = 0.45; ///< Its share of the height. The rest is scree.
  const Steered scree = softMin(cubic(inward(r, (brink + foot) / 2), 1.4, -0.3), level(1), 0.2);
  return scaled(ease(r, foot, brink), cliff) + scaled(scree, 1 - cliff);
}

HWY_INLINE Steered shapeProfile(Shape shape, const Steered& r) {
  switch (shape) {
  case Shape::Mountain:
    return cubic(inward(r, 0), 1.4, -0.4);
  case Shape::Volcano:
    return volcanoProfile(r);
  case Shape::Crater:
    return craterProfile(r);
  case Shape::Mesa:
    return mesaProfile(r);
  case Shape::Hill:
    return cubic(scaled(cubic(r, 1, 0), -1, 1), 0, 1);
  case Shape::Flat:
    break;
  }
  return level(1);
}

HWY_NOINLINE inline void sampleShape(const detail::PlannedLayer& layer, LayerWork& work) {
  const ShapeTraits traits = traitsOf(layer.settings.shape);
  const double roughening = traits.roughening * layer.settings.roughness * (1 + traits.calmWithin);
  constexpr double summitRounding = 0.015;
  sampleOutline(layer, traits.hasSpurs, work);
  for (int i = 0; i < work.count; ++i) {
    const Steered plain = distanceIn(work.local[i], layer.settings.size / 2, summitRounding);
    const Floats scale = splat(1) / (plain.value.value + splat(traits.calmWithin));
    const Floats slope = scale * scale * splat(traits.calmWithin);
    const Steered freedom =
        compose({plain.value.value * scale, slope, slope * scale * splat(-2)}, plain);
    if (traits.contrast > 0) {
      work.share[i] = ease(work.share[i], traits.contrast / 2, 1 - traits.contrast / 2);
    }
    // Noise only ever lengthens r, so the shape ends within its size.
    Steered r = plain + scaled(freedom * work.share[i], roughening);
    r.value.value = hn::Min(r.value.value, splat(1));
    work.cover[i] = ease(r, 1, traits.fadesFrom);
    work.share[i] = shapeProfile(layer.settings.shape, r);
  }
}

} // namespace curlscape::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
