// Ridges, valleys and roads. The distance to a line has creases, which gullies cannot be steered
// by, so a bell is swept along it instead (Bloomenthal and Shoemake, "Convolution surfaces", 1991).

#if defined(CURLSCAPE_PATHS_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef CURLSCAPE_PATHS_INL_H
#undef CURLSCAPE_PATHS_INL_H
#else
#define CURLSCAPE_PATHS_INL_H
#endif

#include "curlscape/terrain/detail/layers/shapes-inl.h"

HWY_BEFORE_NAMESPACE();
namespace curlscape::HWY_NAMESPACE {

/// A sum over segments, with the derivatives x, y and xx, yy, xy.
struct SweptBell {
  Floats value;
  FloatsN<2> gradient;
  FloatsN<3> second;

  /// Adds ∫(c - u²)³ du along the segment, where u runs along it and c = 1 - (distance across)², in
  /// units of the radius. A straight line without end sums to c^3.5.
  HWY_INLINE void add(const detail::PathSegment& segment, double radius, const FloatsN<2>& point) {
    const FloatsN<2> e = {splat(segment.direction.x / radius), splat(segment.direction.y / radius)};
    const FloatsN<2> n = {hn::Neg(e[1]), e[0]};
    const FloatsN<2> offset = {point[0] - splat(segment.start.x),
                               point[1] - splat(segment.start.y)};
    const Floats along = dot(offset, e);
    const Floats across = dot(offset, n);
    const Floats c = hn::Max(hn::NegMulAdd(across, across, splat(1)), zero());
    const Floats limit = hn::Sqrt(c);
    const FloatsN<2> ends = {
        splat(segment.isFirst ? -detail::pathOverhang : 0) - along,
        splat(segment.length / radius + (segment.isLast ? detail::pathOverhang : 0)) - along};
    const FloatsN<2> u = {hn::Min(hn::Max(ends[0], hn::Neg(limit)), limit),
                          hn::Min(hn::Max(ends[1], hn::Neg(limit)), limit)};
    if (hn::AllTrue(floatTag, u[0] == u[1])) {
      return;
    }
    const FloatsN<6> first = primitives(u[0], c);
    FloatsN<6> f = primitives(u[1], c);
    for (std::size_t k = 0; k < f.size(); ++k) {
      f[k] = (f[k] - first[k]) * splat(35.0 / 32);
    }
    const Floats fall = across * splat(-2);
    const Floats byAlong = hn::Neg(f[1]);
    const Floats byAcross = fall * f[2];
    const Floats mixed = hn::Neg(fall * f[4]);
    const Floats acrossTwice = hn::MulSub(fall * fall, f[5], f[2] + f[2]);
    value = value + f[0];
    for (int k = 0; k < 3; ++k) {
      const int i = k % 2;
      const int j = k == 0 ? 0 : 1;
      second[k] = second[k] + dot(FloatsN<3>{f[3], mixed, acrossTwice},
                                  {e[i] * e[j], hn::MulAdd(e[i], n[j], n[i] * e[j]), n[i] * n[j]});
    }
    for (int k = 0; k < 2; ++k) {
      gradient[k] = gradient[k] + hn::MulAdd(byAlong, e[k], byAcross * n[k]);
    }
  }

  /// The antiderivative, and its derivatives by u, c, uu, uc and cc.
  static HWY_INLINE FloatsN<6> primitives(Floats u, Floats c) {
    const Floats uu = u * u;
    const Floats room = hn::Max(c - uu, zero());
    const Floats squared = room * room;
    return {
        u * hn::MulAdd(c * c, c - uu, uu * uu * hn::NegMulAdd(uu, splat(1.0 / 7), c * splat(0.6))),
        squared * room,
        u * hn::MulAdd(c, hn::NegMulAdd(uu, splat(2), c * splat(3)), uu * uu * splat(0.6)),
        squared * u * splat(-6),
        squared * splat(3),
        u * hn::NegMulAdd(uu, splat(2), c * splat(6))};
  }
};

/// Sets each `cover` to the bell of one radius, swept along the whole path.
HWY_NOINLINE inline void sweepBell(const detail::PlannedLayer& layer, double radius,
                                   LayerWork& work) {
  PerVector<SweptBell> sums;
  FloatsN<2> low = work.local[0];
  FloatsN<2> high = low;
  for (int i = 0; i < work.count; ++i) {
    sums[i] = {zero(), {zero(), zero()}, {zero(), zero(), zero()}};
    for (int k = 0; k < 2; ++k) {
      low[k] = hn::Min(low[k], work.local[i][k]);
      high[k] = hn::Max(high[k], work.local[i][k]);
    }
  }
  const glm::vec2 least(hn::GetLane(hn::MinOfLanes(floatTag, low[0])),
                        hn::GetLane(hn::MinOfLanes(floatTag, low[1])));
  const glm::vec2 most(hn::GetLane(hn::MaxOfLanes(floatTag, high[0])),
                       hn::GetLane(hn::MaxOfLanes(floatTag, high[1])));
  for (const detail::PathSegment& segment : layer.segments) {
    const glm::vec2 middle = segment.start + segment.direction * (segment.length / 2);
    const double gap = glm::length(glm::max(glm::max(least - middle, middle - most), 0.0F));
    if (gap > segment.length / 2 + radius * (1.01 + detail::pathOverhang)) {
      continue;
    }
    for (int i = 0; i < work.count; ++i) {
      sums[i].add(segment, radius, work.local[i]);
    }
  }
  for (int i = 0; i < work.count; ++i) {
    work.cover[i] = fromDerivatives(sums[i].value, sums[i].gradient, sums[i].second);
  }
}

HWY_NOINLINE inline void samplePath(const detail::PlannedLayer& layer, LayerWork& work) {
  const double radius = layer.settings.width / 2;
  if (layer.settings.blend == Blend::Replace) {
    constexpr double roadside = 0.4; // The bell at half its radius.
    sweepBell(layer, radius, work);
    for (int i = 0; i < work.count; ++i) {
      work.share[i] = level(1);
      work.cover[i] = ease(work.cover[i], 0, roadside);
    }
    return;
  }
  // Narrow bells on a wide one make a sharp crest: each is a share of the radius, and a weight.
  constexpr std::array<std::array<double, 2>, 3> bells = {{{0.2, 0.13}, {0.5, 0.3}, {1, 0.57}}};
  PerVector<Steered> profile;
  std::fill_n(profile.begin(), work.count, level(0));
  for (const auto& [narrowing, weight] : bells) {
    sweepBell(layer, radius * narrowing, work);
    for (int i = 0; i < work.count; ++i) {
      profile[i] = profile[i] + scaled(work.cover[i], weight);
    }
  }
  constexpr double deepestSaddle = 0.9;
  sampleOutline(layer, true, work);
  for (int i = 0; i < work.count; ++i) {
    // The sum passes 1 in tight bends and at crossings.
    work.share[i] = softMin(profile[i], level(1), 0.03) *
                    scaled(work.share[i], -deepestSaddle * layer.settings.roughness, 1);
    work.cover[i] = ease(work.cover[i], 0, 0.15);
  }
}

} // namespace curlscape::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
