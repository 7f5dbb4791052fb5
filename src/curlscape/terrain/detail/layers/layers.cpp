// Runs a block of points through a stack of layers: the mask, the source, and then the blend.

#include <cmath>

#include <glm/geometric.hpp>
#include <glm/trigonometric.hpp>

#include "curlscape/noise/detail/kernels.h"
#include "curlscape/terrain/detail/layers/layer_plan.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "curlscape/terrain/detail/layers/layers.cpp"
#include <hwy/foreach_target.h>

#include "curlscape/terrain/detail/layers/images-inl.h"
#include "curlscape/terrain/detail/layers/layer_noise-inl.h"
#include "curlscape/terrain/detail/layers/layers-inl.h"
#include "curlscape/terrain/detail/layers/paths-inl.h"
#include "curlscape/terrain/detail/layers/reshape-inl.h"

HWY_BEFORE_NAMESPACE();
namespace curlscape::HWY_NAMESPACE {
namespace {

HWY_INLINE Floats within(Floats value, double limit) {
  return hn::Min(hn::Max(value, splat(-limit)), splat(limit));
}

HWY_INLINE Ground within(const Ground& a, double limit, double slopeLimit) {
  return {within(a.value, limit),
          {within(a.partial[0], slopeLimit), within(a.partial[1], slopeLimit)}};
}

/// The chain rule, from a chart's axes to the ground's.
HWY_NOINLINE Steered pulledBack(const Steered& a, const Chart& chart) {
  const std::array<Ground, 2>& east = chart.jacobian[0];
  const std::array<Ground, 2>& north = chart.jacobian[1];
  const auto pull = [&](const Ground& g) HWY_ATTR {
    return Ground{g.value,
                  {dot(g.partial, {east[0].value, north[0].value}),
                   dot(g.partial, {east[1].value, north[1].value})}};
  };
  const std::array<Ground, 2> steer = {pull(a.steer[0]), pull(a.steer[1])};
  return {pull(a.value),
          {mulAdd(steer[0], east[0], steer[1] * north[0]),
           mulAdd(steer[0], east[1], steer[1] * north[1])}};
}

class LayerRunner {
public:
  LayerRunner(const detail::LayerStack& stack, const glm::dvec2& shift,
              const PerVector<FloatsN<2>>& points, int vectors, PerVector<Land>& lands,
              PerVector<Relief>& reliefs, const LayerCharts* charts = nullptr)
      : charts_(charts), stack_(stack), shift_(shift), points_(points), vectors_(vectors),
        lands_(lands), reliefs_(reliefs) {}

  HWY_NOINLINE void run(detail::LayerPass pass) {
    const Floats gain = splat(stack_.bedrock.amplitude / stack_.amplitude);
    for (int v = 0; pass <= detail::LayerPass::BeforeRivers && v < vectors_; ++v) {
      Land& land = lands_[v];
      resistances_[v] = zero();
      reliefs_[v] = {land.level + splat(-0.5), constant<2>(hn::Abs(gain)), constant<2>(splat(1))};
      if (stack_.bedrock.amplitude != stack_.amplitude) {
        reliefs_[v].altitude = reliefs_[v].altitude * gain;
        land.level = reliefs_[v].altitude + splat(0.5);
        land.steer = {land.steer[0] * gain, land.steer[1] * gain};
      }
    }
    if (pass == detail::LayerPass::AfterRivers && !stack_.reshapesAfterRivers) {
      return;
    }
    for (int v = 0; pass == detail::LayerPass::AfterRivers && v < vectors_; ++v) {
      unshaped_[v] = heightAt(v);
    }
    bool hasReshaped = false;
    for (const detail::PlannedLayer& layer : stack_.layers) {
      if (const double share = detail::shareInPass(layer.settings, pass); share > 0) {
        hasReshaped = pass == detail::LayerPass::AfterRivers;
        if (weigh(layer, share)) {
          traitsOf(layer.settings.type).isSource ? blend(layer) : reshape(layer);
        }
      } else if (hasReshaped && detail::standsInRivers(layer.settings) &&
                 weigh(layer, layer.settings.resistance)) {
        undoReshaping();
      }
    }
  }

  /// After the pass before the rivers.
  [[nodiscard]] Floats resistanceAt(int v) const { return resistances_[v]; }

private:
  [[nodiscard]] HWY_INLINE Steered heightAt(int v) const {
    return scaled({lands_[v].level + splat(-0.5), lands_[v].steer}, stack_.amplitude);
  }

  /// A rise of 0 leaves every bit as it was.
  HWY_INLINE void raise(int v, const Steered& rise) {
    // Far beyond any real land, and far below what would overflow.
    constexpr double steepest = 1e9;
    const Steered levels = scaled(rise, 1 / stack_.amplitude);
    Land& land = lands_[v];
    land.level = within(land.level + levels.value,
                        detail::tallestLayeredHeight / std::abs(stack_.amplitude) - 0.5, steepest);
    for (int k = 0; k < 2; ++k) {
      land.steer[k] = within(land.steer[k] + levels.steer[k], steepest, steepest * 1e3);
    }
  }

  /// Finds the vectors within the layer's reach. False if there are none.
  HWY_NOINLINE bool gather(const detail::PlannedLayer& layer) {
    constexpr double furthest = 1e6; // Its cube is still a float, in units of the smallest size.
    const glm::dvec2 origin = shift_ - layer.settings.center;
    const Floats reach = splat(std::min(layer.reach * 1.001, 2 * furthest));
    work_.count = 0;
    if (charts_ != nullptr) {
      charts_->chartAbout(layer.settings.center, charted_);
    }
    for (int v = 0; v < vectors_; ++v) {
      FloatsN<2> offset;
      for (int k = 0; k < 2; ++k) {
        offset[k] = charts_ != nullptr ? charted_[v].place[k]
                                       : within(points_[v][k] + splat(origin[k]), furthest);
        offset[k] =
            stack_.bedrock.seamless ? offset[k] - hn::Floor(offset[k] + splat(0.5)) : offset[k];
      }
      if (!hn::AllFalse(floatTag, dot(offset, offset) < reach * reach)) {
        work_.index[work_.count] = v;
        work_.local[work_.count++] = offset;
      }
    }
    return work_.count > 0;
  }

  /// From the layer's axes to the ground's, for the work's entry `i`.
  [[nodiscard]] HWY_INLINE Steered toGround(const LayerAxes& axes, int i, const Steered& a) const {
    const Steered onMap = axes.toWorld(a);
    return charts_ != nullptr ? pulledBack(onMap, charted_[work_.index[i]]) : onMap;
  }

  [[nodiscard]] HWY_INLINE Steered maskAt(const detail::PlannedLayer& layer, const LayerAxes& axes,
                                          int i) const {
    const Layer& settings = layer.settings;
    Steered measure = level(0);
    Interval edge; // The measures at which the mask is shut, and open.
    const auto around = [](double middle, double width) {
      return Interval{middle - width / 2, middle + width / 2};
    };
    switch (settings.mask) {
    case LayerMask::None:
      return level(1);
    case LayerMask::Circle:
      measure = toGround(axes, i, distanceIn(work_.local[i], settings.size / 2, 1e-3));
      edge = {1, 1 - settings.feather};
      break;
    case LayerMask::Side:
      measure = toGround(
          axes, i,
          fromDerivatives(work_.local[i][1], {zero(), splat(1)}, {zero(), zero(), zero()}));
      edge = around(0, settings.feather * settings.size);
      break;
    case LayerMask::Height:
      measure = heightAt(work_.index[i]);
      edge =
          around(settings.maskHeight, settings.feather * (layer.beneath.max - layer.beneath.min));
      break;
    case LayerMask::Noise:
      measure = work_.share[i];
      edge = around(0.5 + (0.5 - settings.coverage) * (1 + settings.feather / 2),
                    settings.feather / 2);
      break;
    }
    return settings.invert ? ease(measure, edge.max, edge.min) : ease(measure, edge.min, edge.max);
  }

  /// Fills in the work's weights, and a source's shares. False if the layer touches no point.
  HWY_NOINLINE bool weigh(const detail::PlannedLayer& layer, double share) {
    if (!gather(layer)) {
      return false;
    }
    const LayerAxes axes(layer.settings);
    if (layer.settings.mask == LayerMask::Noise) {
      sampleLayerNoise(layer, stack_.bedrock, shift_, points_, work_);
    }
    for (int i = 0; i < work_.count; ++i) {
      work_.local[i] = axes.toLayer(work_.local[i]);
      work_.weight[i] = scaled(maskAt(layer, axes, i), layer.settings.opacity * share);
    }
    work_.dropIdle();
    if (work_.count == 0) {
      return false;
    }
    switch (layer.settings.type) {
    case LayerType::Noise:
      sampleLayerNoise(layer, stack_.bedrock, shift_, points_, work_);
      break;
    case LayerType::Image:
      sampleImage(layer, work_);
      break;
    case LayerType::Shape:
      sampleShape(layer, work_);
      break;
    case LayerType::Line:
      samplePath(layer, work_);
      break;
    case LayerType::Terrace:
    case LayerType::Curve:
      break;
    }
    for (int i = 0; traitsOf(layer.settings.type).hasPlace && i < work_.count; ++i) {
      work_.share[i] = toGround(axes, i, work_.share[i]);
      work_.weight[i] = work_.weight[i] * toGround(axes, i, work_.cover[i]);
    }
    return true;
  }

  /// A landform lies on top of the terraces that come before it in the list, though they apply
  /// later.
  HWY_NOINLINE void undoReshaping() {
    for (int i = 0; i < work_.count; ++i) {
      const int v = work_.index[i];
      raise(v, work_.weight[i] * (unshaped_[v] - heightAt(v)));
    }
  }

  HWY_NOINLINE void reshape(const detail::PlannedLayer& layer) {
    const bool isTerrace = layer.settings.type == LayerType::Terrace;
    for (int i = 0; i < work_.count; ++i) {
      const Steered height = heightAt(work_.index[i]);
      raise(work_.index[i],
            work_.weight[i] * (isTerrace ? terraceRise(layer, height) : curveRise(layer, height)));
    }
  }

  HWY_NOINLINE void blend(const detail::PlannedLayer& layer) {
    const Layer& settings = layer.settings;
    const bool adds = settings.blend == Blend::Add;
    const Floats ruggedness =
        splat(layer.ruggedness / (std::abs(stack_.amplitude) * stack_.bedrock.hills));
    for (int i = 0; i < work_.count; ++i) {
      const int v = work_.index[i];
      Steered rise = scaled(work_.share[i], settings.height, settings.base);
      rise = adds ? rise : rise - heightAt(v);
      Ground governs = work_.weight[i].value; // How much of the land here is this layer's.
      if (settings.blend == Blend::Max || settings.blend == Blend::Min) {
        const double up = settings.blend == Blend::Max ? 1 : -1;
        const Steered excess = scaled(rise, up);
        const Taylor ramp = softRampAt(excess.value.value, settings.smoothness);
        rise = scaled(compose(ramp, excess), up);
        governs = governs * chain(excess.value, ramp.slope, ramp.bend);
      }
      raise(v, rise * work_.weight[i]);
      const Floats own = splat(settings.resistance);
      resistances_[v] = hn::MulAdd((adds ? hn::Max(own, resistances_[v]) : own) - resistances_[v],
                                   governs.value, resistances_[v]);

      Relief& relief = reliefs_[v];
      const Ground altitude = settings.type == LayerType::Noise ? work_.share[i].value + splat(-0.5)
                                                                : constant<2>(zero());
      const Ground decides = governs * splat(adds ? layer.dominance : 1);
      relief.altitude = mulAdd(altitude - relief.altitude, decides, relief.altitude);
      const Ground cut =
          layer.steeringLevel != nullptr ? imageCut(layer, work_.share[i]) : constant<2>(splat(1));
      relief.cut = mulAdd(cut - relief.cut, decides, relief.cut);
      relief.ruggedness = mulAdd(governs, ruggedness,
                                 adds ? relief.ruggedness : relief.ruggedness * oneMinus(governs));
    }
  }

  LayerWork work_;
  PerVector<Floats> resistances_;
  PerVector<Steered> unshaped_; ///< The heights as the rivers left them.
  PerVector<Chart> charted_;    ///< About the layer in hand.
  const LayerCharts* charts_;   ///< Null on flat ground.
  const detail::LayerStack& stack_;
  glm::dvec2 shift_;
  const PerVector<FloatsN<2>>& points_;
  int vectors_;
  PerVector<Land>& lands_;
  PerVector<Relief>& reliefs_;
};

/// An empty `points.y` stands for `z`.
void layerRun(const detail::LayerStack& stack, const glm::dvec2& shift, const Points& points,
              float z, const Samples& levels, detail::LayerJob job) {
  constexpr detail::LayerPass passes[] = {detail::LayerPass::All, detail::LayerPass::BeforeRivers,
                                          detail::LayerPass::AfterRivers};
  const bool givesResistance = job == detail::LayerJob::Resistance;
  PerVector<FloatsN<2>> ground;
  PerVector<Land> lands;
  PerVector<Relief> reliefs;
  for (std::size_t start = 0; start < points.x.size(); start += detail::blockSize) {
    const int vectors =
        vectorsFor(std::min<std::size_t>(detail::blockSize, points.x.size() - start));
    for (std::size_t v = 0, first = start; v < static_cast<std::size_t>(vectors);
         ++v, first += lanes) {
      ground[v] = {loadAt(points.x, first), points.y.empty() ? splat(z) : loadAt(points.y, first)};
      lands[v].level = {loadAt(levels.value, first),
                        {loadAt(levels.dx, first), loadAt(levels.dy, first)}};
      lands[v].steer = level(0).steer;
    }
    LayerRunner runner(stack, shift, ground, vectors, lands, reliefs);
    runner.run(passes[static_cast<int>(job)]);
    for (std::size_t v = 0, first = start; v < static_cast<std::size_t>(vectors);
         ++v, first += lanes) {
      storeAt(givesResistance ? runner.resistanceAt(static_cast<int>(v)) : lands[v].level.value,
              levels.value, first);
      storeAt(lands[v].level.partial[0], levels.dx, first);
      storeAt(lands[v].level.partial[1], levels.dy, first);
    }
  }
}

} // namespace

void applyLayers(const detail::LayerStack& stack, detail::LayerPass pass, const glm::dvec2& shift,
                 const PerVector<FloatsN<2>>& points, int vectors, PerVector<Land>& lands,
                 PerVector<Relief>& reliefs) {
  LayerRunner(stack, shift, points, vectors, lands, reliefs).run(pass);
}

void applyChartedLayers(const detail::LayerStack& stack, const LayerCharts& charts, int vectors,
                        PerVector<Land>& lands, PerVector<Relief>& reliefs,
                        PerVector<Floats>& resistances) {
  const PerVector<FloatsN<2>> unread{};
  LayerRunner runner(stack, {}, unread, vectors, lands, reliefs, &charts);
  runner.run(detail::LayerPass::All);
  for (int v = 0; v < vectors; ++v) {
    resistances[v] = runner.resistanceAt(v);
  }
}

} // namespace curlscape::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace curlscape {

HWY_EXPORT(layerRun);

void detail::layerPoints(const LayerStack& stack, const glm::dvec2& shift, const Points& points,
                         const Samples& levels, LayerJob job) {
  HWY_DYNAMIC_DISPATCH(layerRun)(stack, shift, points, 0, levels, job);
}

void detail::layerGrid(const LayerStack& stack, const glm::dvec2& shift, const Grid& grid,
                       const Samples& levels, LayerJob job) {
  for (std::size_t row = 0; row < grid.y.size(); ++row) {
    HWY_DYNAMIC_DISPATCH(layerRun)
    (stack, shift, {grid.x}, grid.y[row], levels.slice(row * grid.x.size(), grid.x.size()), job);
  }
}

} // namespace curlscape
#endif
