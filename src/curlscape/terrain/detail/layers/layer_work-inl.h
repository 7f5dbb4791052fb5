// The part of a block of points that one layer reaches.

#if defined(CURLSCAPE_LAYER_WORK_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef CURLSCAPE_LAYER_WORK_INL_H
#undef CURLSCAPE_LAYER_WORK_INL_H
#else
#define CURLSCAPE_LAYER_WORK_INL_H
#endif

#include "curlscape/terrain/detail/layers/layer_plan.h"
#include "curlscape/terrain/detail/steered-inl.h"

HWY_BEFORE_NAMESPACE();
namespace curlscape::HWY_NAMESPACE {

/// Turns between the world's axes and a layer's.
class LayerAxes {
public:
  HWY_INLINE explicit LayerAxes(const Layer& layer)
      : cosine_(splat(std::cos(glm::radians(layer.angle)))),
        sine_(splat(std::sin(glm::radians(layer.angle)))) {}

  [[nodiscard]] HWY_INLINE FloatsN<2> toLayer(const FloatsN<2>& v) const {
    return {hn::NegMulAdd(sine_, v[1], cosine_ * v[0]), hn::MulAdd(sine_, v[0], cosine_ * v[1])};
  }

  /// The same quantity, with its derivatives taken along the world's axes.
  [[nodiscard]] HWY_INLINE Steered toWorld(const Steered& a) const {
    const Ground east = toWorld(a.steer[0]);
    const Ground north = toWorld(a.steer[1]);
    return {toWorld(a.value),
            {mulAdd(north, sine_, east * cosine_), mulAdd(east, hn::Neg(sine_), north * cosine_)}};
  }

private:
  [[nodiscard]] HWY_INLINE Ground toWorld(const Ground& a) const {
    const auto& [east, north] = a.partial;
    return {
        a.value,
        {hn::MulAdd(sine_, north, cosine_ * east), hn::NegMulAdd(sine_, east, cosine_ * north)}};
  }

  Floats cosine_, sine_;
};

/// The arrays have an entry for each vector of points that the layer reaches. A vector is left out
/// only where its weight would be exactly 0, so a point's height never depends on its neighbours.
struct LayerWork {
  int count = 0;
  PerVector<int> index;        ///< In the block.
  PerVector<FloatsN<2>> local; ///< In the layer's own axes.
  PerVector<Steered> weight;   ///< Of the mask.

  /// What a source gives, with derivatives along the layer's axes: s, and how fully it covers the
  /// land.
  PerVector<Steered> share, cover;

  HWY_INLINE void dropIdle() {
    int kept = 0;
    for (int i = 0; i < count; ++i) {
      if (hn::AllTrue(floatTag, weight[i].value.value == zero())) {
        continue;
      }
      if (kept != i) {
        index[kept] = index[i];
        local[kept] = local[i];
        weight[kept] = weight[i];
      }
      ++kept;
    }
    count = kept;
  }
};

} // namespace curlscape::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
