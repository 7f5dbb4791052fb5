// The level of a sphere's land: the noise, then layers, gullies and craters.

#include "curlscape/noise/detail/kernels.h"
#include "curlscape/sphere/coordinates.h"
#include "curlscape/sphere/detail/sphere_plan.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "curlscape/sphere/detail/sphere_kernel.cpp"
#include <hwy/foreach_target.h>

#include "curlscape/sphere/detail/craters-inl.h"
#include "curlscape/sphere/detail/sphere_gullies-inl.h"
#include "curlscape/terrain/detail/layers/layers-inl.h"
#include "curlscape/terrain/detail/octaves/point_octaves-inl.h"

HWY_BEFORE_NAMESPACE();
namespace curlscape::HWY_NAMESPACE {
namespace {

/// Each layer is drawn on the stereographic map about its centre, which keeps circles round.
class StereographicCharts : public LayerCharts {
public:
  StereographicCharts(const PerVector<SphereFrame>& frames, int vectors)
      : frames_(frames), vectors_(vectors) {}

  void chartAbout(const glm::dvec2& center, PerVector<Chart>& charts) const override {
    constexpr double farSide = 0.01; // Of 1 + the cosine. There the map would run to infinity.
    constexpr double farAway = 1000;
    const auto [east, north] = compassOnMap(center);
    const glm::mat3 toLocal = glm::transpose(glm::mat3(east, north, directionOnMap(center)));
    for (int v = 0; v < vectors_; ++v) {
      const SphereFrame frame = frames_[v].mapped(toLocal);
      Ground near = frame.coordinate(2) + splat(1);
      const Mask isFar = near.value < splat(farSide);
      near.value = hn::Max(near.value, splat(farSide));
      const Ground shrink = inverse(near);
      for (int m = 0; m < 2; ++m) {
        const Ground half = frame.coordinate(m) * shrink;
        charts[v].place[m] = hn::IfThenElse(isFar, splat(farAway), half.value + half.value);
        for (int k = 0; k < 2; ++k) {
          charts[v].jacobian[m][k] =
              (frame.tangent(k, m) - half * frame.tangent(k, 2)) * shrink * splat(2);
        }
      }
    }
  }

private:
  const PerVector<SphereFrame>& frames_;
  int vectors_;
};

/// Spare lanes repeat the first point, so that they are on the sphere and near the others.
HWY_INLINE FloatsN<3> pointsAt(const Points& directions, std::size_t first) {
  const FloatsN<3> found = {loadAt(directions.x, first), loadAt(directions.y, first),
                            loadAt(directions.z, first)};
  if (first + lanes <= directions.x.size()) {
    return found;
  }
  const Mask isUsed = hn::FirstN(floatTag, directions.x.size() - first);
  return {hn::IfThenElse(isUsed, found[0], splat(directions.x[0])),
          hn::IfThenElse(isUsed, found[1], splat(directions.y[0])),
          hn::IfThenElse(isUsed, found[2], splat(directions.z[0]))};
}

struct LevelScale {
  Floats gain, lift;

  HWY_INLINE LevelScale(const detail::Plan& noise, const detail::Erosion& erosion)
      : gain(splat(noise.fold.isSigned ? 0.5 : 1)),
        lift(splat(noise.fold.isSigned ? 0.5 : 0) + splat(erosion.lostMean) * gain) {}
};

HWY_NOINLINE void sampleEroded(const detail::Plan& noise, const detail::SpherePlan& plan,
                               const Points& directions, detail::JetBlock& levels) {
  const detail::Erosion& erosion = plan.erosion;
  const int vectors = vectorsFor(directions.x.size());
  PerVector<SphereFrame> frames;
  PerVector<Land> lands;
  PerVector<Relief> reliefs;
  PerVector<Floats> resistances;
  PointOctaves octaves(noise, erosion.steering);
  for (int v = 0; v < vectors; ++v) {
    frames[v] = SphereFrame::at(pointsAt(directions, std::size_t{lanes} * v));
    const SphereFrame frame = frames[v].mapped(glm::mat3(noise.noiseFromWorld));
    octaves.placeOnCurve(v, frame.point,
                         {Ground3{frame.tangent(0, 0), frame.tangent(0, 1), frame.tangent(0, 2)},
                          Ground3{frame.tangent(1, 0), frame.tangent(1, 1), frame.tangent(1, 2)}});
  }
  octaves.sumPlaced(vectors, lands);
  const auto [gain, lift] = LevelScale(noise, erosion);
  for (int v = 0; v < vectors; ++v) {
    lands[v].level = lands[v].level * gain + lift;
    lands[v].steer = {lands[v].steer[0] * gain, lands[v].steer[1] * gain};
  }
  if (erosion.layers) {
    applyChartedLayers(*erosion.layers, StereographicCharts(frames, vectors), vectors, lands,
                       reliefs, resistances);
  }
  for (int v = 0; erosion.gullyOctaves > 0 && v < vectors; ++v) {
    if (erosion.layers) {
      beginLayeredGullies(erosion, reliefs[v], lands[v]);
    } else {
      beginGullies(erosion, lands[v].level + splat(-0.5), lands[v]);
    }
  }
  for (int o = 0; o < erosion.gullyOctaves; ++o) {
    carveSphereOctave(plan, o, frames, vectors, lands);
  }
  for (int v = 0, first = 0; v < vectors; ++v, first += lanes) {
    const Ground& level = lands[v].level;
    store(plan.givesResistance ? resistances[v] : level.value, &levels.value[first]);
    for (int i = 0; i < 3; ++i) {
      store(dot(level.partial, {frames[v].tangents[0][i], frames[v].tangents[1][i]}),
            &levels.gradient[i][first]);
    }
  }
}

void sampleSphereBlock(const detail::Plan& noise, const detail::SpherePlan& plan,
                       const Points& directions, bool areClose, const Samples& out) {
  const std::size_t count = directions.x.size();
  const bool isEroded = plan.erosion.active() || plan.erosion.layers;
  detail::JetBlock found;
  const auto part = [&](detail::Plane& plane) { return std::span<float>(plane).first(count); };
  const Samples raw = {part(found.value), part(found.gradient[0]), part(found.gradient[1]),
                       part(found.gradient[2])};
  if (isEroded) {
    sampleEroded(noise, plan, directions, found);
  } else {
    (areClose ? detail::sampleClosePoints : detail::samplePoints)(noise, directions, raw);
  }
  const LevelScale scale(noise, plan.erosion);
  const Floats gain = isEroded ? splat(1) : scale.gain;
  const Floats lift = isEroded ? zero() : scale.lift;
  for (std::size_t first = 0; first < count; first += lanes) {
    const FloatsN<3> point = pointsAt(directions, first);
    Floats level = loadAt(raw.value, first) * gain + lift;
    FloatsN<3> gradient = {loadAt(raw.dx, first) * gain, loadAt(raw.dy, first) * gain,
                           loadAt(raw.dz, first) * gain};
    for (const detail::CraterLattice& craters : plan.craters) {
      addCraters(craters, point, level, gradient);
    }
    const Floats outward = dot(gradient, point);
    storeAt(level, out.value, first);
    storeAt(hn::NegMulAdd(outward, point[0], gradient[0]), out.dx, first);
    storeAt(hn::NegMulAdd(outward, point[1], gradient[1]), out.dy, first);
    storeAt(hn::NegMulAdd(outward, point[2], gradient[2]), out.dz, first);
  }
}

} // namespace
} // namespace curlscape::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace curlscape {

HWY_EXPORT(sampleSphereBlock);

void detail::sampleSphere(const Plan& noise, const SpherePlan& plan, const Points& directions,
                          bool areClose, const Samples& out) {
  HWY_DYNAMIC_DISPATCH(sampleSphereBlock)(noise, plan, directions, areClose, out);
}

} // namespace curlscape
#endif
