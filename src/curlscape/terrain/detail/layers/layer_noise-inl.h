// A layer's own noise, as its source or as its mask.

#if defined(CURLSCAPE_LAYER_NOISE_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef CURLSCAPE_LAYER_NOISE_INL_H
#undef CURLSCAPE_LAYER_NOISE_INL_H
#else
#define CURLSCAPE_LAYER_NOISE_INL_H
#endif

#include "curlscape/terrain/detail/layers/layer_work-inl.h"
#include "curlscape/terrain/detail/octaves/point_octaves-inl.h"

HWY_BEFORE_NAMESPACE();
namespace curlscape::HWY_NAMESPACE {

HWY_NOINLINE inline void sumSteeringNoise(const detail::Plan& plan,
                                          const detail::Steering& steering,
                                          const PerVector<FloatsN<2>>& ground, LayerWork& work) {
  PerVector<Land> lands;
  PointOctaves(plan, steering).sum(ground, work.count, lands);
  for (int i = 0; i < work.count; ++i) {
    work.share[i] = {lands[i].level, lands[i].steer};
  }
}

/// With no gullies to steer, the second derivatives are not needed.
HWY_NOINLINE inline void sumPlainNoise(const detail::Plan& plan,
                                       const PerVector<FloatsN<2>>& ground, LayerWork& work) {
  std::array<detail::Plane, 5> planes;
  const auto plane = [&](int k) {
    return std::span<float>(planes[k]).first(static_cast<std::size_t>(work.count) * lanes);
  };
  for (int i = 0, first = 0; i < work.count; ++i, first += lanes) {
    storeAt(ground[i][0], plane(0), first);
    storeAt(ground[i][1], plane(1), first);
  }
  detail::samplePoints(plan, {plane(0), plane(1)}, {plane(2), plane(3), plane(4)});
  for (int i = 0, first = 0; i < work.count; ++i, first += lanes) {
    work.share[i] = level(0);
    work.share[i].value = {loadAt(plane(2), first),
                           {loadAt(plane(3), first), loadAt(plane(4), first)}};
  }
}

/// Sets each `share` to the noise's level. It lies still in the world, wherever the layer is put.
HWY_NOINLINE inline void sampleLayerNoise(const detail::PlannedLayer& layer,
                                          const detail::Bedrock& bedrock, const glm::dvec2& shift,
                                          const PerVector<FloatsN<2>>& points, LayerWork& work) {
  if (!layer.noise) {
    return;
  }
  const Noise noise = layer.noise->shifted({shift, 0});
  PerVector<FloatsN<2>> ground;
  for (int i = 0; i < work.count; ++i) {
    const FloatsN<2>& point = points[work.index[i]];
    ground[i] =
        noise.settings().seamless ? FloatsN<2>{fraction(point[0]), fraction(point[1])} : point;
  }
  if (bedrock.gullyFrequency > 0) {
    sumSteeringNoise(noise.plan(), layer.steering, ground, work);
  } else {
    sumPlainNoise(noise.plan(), ground, work);
  }
  const double toLevel = isSigned(noise.settings().type) ? 0.5 : 1;
  for (int i = 0; i < work.count; ++i) {
    work.share[i] = scaled(work.share[i], toLevel, 1 - toLevel + layer.lostMean * toLevel);
  }
}

} // namespace curlscape::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
