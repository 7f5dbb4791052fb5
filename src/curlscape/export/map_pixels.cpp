#include "curlscape/export/map_pixels.h"

#include <algorithm>
#include <bit>
#include <limits>

#include <glm/geometric.hpp>

#include "curlscape/export/formats/exr.h"
#include "curlscape/export/formats/png.h"
#include "curlscape/flow/surface_flow.h"
#include "curlscape/terrain/paint.h"

namespace curlscape {
namespace {

static_assert(std::endian::native == std::endian::little,
              "binary formats are written as in memory");

using Needs = MapSampler::Needs;

void quantize(std::span<const float> heights, Interval range, std::vector<std::uint16_t>& samples) {
  const double steps = range.max > range.min ? 65535 / (range.max - range.min) : 0;
  samples.resize(heights.size());
  for (std::size_t i = 0; i < heights.size(); ++i) {
    const double raised = (heights[i] - range.min) * steps + 0.5;
    // Written so, the compiler can use vector minimum and maximum.
    const double atLeastZero = raised > 0 ? raised : 0;
    samples[i] =
        static_cast<std::uint16_t>(static_cast<int>(atLeastZero < 65535 ? atLeastZero : 65535));
  }
}

/// A map whose pixels are a function of the slope, giving components in -1..1.
template <typename VectorOf>
void writeVectorMap(MapSampler& sampler, const MapGrid& grid, Green green, AtomicFile& file,
                    const VectorOf& vectorOf) {
  const glm::vec3 toByte = 127.5F * glm::vec3(1, green == Green::OpenGl ? 1 : -1, 1);
  PngWriter png(file, glm::ivec2(grid.size), PngLayout::Linear);
  std::vector<PackedColor> pixels;
  sampler.forEachStrip(grid, Needs::HeightsAndSlopes, [&](const Heights& strip) {
    pixels.resize(strip.value.size());
    for (std::size_t i = 0; i < pixels.size(); ++i) {
      const glm::vec3 vector = vectorOf(glm::vec2(strip.dx[i], strip.dz[i]));
      const glm::uvec3 bytes = glm::clamp(vector * toByte + 128.0F, 0.0F, 255.0F);
      pixels[i] = bytes.x | bytes.y << 8 | bytes.z << 16;
    }
    png.writeRows(std::as_bytes(std::span(pixels)));
  });
  png.finish();
}

} // namespace

Interval measureHeights(MapSampler& sampler, const MapGrid& grid) {
  float low = std::numeric_limits<float>::max();
  float high = -low;
  sampler.forEachStrip(grid, Needs::Heights, [&](const Heights& strip) {
    for (const float height : strip.value) {
      low = std::min(low, height);
      high = std::max(high, height);
    }
  });
  return {low + 0.0, high + 0.0}; // Adding 0 turns -0 into 0.
}

double measureSpeed(MapSampler& sampler, const MapGrid& grid, const SurfaceFlowSettings& flow) {
  float fastest = 0;
  sampler.forEachStrip(grid, Needs::HeightsAndSlopes, [&](const Heights& strip) {
    for (std::size_t i = 0; i < strip.value.size(); ++i) {
      fastest = std::max(fastest, glm::length(surfaceVelocity(flow, {strip.dx[i], strip.dz[i]})));
    }
  });
  return fastest;
}

void writeHeightMap(MapSampler& sampler, const MapGrid& grid, Interval range, Engine engine,
                    AtomicFile& file) {
  const std::string extension = extensionOf(file.path());
  std::vector<std::uint16_t> samples;
  if (extension == ".exr") {
    ExrWriter exr(file, grid.size, engine == Engine::Godot ? ExrChannels::Rgb : ExrChannels::Grey);
    sampler.forEachStrip(grid, Needs::Heights,
                         [&](const Heights& strip) { exr.writeRows(strip.value); });
    exr.finish();
  } else if (extension == ".png") {
    PngWriter png(file, glm::ivec2(grid.size), PngLayout::Grey16);
    sampler.forEachStrip(grid, Needs::Heights, [&](const Heights& strip) {
      quantize(strip.value, range, samples);
      png.writeRows(std::as_bytes(std::span(samples)));
    });
    png.finish();
  } else {
    sampler.forEachStrip(grid, Needs::Heights, [&](const Heights& strip) {
      quantize(strip.value, range, samples);
      file.writeRaw(std::span(samples));
    });
  }
}

void writeNormalMap(MapSampler& sampler, const MapGrid& grid, Green green, AtomicFile& file) {
  writeVectorMap(sampler, grid, green, file, [](const glm::vec2& slope) {
    const glm::vec3 normal = normalOf(slope);
    return glm::vec3(normal.x, normal.z, normal.y);
  });
}

void writeFlowMap(MapSampler& sampler, const MapGrid& grid, const SurfaceFlowSettings& flow,
                  double maxSpeed, Green green, AtomicFile& file) {
  const auto perSpeed = static_cast<float>(maxSpeed > 1e-30 ? 1 / maxSpeed : 0);
  writeVectorMap(sampler, grid, green, file, [&](const glm::vec2& slope) {
    return glm::vec3(surfaceVelocity(flow, slope) * perSpeed, -1);
  });
}

void writeColorMap(MapSampler& sampler, const MapGrid& grid, const SurfaceSettings& surface,
                   AtomicFile& file) {
  PngWriter png(file, glm::ivec2(grid.size), PngLayout::Srgb);
  std::vector<PackedColor> pixels;
  sampler.forEachStrip(grid, Needs::LevelsAndSlopes, [&](const Heights& strip) {
    pixels.resize(strip.value.size());
    paintTerrain(surface, sampler.field().amplitude(), strip, pixels);
    png.writeRows(std::as_bytes(std::span(pixels)));
  });
  png.finish();
}

} // namespace curlscape
