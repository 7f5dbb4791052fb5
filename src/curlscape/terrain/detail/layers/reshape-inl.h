// Layers that map the height beneath them to another. Each gives how far the land rises.

#if defined(CURLSCAPE_RESHAPE_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef CURLSCAPE_RESHAPE_INL_H
#undef CURLSCAPE_RESHAPE_INL_H
#else
#define CURLSCAPE_RESHAPE_INL_H
#endif

#include "curlscape/terrain/detail/layers/layer_work-inl.h"

HWY_BEFORE_NAMESPACE();
namespace curlscape::HWY_NAMESPACE {

HWY_INLINE Steered terraceRise(const detail::PlannedLayer& layer, const Steered& height) {
  const double step = (layer.beneath.max - layer.beneath.min) / layer.settings.steps;
  // Sharpness both levels the treads and narrows the risers.
  const double sharpness = layer.settings.sharpness;
  const double levelling = sharpness * (2 - sharpness);
  const double riser = 1 - 0.9 * sharpness;
  const Floats inStep = fraction((height.value.value - splat(layer.beneath.min)) * splat(1 / step));
  const Taylor stair = easeAt(hn::MulAdd(inStep - splat(0.5), splat(1 / riser), splat(0.5)));
  return compose({(stair.value - inStep) * splat(levelling * step),
                  hn::MulSub(stair.slope, splat(levelling / riser), splat(levelling)),
                  stair.bend * splat(levelling / (riser * riser * step))},
                 height);
}

HWY_INLINE Steered curveRise(const detail::PlannedLayer& layer, const Steered& height) {
  const double span = layer.beneath.max - layer.beneath.min;
  const Floats x = (height.value.value - splat(layer.beneath.min)) * splat(1 / span);
  Floats origin = zero();
  FloatsN<4> terms = {zero(), zero(), zero(), zero()};
  for (const Curve::Piece& piece : layer.curve.pieces()) {
    const Mask reached = x >= splat(piece.start);
    origin = hn::IfThenElse(reached, splat(piece.origin), origin);
    for (int k = 0; k < 4; ++k) {
      terms[k] = hn::IfThenElse(reached, splat(piece.lowestFirst[k]), terms[k]);
    }
  }
  const auto& [a, b, c, d] = terms;
  const Floats t = x - origin;
  const Floats halfBend = hn::MulAdd(d * splat(3), t, c);
  return compose({(hn::MulAdd(hn::MulAdd(hn::MulAdd(d, t, c), t, b), t, a) - x) * splat(span),
                  hn::MulAdd(halfBend + c, t, b - splat(1)), halfBend * splat(2 / span)},
                 height);
}

} // namespace curlscape::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
