#include "curlscape/export/maps/map_pixels.h"

#include <algorithm>
#include <limits>

#include <glm/geometric.hpp>
#include <glm/gtc/type_precision.hpp>

#include "curlscape/export/formats/table.h"
#include "curlscape/flow/surface_flow.h"
#include "curlscape/terrain/detail/vertex_rows.h"
#include "curlscape/terrain/material_painter.h"
#include "curlscape/terrain/paint.h"

namespace curlscape {
namespace {

using Needs = MapSampler::Needs;

Needs needsOf(const MappedFlow& flow) {
  return flow.wind == nullptr && flow.surface.mode == SurfaceFlowMode::Downhill
             ? Needs::HeightsAndFall
             : Needs::HeightsAndSlopes;
}

/// Turns the slopes of the strip that `sampler` is visiting into velocities.
void readVelocities(const MappedFlow& flow, const MapSampler& sampler, const Heights& strip) {
  if (flow.wind != nullptr) {
    return flow.wind->read(sampler.strip().x, sampler.strip().z, strip);
  }
  for (std::size_t i = 0; i < strip.value.size(); ++i) {
    const glm::vec2 velocity = surfaceVelocity(flow.surface, {strip.dx[i], strip.dz[i]});
    strip.dx[i] = velocity.x;
    strip.dz[i] = velocity.y;
  }
}

void quantize(std::span<const float> heights, Interval range, std::vector<std::uint16_t>& samples) {
  const double steps = range.max > range.min ? 65535 / (range.max - range.min) : 0;
  for (std::size_t i = 0; i < heights.size(); ++i) {
    const double raised = (heights[i] - range.min) * steps + 0.5;
    // Written so, the compiler can use vector minimum and maximum.
    const double atLeastZero = raised > 0 ? raised : 0;
    samples[i] =
        static_cast<std::uint16_t>(static_cast<int>(atLeastZero < 65535 ? atLeastZero : 65535));
  }
}

/// A value counts as clipped if it lies over half a level outside `range`.
template <typename Pixel>
ValuesFound surveyValues(std::span<const float> values, Interval extremes, Interval range) {
  const double slack = (range.max - range.min) / std::numeric_limits<Pixel>::max() / 2;
  const auto isClipped = [&](double value) {
    return value < range.min - slack || value > range.max + slack;
  };
  const bool mayClip = isClipped(extremes.min) || isClipped(extremes.max);
  return {extremes,
          mayClip ? static_cast<std::size_t>(std::ranges::count_if(values, isClipped)) : 0};
}

/// `encode(strip, pixels)` fills one pixel for each sample.
template <typename Pixel, typename Encode>
void writePixels(const MapOutput& out, Needs needs, bool isSrgb, const Encode& encode) {
  const int channels = 8 * static_cast<int>(sizeof(Pixel)) / out.bits;
  const auto writer =
      formatAs<RasterFormat>(extensionOf(out.file.path()))
          .open(out.file, {out.grid.size, channels, out.bits, isSrgb, out.place, out.isInMetres});
  std::vector<Pixel> pixels;
  out.sampler.forEachStrip(out.grid, needs, [&](const Heights& strip) {
    pixels.resize(strip.value.size());
    encode(strip, pixels);
    if constexpr (std::is_same_v<Pixel, float>) {
      for (std::size_t i = 0; out.factor != 1 && i < pixels.size(); ++i) {
        pixels[i] = static_cast<float>(pixels[i] * out.factor);
      }
    }
    writer->writeRows(std::as_bytes(std::span(pixels)));
  });
  writer->finish();
}

/// Stores the components of `vectorOf(slope)`, from -1 to 1, as 0 to the type's largest. With a
/// flow, its velocity takes the place of the slope.
template <typename Component, typename VectorOf>
std::size_t writeVectorsAs(const MapOutput& out, const MappedFlow* flow, Green green,
                           const VectorOf& vectorOf) {
  const glm::vec3 flip(1, green == Green::OpenGl ? 1 : -1, 1);
  const Needs needs = flow != nullptr ? needsOf(*flow) : Needs::HeightsAndSlopes;
  std::size_t clipped = 0;
  writePixels<glm::vec<3, Component>>(out, needs, false, [&](const Heights& strip, auto& pixels) {
    if (flow != nullptr) {
      readVelocities(*flow, out.sampler, strip);
    }
    for (std::size_t i = 0; i < pixels.size(); ++i) {
      const glm::vec3 vector = vectorOf(glm::vec2(strip.dx[i], strip.dz[i])) * flip;
      if constexpr (std::is_integral_v<Component>) {
        constexpr float top = std::numeric_limits<Component>::max();
        pixels[i] = glm::clamp(vector * (top / 2) + (top + 1) / 2, 0.0F, top);
        clipped += std::max(std::abs(vector.x), std::abs(vector.y)) > 1 + 1 / top ? 1 : 0;
      } else {
        pixels[i] = vector * 0.5F + 0.5F;
      }
    }
  });
  return clipped;
}

template <typename VectorOf>
std::size_t writeVectorMap(const MapOutput& out, const MappedFlow* flow, Green green,
                           const VectorOf& vectorOf) {
  if (out.bits == 32) {
    return writeVectorsAs<float>(out, flow, green, vectorOf);
  }
  return out.bits == 16 ? writeVectorsAs<std::uint16_t>(out, flow, green, vectorOf)
                        : writeVectorsAs<std::uint8_t>(out, flow, green, vectorOf);
}

} // namespace

double measureSpeed(MapSampler& sampler, const MapGrid& grid, const MappedFlow& flow) {
  float fastest = 0;
  sampler.forEachStrip(grid, needsOf(flow), [&](const Heights& strip) {
    readVelocities(flow, sampler, strip);
    for (std::size_t i = 0; i < strip.value.size(); ++i) {
      fastest = std::max(fastest, glm::length(glm::vec2(strip.dx[i], strip.dz[i])));
    }
  });
  return fastest;
}

ValuesFound writeHeightMap(const MapOutput& out, Interval range, Engine engine) {
  const auto copy = [](const Heights& strip, auto& pixels) {
    using Pixel = std::remove_reference_t<decltype(pixels[0])>;
    std::ranges::transform(strip.value, pixels.begin(), [](float height) { return Pixel(height); });
  };
  ValuesFound found;
  if (out.bits == 16) {
    writePixels<std::uint16_t>(
        out, Needs::Heights, false, [&](const Heights& strip, auto& samples) {
          quantize(strip.value, range, samples);
          found.add(surveyValues<std::uint16_t>(strip.value, out.sampler.heightsSeen(), range));
        });
  } else if (engine == Engine::Godot) {
    writePixels<glm::vec3>(out, Needs::Heights, false, copy);
  } else {
    writePixels<float>(out, Needs::Heights, false, copy);
  }
  return found;
}

ValuesFound writeGreyMap(const MapOutput& out, Needs needs, Interval range,
                         const std::function<void(const Heights&, std::span<float>)>& measure) {
  if (out.bits == 32) {
    writePixels<float>(out, needs, false, measure);
    return {};
  }
  ValuesFound found;
  std::vector<float> values;
  const auto encode = [&]<typename Pixel>(const Heights& strip, std::vector<Pixel>& pixels) {
    values.resize(pixels.size());
    measure(strip, values);
    found.add(surveyValues<Pixel>(values, detail::extremes(values), range));
    std::ranges::transform(values, pixels.begin(),
                           [&](float value) { return wholeNumberFor<Pixel>(value, range); });
  };
  if (out.bits == 8) {
    writePixels<std::uint8_t>(out, needs, false, encode);
  } else {
    writePixels<std::uint16_t>(out, needs, false, encode);
  }
  return found;
}

void writeDrainageMap(const MapOutput& out) {
  writeGreyMap(out, Needs::Wetness, {0, 1}, [](const Heights& strip, std::span<float> values) {
    std::ranges::copy(strip.value, values.begin());
  });
}

void writeNormalMap(const MapOutput& out, Green green) {
  writeVectorMap(out, nullptr, green, [](const glm::vec2& slope) {
    const glm::vec3 normal = normalOf(slope);
    return glm::vec3(normal.x, normal.z, normal.y);
  });
}

ValuesFound writeFlowMap(const MapOutput& out, const MappedFlow& flow, double maxSpeed,
                         Green green) {
  const auto perSpeed = static_cast<float>(maxSpeed > 1e-30 ? 1 / maxSpeed : 0);
  float fastest = 0;
  const std::size_t clipped = writeVectorMap(out, &flow, green, [&](const glm::vec2& velocity) {
    fastest = std::max(fastest, glm::length(velocity));
    return glm::vec3(velocity * perSpeed, -1);
  });
  return {{0, fastest}, clipped};
}

void shadeStrip(const MapSampler& sampler, const SurfaceSettings& surface,
                const MaterialPainter* painter, const Heights& levels,
                std::vector<glm::vec3>& shades) {
  shades.resize(levels.value.size());
  shadeTerrain(surface, sampler.field().amplitude(), sampler.field().colorSpan(), levels, shades);
  if (painter != nullptr) {
    painter->forEachCover(
        sampler.strip(), levels, [&](std::size_t first, const MaterialCover& cover) {
          for (std::size_t i = 0; i < cover.paint.size(); ++i) {
            shades[first + i] = glm::clamp(cover.over(i, shades[first + i]), 0.0F, 1.0F);
          }
        });
  }
}

void writeColorMap(const MapOutput& out, const SurfaceSettings& surface, Engine engine) {
  const float amplitude = out.sampler.field().amplitude();
  const ColorSpan span = out.sampler.field().colorSpan();
  const auto painter = painterFor(out.sampler.field(), surface);
  std::vector<PackedColor> packed;
  std::vector<glm::vec3> shades;
  const auto shade = [&](const Heights& strip) {
    shadeStrip(out.sampler, surface, painter.get(), strip, shades);
    return std::span(shades);
  };
  if (out.bits == 8 && engine == Engine::Godot && extensionOf(out.file.path()) == ".png") {
    writePixels<PackedColor>(
        out, Needs::LevelsAndSlopes, true, [&](const Heights& strip, auto& pixels) {
          std::ranges::transform(shade(strip), pixels.begin(),
                                 [](const glm::vec3& color) { return pack(fromUnit(color), 128); });
        });
  } else if (out.bits == 8) {
    writePixels<Color>(out, Needs::LevelsAndSlopes, true, [&](const Heights& strip, auto& pixels) {
      if (painter) {
        std::ranges::transform(shade(strip), pixels.begin(), fromUnit);
        return;
      }
      packed.resize(pixels.size());
      paintTerrain(surface, amplitude, span, strip, packed);
      std::ranges::transform(packed, pixels.begin(), unpack);
    });
  } else if (out.bits == 16) {
    writePixels<glm::u16vec3>(
        out, Needs::LevelsAndSlopes, true, [&](const Heights& strip, auto& pixels) {
          std::ranges::transform(shade(strip), pixels.begin(), [](const glm::vec3& color) {
            return glm::u16vec3(color * 65535.0F + 0.5F);
          });
        });
  } else {
    writePixels<glm::vec3>(out, Needs::LevelsAndSlopes, false,
                           [&](const Heights& strip, auto& pixels) {
                             std::ranges::transform(shade(strip), pixels.begin(), decodeSrgb);
                           });
  }
}

} // namespace curlscape
