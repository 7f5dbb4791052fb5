#include "curlscape/sphere/sphere_painter.h"

#include <algorithm>

#include "curlscape/terrain/detail/materials/height_band.h"
#include "curlscape/terrain/detail/materials/material_blend.h"
#include "curlscape/terrain/paint.h"

namespace curlscape {
namespace {

Noise spherePattern(double frequency, double persistence, int seed, double spacing) {
  return Noise({.seed = seed,
                .frequency = frequency,
                .octaves = 10,
                .lacunarity = 2.03,
                .persistence = persistence,
                .decorrelate = true})
      .filtered(0.6 * spacing);
}

std::vector<float> samplePattern(const Noise& pattern, const VectorRun& directions, float gain) {
  std::vector<float> values(directions.count);
  pattern.sample(directions.points(), {values});
  for (float& value : values) {
    value *= gain;
  }
  return values;
}

/// Within 0.004 degrees (Abramowitz and Stegun, 4.4.45).
float degreesFromEquator(float y) {
  const float x = std::min(std::abs(y), 1.0F);
  return 90 - std::sqrt(1 - x) * (89.9961F + x * (-12.1533F + x * (4.2548F - 1.0731F * x)));
}

} // namespace

SpherePainter::SpherePainter(const SphereField& field, const SurfaceSettings& surface,
                             double spacing)
    : surface_(surface), amplitude_(field.amplitude()), colorSpan_(field.colorSpan()),
      spacing_(spacing) {
  // Chosen by eye: climates vary over continents, and hollows are measured against a hill's tenth.
  constexpr double climateFrequency = 2.2;
  constexpr double blurInHills = 0.045;
  requireStops(surface.coloring);
  if (std::ranges::none_of(surface.materials, &Material::enabled)) {
    return;
  }
  heights_ = field.surveyHeights();
  heights_.max = std::max(heights_.max, heights_.min + 1e-6);
  outlines_ = {spherePattern(climateFrequency, 0.68, 1, spacing),
               spherePattern(climateFrequency, 0.68, 2, spacing)};
  bool needsHollows = false;
  for (Material& material : surface_.materials) {
    material.relief = MaterialRelief::None;
    reliefs_.emplace_back(material, 0);
    tones_.push_back(
        spherePattern(2 * climateFrequency, 0.8, 10 + static_cast<int>(tones_.size()), spacing));
    footprints_.push_back(field.footprintOf(material.name));
    bands_.push_back(detail::heightBandOf(
        material, {heights_.min * surface.metres, heights_.max * surface.metres}));
    needsHollows |= material.hollowBias != 0 || material.minHollowness > -1 ||
                    material.maxHollowness < 1 || material.minWetness > 0 ||
                    material.maxWetness < 1;
  }
  if (needsHollows) {
    smoothed_ = field.filtered(blurInHills / field.frequencies().min);
    VectorRun directions(VectorRun::capacity);
    for (std::size_t i = 0; i < directions.count; ++i) {
      directions.set(i, evenDirection(static_cast<int>(i), VectorRun::capacity));
    }
    ScalarRun levels;
    field.sampleRun(directions, false, {levels}, Quantity::Level);
    typicalBend_ = 1e-9F;
    for (const float bend : bendsAt(directions, levels)) {
      typicalBend_ += 2 * std::abs(bend) / VectorRun::capacity;
    }
  }
}

// A hollow lies below the smoothed land. Unlike a difference of slopes, that needs no axes.
std::vector<float> SpherePainter::bendsAt(const VectorRun& directions,
                                          std::span<const float> levels) const {
  std::vector<float> bends(smoothed_ ? directions.count : 0);
  if (smoothed_) {
    smoothed_->sampleRun(directions, true, {bends}, Quantity::Level);
  }
  for (std::size_t i = 0; i < bends.size(); ++i) {
    bends[i] = (bends[i] - levels[i]) * amplitude_;
  }
  return bends;
}

Heights SpherePainter::steepnessOf(const Samples& levels, std::array<ScalarRun, 2>& room) const {
  const std::size_t count = levels.value.size();
  for (std::size_t i = 0; i < count; ++i) {
    room[0][i] = std::sqrt(levels.dx[i] * levels.dx[i] + levels.dy[i] * levels.dy[i] +
                           levels.dz[i] * levels.dz[i]) /
                 std::max(1 + (levels.value[i] - 0.5F) * amplitude_, leastSphereRadius);
  }
  room[1].fill(0);
  return {levels.value, std::span(room[0]).first(count), std::span(room[1]).first(count)};
}

MaterialCover SpherePainter::cover(const VectorRun& directions, const Samples& levels) const {
  const std::size_t count = directions.count;
  if (reliefs_.empty()) {
    return {{}, std::vector<glm::vec4>(count), {}};
  }
  std::array<ScalarRun, 2> room;
  Heights ground = steepnessOf(levels, room);
  ScalarRun heights, latitudes;
  for (std::size_t i = 0; i < count; ++i) {
    heights[i] = (levels.value[i] - 0.5F) * amplitude_;
    ground.dx[i] *= amplitude_;
    latitudes[i] = degreesFromEquator(directions.y[i]);
  }
  ground.value = std::span(heights).first(count);
  const std::vector<float> bends = bendsAt(directions, levels.value);
  // The grid gives only the number of samples and their spacing.
  static const std::array<double, VectorRun::capacity> lines{};
  const GroundGrid grid{std::span(lines).first(count), std::span(lines).first(1), spacing_ / 16};
  detail::BlendInputs inputs{surface_.materials, reliefs_,     grid, ground, bends,
                             heights_,           typicalBend_, true};
  inputs.bands = bands_;
  inputs.latitudes = std::span(latitudes).first(count);
  inputs.outlines = {samplePattern(outlines_[0], directions, 4.5F),
                     samplePattern(outlines_[1], directions, 4.5F)};
  inputs.toneOf = [&](std::size_t material) {
    return samplePattern(tones_[material], directions, 8);
  };
  for (const std::optional<SphereField>& footprint : footprints_) {
    std::vector<float>& shares = inputs.footprints.emplace_back(footprint ? count : 0);
    if (footprint) {
      footprint->sampleRun(directions, true, {shares}, Quantity::Level);
    }
  }
  return detail::coverOf(detail::blendMaterials(inputs));
}

void SpherePainter::shade(const VectorRun& directions, const Samples& levels,
                          std::span<glm::vec3> colors) const {
  std::array<ScalarRun, 2> room;
  shadeTerrain(surface_, amplitude_, colorSpan_, steepnessOf(levels, room), colors);
  if (!reliefs_.empty()) {
    const MaterialCover found = cover(directions, levels);
    for (std::size_t i = 0; i < colors.size(); ++i) {
      colors[i] = glm::clamp(found.over(i, colors[i]), 0.0F, 1.0F);
    }
  }
}

void SpherePainter::paint(const VectorRun& directions, const Samples& levels,
                          std::span<PackedColor> colors) const {
  if (reliefs_.empty()) {
    std::array<ScalarRun, 2> room;
    paintTerrain(surface_, amplitude_, colorSpan_, steepnessOf(levels, room), colors);
    return;
  }
  std::array<glm::vec3, VectorRun::capacity> shades;
  shade(directions, levels, std::span(shades).first(colors.size()));
  for (std::size_t i = 0; i < colors.size(); ++i) {
    const glm::uvec3 bytes = shades[i] * 255.0F + 0.5F;
    colors[i] = bytes.r | bytes.g << 8 | bytes.b << 16 | 0xFF000000;
  }
}

} // namespace curlscape
