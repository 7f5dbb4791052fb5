#include "curlscape/water/water_sampler.h"

#include <algorithm>

#include <glm/geometric.hpp>

#include "curlscape/scene/views.h"
#include "curlscape/terrain/detail/materials/material_relief.h"
#include "curlscape/water/water_texels.h"

namespace curlscape {
namespace {

constexpr int bucketsASide = 64;
/// With fewer samples than this across a seamless land, one copy of its streams is repeated.
constexpr int repeatedSide = 32;

glm::ivec2 bucketOf(const Rivers& rivers, glm::vec2 point) {
  return glm::clamp((point / static_cast<float>(rivers.width) + 0.5F) * float{bucketsASide}, 0.0F,
                    float{bucketsASide - 1});
}

/// A survey's sea is often a level floor just under the water.
float shoreScaleOf(const Scene& scene, const HeightField& field, float seaLevel) {
  constexpr int side = 16;
  constexpr float usualDepth = 8e-3F;
  if (seaLevel == noWater ||
      std::ranges::count(scene.surface.layers, LayerType::Image, &Layer::type) == 0) {
    return 1;
  }
  std::vector<float> depths;
  for (int i = 0; i < side * side; ++i) {
    const glm::dvec2 at = glm::dvec2(glm::ivec2(i % side, i / side)) / (side - 1.0) - 0.5;
    if (const float depth = seaLevel - field.sample(at.x, at.y).height; depth > 0) {
      depths.push_back(depth);
    }
  }
  std::ranges::sort(depths);
  return depths.empty() ? 1 : std::min(depths[depths.size() / 2] / usualDepth, 1.0F);
}

} // namespace

bool showsWater(const Scene& scene) {
  return seaLevelOf(scene) && shadingOf(scene) == Shading::Lit;
}

double waterLevelOf(const Scene& scene) {
  return scene.display.water ? scene.display.waterLevel : scene.surface.seaLevel;
}

float shownWaterLevel(const Scene& scene) {
  return showsWater(scene) ? static_cast<float>(waterLevelOf(scene)) : noWater;
}

bool showsRivers(const Scene& scene) {
  return scene.display.rivers && shadingOf(scene) == Shading::Lit;
}

WaterSampler::WaterSampler(const Scene& scene, const HeightField& field, Style style)
    : field_(field), rivers_(showsRivers(scene) ? field.rivers() : nullptr), style_(style),
      seaLevel_(shownWaterLevel(scene)), shoreScale_(shoreScaleOf(scene, field, seaLevel_)),
      wobble_(detail::groundTexture(0.012, 0.62, 10, 5)) {
  if (!rivers_) {
    return;
  }
  buckets_.resize(std::size_t{bucketsASide} * bucketsASide);
  for (const Reach& reach : rivers_->reaches) {
    const glm::ivec2 bucket = bucketOf(*rivers_, reach.from);
    buckets_[bucket.y * bucketsASide + bucket.x].push_back(reach);
    widestReach_ = std::max(widestReach_, reach.width);
    longestReach_ = std::max(longestReach_, glm::distance(reach.from, reach.to));
  }
}

std::vector<float> WaterSampler::wobble(const GroundGrid& grid) const {
  return style_ != Style::Bold ? detail::sampleTexture(wobble_, grid) : std::vector<float>();
}

std::vector<float> WaterSampler::stillLevels(const GroundGrid& grid) const {
  if (!rivers_ || rivers_->lakes.empty()) {
    return std::vector<float>(seaLevel_ > noWater ? grid.size() : 0, seaLevel_);
  }
  std::vector<float> levels = field_.sampleLakes(grid.x, grid.z);
  const float sea = seaLevel_;
  const float amplitude = field_.amplitude();
  for (float& level : levels) {
    const float lake = amplitude * (level - 0.5F);
    level = lake > sea ? lake : sea; // Where there is no lake, `lake` is NaN.
  }
  return levels;
}

template <typename Visit>
void WaterSampler::forEachReachIn(glm::vec2 low, glm::vec2 high, const Visit& visit) const {
  const glm::ivec2 first = bucketOf(*rivers_, low);
  const glm::ivec2 last = bucketOf(*rivers_, high);
  for (int row = first.y; row <= last.y; ++row) {
    for (int column = first.x; column <= last.x; ++column) {
      std::ranges::for_each(buckets_[row * bucketsASide + column], visit);
    }
  }
}

std::vector<Reach> WaterSampler::reachesNear(const glm::dvec2& low, const glm::dvec2& high) const {
  constexpr double mostCopies = 8;
  std::vector<Reach> found;
  if (!rivers_) {
    return found;
  }
  const double margin = longestReach_ + widestReach_;
  const glm::dvec2 first = rivers_->grid.wraps ? glm::round(low - margin) : glm::dvec2(0);
  const glm::ivec2 copies = rivers_->grid.wraps
                                ? glm::min(glm::round(high + margin) - first + 1.0, mostCopies)
                                : glm::dvec2(1);
  for (int copy = 0; copy < copies.x * copies.y; ++copy) {
    const glm::dvec2 corner =
        low - first - glm::dvec2(glm::ivec2(copy % copies.x, copy / copies.x));
    forEachReachIn(corner - margin, corner + high - low + margin, [&](Reach reach) {
      reach.from = glm::dvec2(reach.from) - corner;
      reach.to = glm::dvec2(reach.to) - corner;
      if (all(greaterThan(glm::max(reach.from, reach.to), glm::vec2(-reach.width))) &&
          all(lessThan(glm::min(reach.from, reach.to) - reach.width, glm::vec2(high - low)))) {
        found.push_back(reach);
      }
    });
  }
  return found;
}

float WaterSampler::beachTop(float wobble) const {
  return static_cast<float>(std::max((wobble - 0.5) * shoreRoughness + shoreHeight, 0.0)) *
         shoreScale_;
}

float WaterSampler::boldnessOn(const GroundGrid& grid) const {
  constexpr Interval spacings{3e-4,
                              1.2e-3}; // Past the second, a brook is far thinner than a texel.
  if (style_ != Style::ByDistance) {
    return style_ == Style::Bold ? 1 : 0;
  }
  return static_cast<float>(glm::smoothstep(spacings.min, spacings.max, grid.spacing));
}

WaterSampler::Streams WaterSampler::streams(const GroundGrid& grid) const {
  if (!rivers_) {
    return {};
  }
  return rivers_->grid.wraps && grid.spacing * repeatedSide > 1 ? repeatStreams(grid)
                                                                : drawEachStream(grid);
}

WaterSampler::Streams WaterSampler::repeatStreams(const GroundGrid& grid) const {
  std::vector<double> lines(repeatedSide);
  for (int line = 0; line < repeatedSide; ++line) {
    lines[line] = static_cast<double>(line) / repeatedSide;
  }
  const Streams copy = drawEachStream({lines, lines, 1.0 / repeatedSide});
  const auto lineAt = [](double at) {
    return static_cast<int>(std::lround(glm::fract(at) * repeatedSide)) % repeatedSide;
  };
  Streams repeated;
  for (std::size_t i = 0; !copy.cover.empty() && i < grid.size(); ++i) {
    const int from =
        lineAt(grid.z[i / grid.x.size()]) * repeatedSide + lineAt(grid.x[i % grid.x.size()]);
    repeated.cover.push_back(copy.cover[from]);
    repeated.bank.push_back(copy.bank[from]);
  }
  return repeated;
}

WaterSampler::Streams WaterSampler::drawEachStream(const GroundGrid& grid) const {
  constexpr float naturalWidth = 0.45F;
  const glm::dvec2 low(grid.x.front(), grid.z.front());
  const glm::dvec2 high(grid.x.back(), grid.z.back());
  const float radiusPerWidth = std::lerp(naturalWidth, 1.0F, boldnessOn(grid)) / 2;
  const double margin =
      longestReach_ +
      (1 + farthestBank) * std::max<double>(radiusPerWidth * widestReach_, grid.spacing / 2);
  const glm::ivec2 first = rivers_->grid.wraps ? glm::round(low - margin) : glm::dvec2(0);
  const glm::ivec2 last = rivers_->grid.wraps ? glm::round(high + margin) : glm::dvec2(0);
  const glm::ivec2 size(grid.x.size(), grid.z.size());
  const double perSpacing = 1 / grid.spacing;
  std::vector<StreamSegment> segments;
  for (int north = first.y; north <= last.y; ++north) {
    for (int east = first.x; east <= last.x; ++east) {
      const glm::dvec2 shift(east, north);
      const glm::dvec2 corner = low - shift;
      forEachReachIn(corner - margin, high - shift + margin, [&](const Reach& reach) {
        const StreamSegment segment{(glm::dvec2(reach.from) - corner) * perSpacing,
                                    (glm::dvec2(reach.to) - corner) * perSpacing,
                                    radiusPerWidth * reach.width * static_cast<float>(perSpacing)};
        if (segment.touches(size)) {
          segments.push_back(segment);
        }
      });
    }
  }
  return segments.empty() ? Streams() : drawStreams(segments, size, wobble(grid));
}

} // namespace curlscape
