#include "curlscape/pipeline/lod/chunk_texels.h"

#include "curlscape/terrain/detail/materials/material_relief.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "curlscape/pipeline/lod/chunk_texels.cpp"
#include <hwy/foreach_target.h>

#include "curlscape/terrain/detail/texels-inl.h"

HWY_BEFORE_NAMESPACE();
namespace curlscape::HWY_NAMESPACE {
namespace {

HWY_INLINE Floats waterCoverAt(const SurfaceParts& parts, std::size_t i) {
  return unpackBytes(loadWordsAt(parts.water, i))[0];
}

void shapeLanes(const ChunkLayout& layout, const SurfaceParts& parts, ChunkShape& shape) {
  const std::size_t count = layout.texelCount();
  const Floats amplitude = splat(parts.amplitude);
  const Floats half = splat(0.5);
  std::vector<float> relief(count);
  for (std::size_t i = 0; i < count; i += lanes) {
    const Floats rise = loadAt(parts.relief, i) *
                        (splat(1) - hn::Max(loadAt(parts.shore, i), waterCoverAt(parts, i)));
    const Floats base = parts.waterSurface.empty()
                            ? (loadAt(parts.levels.value, i) - half) * amplitude
                            : loadAt(parts.waterSurface, i);
    storeAt(rise, std::span(relief), i);
    storeAt(base + rise, std::span(shape.heights), i);
  }
  const std::size_t side = layout.side();
  for (std::size_t row = 0; row < side; row += 2) {
    for (std::size_t column = 0; column < side; column += 2) {
      shape.dents.push_back(std::min(relief[row * side + column], 0.0F));
    }
  }
  // The ground's slope is exact, and the relief's is a difference.
  const Floats perWidth = splat(1 / layout.texelWidth());
  for (std::size_t i = 0; i < count; i += lanes) {
    const Floats dry = amplitude * (splat(1) - waterCoverAt(parts, i));
    const Floats own = loadAt(relief, i);
    const Floats dx =
        hn::MulAdd(loadAt(relief, i + 1) - own, perWidth, loadAt(parts.levels.dx, i) * dry);
    const Floats dz = hn::MulAdd(loadAt(relief, i + layout.side()) - own, perWidth,
                                 loadAt(parts.levels.dz, i) * dry);
    const Floats scale = half / hn::Sqrt(hn::MulAdd(dx, dx, hn::MulAdd(dz, dz, splat(1))));
    storeAt(toByte(hn::NegMulAdd(dx, scale, half)) |
                hn::ShiftLeft<8>(toByte(hn::NegMulAdd(dz, scale, half))),
            std::span(shape.normals), i);
  }
}

void occlusionLanes(std::span<const float> occlusion, std::span<PackedColor> normals) {
  constexpr double mostOpen = -0.125;
  for (std::size_t i = 0; i < normals.size(); i += lanes) {
    storeAt(loadWordsAt(normals, i) |
                hn::ShiftLeft<24>(toByte(loadAt(occlusion, i) - splat(mostOpen))),
            normals, i);
  }
}

void horizonLanes(std::span<const float> slopes, std::span<std::uint32_t> bytes) {
  for (std::size_t i = 0; i < bytes.size(); i += lanes) {
    const Floats slope = hn::Max(loadAt(slopes, i), zero());
    storeAt(toByte(hn::Sqrt(slope / lengthOf(slope, splat(1)))), bytes, i);
  }
}

void shoreLanes(std::span<const float> shore, std::span<const float> pebbles,
                std::span<PackedColor> colors) {
  constexpr std::array gravel = {0.56, 0.54, 0.48};
  constexpr double pebbleContrast = 0.2;
  constexpr double mostGravel = 0.7;
  for (std::size_t i = 0; i < shore.size(); i += lanes) {
    FloatsN<4> color = unpackBytes(loadWordsAt(colors, i));
    const Floats tone = hn::MulAdd(loadAt(pebbles, i), splat(pebbleContrast), splat(1));
    for (int c = 0; c < 3; ++c) {
      color[c] = mix(color[c], splat(gravel[c]) * tone, loadAt(shore, i) * splat(mostGravel));
    }
    storeAt(packBytes(color), colors, i);
  }
}

void mixLanes(std::span<const float> from, std::span<const float> to, float share,
              std::span<float> out) {
  for (std::size_t i = 0; i < out.size(); i += lanes) {
    storeAt(mix(loadAt(from, i), loadAt(to, i), splat(share)), out, i);
  }
}

void productLanes(std::span<const float> one, std::span<const float> other, std::span<float> sums) {
  for (std::size_t i = 0; i < sums.size(); i += lanes) {
    storeAt(hn::MulAdd(loadAt(one, i), loadAt(other, i), loadAt(sums, i)), sums, i);
  }
}

} // namespace
} // namespace curlscape::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace curlscape {

HWY_EXPORT(shapeLanes);
HWY_EXPORT(occlusionLanes);
HWY_EXPORT(horizonLanes);
HWY_EXPORT(shoreLanes);
HWY_EXPORT(mixLanes);
HWY_EXPORT(productLanes);

void shapeSurface(const ChunkLayout& layout, const SurfaceParts& parts, ChunkShape& shape) {
  shape.heights.resize(layout.texelCount());
  shape.normals.resize(layout.texelCount());
  shape.dents.reserve(layout.texelCount() / 4);
  HWY_DYNAMIC_DISPATCH(shapeLanes)(layout, parts, shape);
}

void encodeOcclusion(std::span<const float> occlusion, std::span<PackedColor> normals) {
  HWY_DYNAMIC_DISPATCH(occlusionLanes)(occlusion, normals);
}

std::vector<std::uint8_t> encodeHorizons(std::span<const float> slopes) {
  std::vector<std::uint32_t> words(slopes.size());
  HWY_DYNAMIC_DISPATCH(horizonLanes)(slopes, words);
  return {words.begin(), words.end()};
}

void paintShores(const GroundGrid& grid, std::span<const float> shore,
                 std::span<PackedColor> colors) {
  static const HeightField pebbles = detail::groundTexture(1.2e-4, 1, 6, 9);
  if (!shore.empty()) {
    HWY_DYNAMIC_DISPATCH(shoreLanes)(shore, detail::sampleTexture(pebbles, grid), colors);
  }
}

void mixRows(std::span<const float> from, std::span<const float> to, float share,
             std::span<float> out) {
  HWY_DYNAMIC_DISPATCH(mixLanes)(from, to, share, out);
}

void addProducts(std::span<const float> one, std::span<const float> other, std::span<float> sums) {
  HWY_DYNAMIC_DISPATCH(productLanes)(one, other, sums);
}

} // namespace curlscape
#endif
