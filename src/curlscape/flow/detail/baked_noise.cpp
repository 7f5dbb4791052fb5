#include "curlscape/flow/detail/baked_noise.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "curlscape/flow/detail/baked_noise.cpp"
#include <hwy/foreach_target.h>

#include "curlscape/noise/detail/simd-inl.h"

HWY_BEFORE_NAMESPACE();
namespace curlscape::HWY_NAMESPACE {
namespace {

constexpr int side = detail::BakedNoise::side;

// (u, v) is in texels, with texel centres at whole numbers.
HWY_INLINE Floats filtered(const detail::BakedNoise& baked, Floats u, Floats v) {
  FloatsN<2> rows;
  for (std::uint32_t j = 0; j < 2; ++j) {
    const Words row = (toWords(hn::Floor(v), j) & word(side - 1)) * word(side);
    FloatsN<2> texel;
    for (std::uint32_t i = 0; i < 2; ++i) {
      const Words index = row + (toWords(hn::Floor(u), i) & word(side - 1));
      texel[i] = hn::GatherIndex(floatTag, baked.texels.data(), hn::BitCast(intTag, index));
    }
    rows[j] = hn::MulAdd(fraction(u), texel[1] - texel[0], texel[0]);
  }
  return hn::MulAdd(fraction(v), rows[1] - rows[0], rows[0]);
}

void sampleTable(const detail::BakedNoise& baked, glm::vec2 shift, const Points& points,
                 const Samples& out) {
  const Floats half = splat(0.5);
  for (std::size_t i = 0; i < points.x.size(); i += lanes) {
    const Floats u = hn::MulSub(fraction(loadAt(points.x, i) + splat(shift.x)), splat(side), half);
    const Floats v = hn::MulSub(fraction(loadAt(points.y, i) + splat(shift.y)), splat(side), half);
    if (!out.value.empty()) {
      storeAt(filtered(baked, u, v), out.value, i);
    }
    storeAt((filtered(baked, u + half, v) - filtered(baked, u - half, v)) * splat(side), out.dx, i);
    storeAt((filtered(baked, u, v + half) - filtered(baked, u, v - half)) * splat(side), out.dy, i);
    storeAt(zero(), out.dz, i);
  }
}

} // namespace
} // namespace curlscape::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace curlscape {

HWY_EXPORT(sampleTable);

detail::BakedNoise::BakedNoise(NoiseSettings settings) {
  settings.seamless = true;
  settings.dimensions = std::min(settings.dimensions, 2);
  std::array<float, side> centres{};
  for (int i = 0; i < side; ++i) {
    centres[i] = (static_cast<float>(i) + 0.5F) / side;
  }
  Noise(settings).sampleGrid({centres, centres}, {texels});
}

void detail::sampleBaked(const BakedNoise& baked, glm::vec2 shift, const Points& points,
                         const Samples& out) {
  HWY_DYNAMIC_DISPATCH(sampleTable)(baked, shift, points, out);
}

} // namespace curlscape
#endif
