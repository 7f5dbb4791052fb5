#include "curlscape/water/water_texels.h"

#include <glm/geometric.hpp>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "curlscape/water/water_texels.cpp"
#include <hwy/foreach_target.h>

#include "curlscape/terrain/detail/texels-inl.h"

HWY_BEFORE_NAMESPACE();
namespace curlscape::HWY_NAMESPACE {
namespace {

// Chosen by eye.
constexpr float boldSlopeLoss = 0.3F;
constexpr float boldCoverGain = 1.6F;
constexpr double middleDepth = 0.02; ///< As in shaders/chunk.frag, which decodes the depth.

void drawSegment(const StreamSegment& segment, glm::ivec2 size, std::span<const float> wobble,
                 WaterSampler::Streams& out) {
  const glm::ivec2 first = glm::ceil(glm::max(segment.low(), 0.0F));
  const glm::ivec2 last = glm::min(segment.high(), glm::vec2(size - 1));
  const glm::vec2 along = segment.to - segment.from;
  const glm::vec2 perLength = along / (glm::dot(along, along) + 1e-9F);
  const float drawn = segment.drawnRadius();
  const Floats boldness = splat(segment.radius / drawn);
  const Floats farthest = splat(WaterSampler::farthestBank);
  for (int row = first.y; row <= last.y; ++row) {
    const Floats z = splat(static_cast<float>(row) - segment.from.y);
    for (int column = first.x; column <= last.x; column += lanes) {
      const std::size_t i = static_cast<std::size_t>(row) * size.x + column;
      const Floats columns = hn::Iota(floatTag, static_cast<float>(column));
      const Floats x = columns - splat(segment.from.x);
      const Floats share = clamp01(hn::MulAdd(x, splat(perLength.x), z * splat(perLength.y)));
      const Floats distance = lengthOf(hn::NegMulAdd(share, splat(along.x), x),
                                       hn::NegMulAdd(share, splat(along.y), z));
      const Floats outside =
          hn::IfThenElse(columns > splat(last.x), splat(1e9),
                         distance - hn::MulAdd(loadAt(wobble, i), splat(drawn / 2), splat(drawn)));
      storeAt(hn::Max(loadAt(out.cover, i), clamp01(splat(0.5) - outside) * boldness),
              std::span(out.cover), i);
      const Floats bank = mix(farthest, hn::Min(outside * splat(1 / drawn), farthest), boldness);
      storeAt(hn::Min(loadAt(out.bank, i), bank), std::span(out.bank), i);
    }
  }
}

void drawSegments(std::span<const StreamSegment> segments, glm::ivec2 size,
                  std::span<const float> wobble, WaterSampler::Streams& out) {
  for (const StreamSegment& segment : segments) {
    drawSegment(segment, size, wobble, out);
  }
}

/// Whether still water comes near enough to any sample to wet it.
bool isNearStillWater(std::span<const float> still, const Heights& levels, float amplitude,
                      double spacing) {
  for (std::size_t i = 0; i + lanes <= still.size(); i += lanes) {
    const Floats height = (load(&levels.value[i]) - splat(0.5)) * splat(amplitude);
    const Floats rise = (hn::Abs(load(&levels.dx[i])) + hn::Abs(load(&levels.dz[i]))) *
                        splat(std::abs(amplitude) * spacing);
    if (!hn::AllTrue(floatTag, load(&still[i]) + rise + splat(4 * shoreRoughness) < height)) {
      return true;
    }
  }
  return still.size() % lanes != 0;
}

void coverLanes(const WaterSampler& water, const GroundGrid& grid, const Heights& levels,
                WaterCover& out) {
  std::vector<float> still = water.stillLevels(grid);
  if (!isNearStillWater(still, levels, water.amplitude(), grid.spacing)) {
    still.clear();
  }
  const WaterSampler::Streams streams = water.streams(grid);
  if (still.empty() && streams.cover.empty()) {
    return;
  }
  const std::vector<float> wobble = still.empty() ? std::vector<float>() : water.wobble(grid);
  out = {std::vector<PackedColor>(grid.size()), std::vector<float>(grid.size()),
         std::vector<float>(grid.size())};
  const Floats amplitude = splat(water.amplitude());
  const Floats half = splat(0.5);
  const float boldness = water.boldnessOn(grid);
  const Floats lostOnSlopes = splat(std::lerp(0.85F, boldSlopeLoss, boldness));
  const Floats gain = splat(std::lerp(1.0F, boldCoverGain, boldness));
  const Floats shallowest = splat(std::lerp(0.4F, 1.0F, boldness));
  const double beach = shoreHeight * water.shoreScale();
  for (std::size_t i = 0; i < grid.size(); i += lanes) {
    const Floats height = (loadAt(levels.value, i) - half) * amplitude;
    const Floats slope = lengthOf(loadAt(levels.dx, i), loadAt(levels.dz, i)) * hn::Abs(amplitude);
    const Floats perTexel = hn::MulAdd(slope, splat(grid.spacing), splat(1e-9));
    const Floats level = still.empty() ? splat(noWater) : loadAt(still, i);
    const Floats depth = hn::MulAdd(loadAt(wobble, i) - half,
                                    splat(shoreRoughness * water.shoreScale()), level - height);
    Floats cover = clamp01(depth / perTexel + half);
    Floats shore = clamp01((depth + splat(beach)) / (perTexel + splat(beach / 2)) + half);
    Floats stream = zero();
    if (!streams.cover.empty()) {
      // A torrent on a slope is mostly lost among its boulders.
      const Floats open =
          hn::NegMulAdd(smoothed((slope - splat(0.1)) * splat(1 / 0.35)), lostOnSlopes, splat(1));
      const Floats bank = loadAt(streams.bank, i);
      stream = clamp01(loadAt(streams.cover, i) * gain) *
               mix(shallowest, splat(1), clamp01(bank * splat(-1.6)));
      cover = hn::Max(cover, clamp01(loadAt(streams.cover, i) * gain) * open);
      shore = hn::Max(shore, open * (splat(1) - smoothed((bank - splat(0.1)) * splat(1 / 0.8))));
    }
    const Floats under = hn::Max(depth, zero());
    const Floats isLake = hn::IfThenElseZero(level > splat(water.seaLevel()), splat(1));
    storeAt(packBytes({cover, hn::Sqrt(under / (under + splat(middleDepth))), isLake, stream}),
            std::span(out.texels), i);
    storeAt(hn::Max(height, level), std::span(out.surface), i);
    storeAt(shore, std::span(out.shore), i);
  }
}

} // namespace
} // namespace curlscape::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace curlscape {

HWY_EXPORT(drawSegments);
HWY_EXPORT(coverLanes);

WaterSampler::Streams drawStreams(std::span<const StreamSegment> segments, glm::ivec2 size,
                                  std::span<const float> wobble) {
  const std::size_t count = static_cast<std::size_t>(size.x) * size.y;
  WaterSampler::Streams out{std::vector<float>(count),
                            std::vector<float>(count, WaterSampler::farthestBank)};
  HWY_DYNAMIC_DISPATCH(drawSegments)(segments, size, wobble, out);
  return out;
}

WaterCover coverWithWater(const WaterSampler& water, const GroundGrid& grid,
                          const Heights& levels) {
  WaterCover out;
  HWY_DYNAMIC_DISPATCH(coverLanes)(water, grid, levels, out);
  return out;
}

} // namespace curlscape
#endif
