// One point, with an octave in each lane.
#include <bit>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "curlscape/noise/detail/one_point.cpp"
#include <hwy/foreach_target.h>

#include "curlscape/noise/detail/fold-inl.h"
#include "curlscape/noise/detail/kernels.h"

HWY_BEFORE_NAMESPACE();
namespace curlscape::HWY_NAMESPACE {
namespace {

using detail::Plan;

/// The cells are found in double precision. The positions must lie within 2⁵¹.
HWY_INLINE void locateOctaves(const Plan& plan, const glm::dvec3& point,
                              detail::OctaveLanes& octaves) {
  constexpr double integerBias64 = 0x1.8p52; // Leaves a whole number in the low bits of the sum.
  constexpr int run = std::max(lanes, 4);
  const detail::OctaveColumns& across = plan.across;
  const int dimensions = plan.basis.dimensions;
  const double total = point.x + (dimensions > 1 ? point.y : 0) + (dimensions > 2 ? point.z : 0);
  for (int first = 0; first < plan.octaveCount; first += run) {
    for (int axis = 0; axis < dimensions; ++axis) {
      const double along = point[axis];
      HWY_UNROLL(1)
      for (int o = 0; o < run; ++o) {
        const double position = across.cells[first + o] * along + across.skew[first + o] * total +
                                across.shift[axis][first + o];
        const double nearest = (position + integerBias64) - integerBias64;
        const double below = nearest > position ? 1 : 0;
        octaves.offset[axis][first + o] = static_cast<float>(position - nearest + below);
        octaves.cell[axis][first + o] = static_cast<std::uint32_t>(
            std::bit_cast<std::uint64_t>(nearest - below + integerBias64));
      }
    }
  }
}

NoiseSample sampleAcrossOctaves(const Plan& plan, const glm::dvec3& point) {
  detail::OctaveLanes octaves;
  locateOctaves(plan, point, octaves);
  if (plan.basis.kind <= detail::BasisKind::Perlin) {
    detail::runLatticeLanes(plan, octaves);
  } else {
    (plan.basis.isVoronoi() ? detail::runVoronoiLanes : detail::runSimplexLanes)(plan, octaves);
  }
  FloatsN<4> sums = {zero(), zero(), zero(), zero()};
  for (int first = 0; first < plan.octaveCount; first += lanes) {
    const Dual<1> n = applyFold(plan.fold, Dual<1>{load(&octaves.result[0][first]), {splat(1)}});
    sums[0] = hn::MulAdd(n.value, load(&plan.across.weight[first]), sums[0]);
    for (int i = 1; i < 4; ++i) {
      sums[i] = hn::MulAdd(n.partial[0] * load(&plan.across.slopeWeight[first]),
                           load(&octaves.result[i][first]), sums[i]);
    }
  }
  const auto total = [&](int i) { return hn::GetLane(hn::SumOfLanes(floatTag, sums[i])); };
  return {total(0), glm::dvec3(total(1), total(2), total(3)) * plan.noiseFromWorld};
}

} // namespace
} // namespace curlscape::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace curlscape {

HWY_EXPORT(sampleAcrossOctaves);

NoiseSample detail::sampleOnePoint(const Plan& plan, const glm::dvec3& point) {
  return HWY_DYNAMIC_DISPATCH(sampleAcrossOctaves)(plan, point);
}

} // namespace curlscape
#endif
