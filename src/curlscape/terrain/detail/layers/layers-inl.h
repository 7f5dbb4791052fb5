// The step of erosion that applies the layers.

#if defined(CURLSCAPE_LAYERS_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef CURLSCAPE_LAYERS_INL_H
#undef CURLSCAPE_LAYERS_INL_H
#else
#define CURLSCAPE_LAYERS_INL_H
#endif

#include "curlscape/terrain/detail/ground-inl.h"
#include "curlscape/terrain/detail/layers/layer_plan.h"

HWY_BEFORE_NAMESPACE();
namespace curlscape::HWY_NAMESPACE {

/// Turns each land's `level` and `steer` from the noise's into the layered land's, and fills in
/// its relief. `shift` is added to the points. It is defined in layers.cpp, for each SIMD target.
void applyLayers(const detail::LayerStack& stack, detail::LayerPass pass, const glm::dvec2& shift,
                 const PerVector<FloatsN<2>>& points, int vectors, PerVector<Land>& lands,
                 PerVector<Relief>& reliefs);

/// Where points lie on a flat map of curved ground.
struct Chart {
  FloatsN<2> place;
  std::array<std::array<Ground, 2>, 2> jacobian; ///< Of the map's axis m, along the ground's k.
};

class LayerCharts {
public:
  virtual ~LayerCharts() = default;

  /// The map whose origin is a layer's centre.
  virtual void chartAbout(const glm::dvec2& center, PerVector<Chart>& charts) const = 0;
};

/// The same for curved ground, on which no layer may read noise or an image.
void applyChartedLayers(const detail::LayerStack& stack, const LayerCharts& charts, int vectors,
                        PerVector<Land>& lands, PerVector<Relief>& reliefs,
                        PerVector<Floats>& resistances);

} // namespace curlscape::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
