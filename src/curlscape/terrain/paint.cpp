#include "curlscape/terrain/paint.h"

#include <cmath>

#include <glm/trigonometric.hpp>

#include "curlscape/noise/detail/require.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "curlscape/terrain/paint.cpp"
#include <hwy/foreach_target.h>

#include "curlscape/terrain/detail/texels-inl.h"

HWY_BEFORE_NAMESPACE();
namespace curlscape::HWY_NAMESPACE {
namespace {

constexpr int run = 16;
/// sRGB in 0..255, for a run of vectors.
using Shades = std::array<FloatsN<3>, run>;

HWY_INLINE FloatsN<3> shadeOf(Color color) {
  return {splat(color.red), splat(color.green), splat(color.blue)};
}

// Each segment adds its change of colour, clamped: no search, and no look-up table to round by.
HWY_INLINE void shadeRun(const Ramp& ramp, const FloatsN<run>& positions, Shades& shades) {
  for (FloatsN<3>& shade : shades) {
    shade = shadeOf(ramp.front().color);
  }
  for (std::size_t s = 1; s < ramp.size(); ++s) {
    const Floats start = splat(ramp[s - 1].position);
    const Floats perUnit = splat(1 / std::max(ramp[s].position - ramp[s - 1].position, 1e-12));
    const FloatsN<3> from = shadeOf(ramp[s - 1].color);
    const FloatsN<3> to = shadeOf(ramp[s].color);
    for (int v = 0; v < run; ++v) {
      const Floats blend = clamp01((positions[v] - start) * perUnit);
      for (int c = 0; c < 3; ++c) {
        shades[v][c] = hn::MulAdd(blend, to[c] - from[c], shades[v][c]);
      }
    }
  }
}

HWY_INLINE void storeShades(const Shades& shades, std::span<PackedColor> colors,
                            std::size_t first) {
  for (std::size_t v = 0; v < run; ++v) {
    const Words packed = toWords(shades[v][0], 0xFF000000) |
                         hn::ShiftLeft<8>(toWords(shades[v][1])) |
                         hn::ShiftLeft<16>(toWords(shades[v][2]));
    storeAt(packed, colors, first + v * lanes);
  }
}

HWY_INLINE void storeShades(const Shades& shades, std::span<glm::vec3> colors, std::size_t first) {
  std::array<float, lanes> channel;
  for (std::size_t v = 0; v < run; ++v, first += lanes) {
    for (int c = 0; c < 3; ++c) {
      store(clamp01(shades[v][c] * splat(1.0 / 255)), channel.data());
      for (std::size_t i = 0; i < lanes && first + i < colors.size(); ++i) {
        colors[first + i][c] = channel[i];
      }
    }
  }
}

HWY_INLINE Floats rampPosition(const ColorSpan& span, Floats level) {

  const Floats above = level - splat(span.middle);
  // Rounding must not speckle a plain that lies at one end of the span.
  const float narrowest = std::max(span.high - span.low, 1e-4F) / 8;
  const auto rate = [&](float half) { return 0.5 / std::max(half, narrowest); };
  return hn::MulAdd(above,
                    hn::IfThenElse(above > zero(), splat(rate(span.high - span.middle)),
                                   splat(rate(span.middle - span.low))),
                    splat(0.5));
}

void fitToSpanLanes(const ColorSpan& span, std::span<float> levels) {
  for (std::size_t first = 0; first < levels.size(); first += lanes) {
    storeAt(rampPosition(span, loadAt(levels, first)), levels, first);
  }
}

void paintRampLanes(const Ramp& ramp, std::span<const float> positions,
                    std::span<PackedColor> colors) {
  FloatsN<run> at;
  Shades shades;
  for (std::size_t first = 0; first < colors.size(); first += std::size_t{run} * lanes) {
    for (std::size_t v = 0; v < run; ++v) {
      at[v] = loadAt(positions, first + v * lanes);
    }
    shadeRun(ramp, at, shades);
    storeShades(shades, colors, first);
  }
}

void paintOverLanes(std::span<const PackedColor> paint, std::span<PackedColor> colors) {
  for (std::size_t first = 0; first < colors.size(); first += lanes) {
    const FloatsN<4> over = unpackBytes(loadWordsAt(paint, first));
    FloatsN<4> color = unpackBytes(loadWordsAt(colors, first));
    for (int c = 0; c < 3; ++c) {
      color[c] = hn::MulAdd(color[c], splat(1) - over[3], over[c]);
    }
    storeAt(packBytes(color), colors, first);
  }
}

template <typename Pixel>
void paintTerrainAs(const SurfaceSettings& surface, float amplitude, const ColorSpan& span,
                    const Heights& levels, std::span<Pixel> colors) {
  requireStops(surface.coloring);
  detail::require(levels.value.size() == colors.size(),
                  "curlscape::paintTerrain: the arrays differ in length");
  // Without coloring_for_strength the ramp is read at height + ½.
  const double gain = surface.coloringForStrength ? 1 : amplitude;
  // Rock fades in over 12 degrees.
  const double bare = std::tan(glm::radians(std::max(surface.rockSlope - 6, 0.0)));
  const double covered = std::tan(glm::radians(std::min(surface.rockSlope + 6, 89.0)));
  const FloatsN<3> rock = shadeOf(surface.rockColor);
  FloatsN<run> at;
  Shades shades;
  for (std::size_t first = 0; first < colors.size(); first += std::size_t{run} * lanes) {
    for (std::size_t v = 0; v < run; ++v) {
      at[v] =
          hn::MulAdd(loadAt(levels.value, first + v * lanes), splat(gain), splat(0.5 - gain / 2));
    }
    for (std::size_t v = 0; surface.coloringForStrength && span != ColorSpan() && v < run; ++v) {
      at[v] = rampPosition(span, at[v]);
    }
    shadeRun(surface.coloring, at, shades);
    for (std::size_t v = 0; surface.rock > 0 && v < run; ++v) {
      const FloatsN<2> slope = {loadAt(levels.dx, first + v * lanes),
                                loadAt(levels.dz, first + v * lanes)};
      const Floats steepness = hn::Sqrt(dot(slope, slope)) * splat(std::abs(amplitude));
      const Floats t = clamp01((steepness - splat(bare)) * splat(1 / (covered - bare)));
      const Floats blend = t * t * hn::NegMulAdd(t, splat(2), splat(3)) * splat(surface.rock);
      for (int c = 0; c < 3; ++c) {
        shades[v][c] = hn::MulAdd(blend, rock[c] - shades[v][c], shades[v][c]);
      }
    }
    storeShades(shades, colors, first);
  }
}

void paintTerrainLanes(const SurfaceSettings& surface, float amplitude, const ColorSpan& span,
                       const Heights& levels, std::span<PackedColor> colors) {
  paintTerrainAs(surface, amplitude, span, levels, colors);
}

void shadeTerrainLanes(const SurfaceSettings& surface, float amplitude, const ColorSpan& span,
                       const Heights& levels, std::span<glm::vec3> colors) {
  paintTerrainAs(surface, amplitude, span, levels, colors);
}

} // namespace
} // namespace curlscape::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace curlscape {

HWY_EXPORT(paintTerrainLanes);
HWY_EXPORT(shadeTerrainLanes);
HWY_EXPORT(paintRampLanes);
HWY_EXPORT(paintOverLanes);
HWY_EXPORT(fitToSpanLanes);

void paintTerrain(const SurfaceSettings& surface, float amplitude, const ColorSpan& span,
                  const Heights& levels, std::span<PackedColor> colors) {
  HWY_DYNAMIC_DISPATCH(paintTerrainLanes)(surface, amplitude, span, levels, colors);
}

void shadeTerrain(const SurfaceSettings& surface, float amplitude, const ColorSpan& span,
                  const Heights& levels, std::span<glm::vec3> colors) {
  HWY_DYNAMIC_DISPATCH(shadeTerrainLanes)(surface, amplitude, span, levels, colors);
}

void paintTerrain(const SurfaceSettings& surface, float amplitude, const Heights& levels,
                  std::span<PackedColor> colors) {
  paintTerrain(surface, amplitude, {}, levels, colors);
}

void shadeTerrain(const SurfaceSettings& surface, float amplitude, const Heights& levels,
                  std::span<glm::vec3> colors) {
  shadeTerrain(surface, amplitude, {}, levels, colors);
}

void paintOver(std::span<const PackedColor> paint, std::span<PackedColor> colors) {
  detail::require(paint.size() == colors.size(),
                  "curlscape::paintOver: the arrays differ in length");
  HWY_DYNAMIC_DISPATCH(paintOverLanes)(paint, colors);
}

void fitToSpan(const ColorSpan& span, std::span<float> levels) {
  if (span != ColorSpan()) {
    HWY_DYNAMIC_DISPATCH(fitToSpanLanes)(span, levels);
  }
}

void paintRamp(const Ramp& ramp, std::span<const float> positions, std::span<PackedColor> colors) {
  requireStops(ramp);
  detail::require(positions.size() == colors.size(),
                  "curlscape::paintRamp: the arrays differ in length");
  HWY_DYNAMIC_DISPATCH(paintRampLanes)(ramp, positions, colors);
}

} // namespace curlscape
#endif
