#include "curlscape/terrain/detail/materials/material_relief.h"

#include <algorithm>
#include <cmath>

namespace curlscape::detail {

namespace {

// The patterns' numbers are chosen by eye, against aerial photographs.
constexpr double fractalPersistence = 0.52; // Each octave is about as steep as the one before.
constexpr double specklePersistence = 0.96; // Each is about as bold, at any distance.

constexpr double sharpening = 0.6;
constexpr float foldSize = 0.2F;

HeightField asField(const NoiseSettings& settings, double firstOctave) {
  double total = 0;
  for (int octave = 0; octave < settings.octaves; ++octave) {
    total += std::pow(settings.persistence, octave);
  }
  return {settings, {.strength = firstOctave * total}};
}

/// Cracks in rock, crowns of trees, or the crests of drifts.
HeightField featureOf(const Material& material, int seed) {
  NoiseSettings settings{.type = NoiseType::Simplex,
                         .dimensions = 2,
                         .seed = seed,
                         .frequency = 1 / material.reliefSize,
                         .decorrelate = true};
  switch (material.relief) {
  case MaterialRelief::Trees:
    settings.type = NoiseType::VoronoiF1;
    return asField(settings, 1);
  case MaterialRelief::Beds:
    settings.frequency /= 2;
    settings.octaves = 9;
    settings.lacunarity = 2.13;
    settings.persistence = 0.53;
    settings.fractal = Fractal::Ridged;
    break;
  case MaterialRelief::Drifts:
    settings.octaves = 3;
    settings.lacunarity = 3.7;
    settings.persistence = 0.22;
    settings.rotation.z = 25;
    settings.scale.y = 0.3;
    settings.fractal = Fractal::Ridged;
    break;
  case MaterialRelief::None:
  case MaterialRelief::Rough:
    break;
  }
  return asField(settings, 2);
}

/// As sampleTexture(), but never empty: ridges that are too fine still leave their mean.
std::vector<float> sampleRidges(const HeightField& texture, const GroundGrid& grid) {
  std::vector<float> values(grid.size());
  sampleRegion(texture.filtered(sharpening * grid.spacing), grid.extent, grid.x, grid.z, {values});
  return values;
}

} // namespace

HeightField groundTexture(double size, double persistence, int octaves, int seed) {
  return asField({.type = NoiseType::Perlin,
                  .dimensions = 2,
                  .seed = seed,
                  .frequency = 1 / size,
                  .octaves = octaves,
                  .lacunarity = 2.03,
                  .persistence = persistence,
                  .decorrelate = true},
                 2);
}

std::vector<float> sampleTexture(const HeightField& texture, const GroundGrid& grid) {
  const bool isLost = shareKept(texture.frequencies().min * sharpening * grid.spacing) == 0;
  return isLost ? std::vector<float>() : sampleRidges(texture, grid);
}

ReliefPattern::ReliefPattern(const Material& material, int seed)
    : kind_(material.relief), size_(static_cast<float>(material.reliefSize)),
      strength_(kind_ == MaterialRelief::None ? 0 : static_cast<float>(material.reliefStrength)),
      fold_(static_cast<float>(material.fold)),
      shape_(groundTexture(2 * material.reliefSize, fractalPersistence, 10, seed)),
      tone_(groundTexture(32 * material.reliefSize, specklePersistence, 14, seed + 1)),
      feature_(featureOf(material, seed + 2)), folds_(groundTexture(foldSize, 0.3, 4, 3)),
      kinks_(groundTexture(16 * material.reliefSize, 0.85, 5, seed + 1)),
      beds_({.dimensions = 1,
             .seed = seed + 3,
             .frequency = 0.5 / material.reliefSize,
             .octaves = 6,
             .lacunarity = 2.3,
             .persistence = 0.54,
             .decorrelate = true}) {}

ReliefPattern::Samples ReliefPattern::sampleEdge(const GroundGrid& grid,
                                                 std::span<const float> heights) const {
  Samples out;
  if (kind_ != MaterialRelief::Beds && kind_ != MaterialRelief::Trees) {
    return out;
  }
  out.shape = strength_ > 0 ? sampleTexture(shape_, grid) : std::vector<float>();
  if (kind_ == MaterialRelief::Beds) {
    sampleBeds(grid, heights, out);
  } else { // Trees that are too small to see leave a speckle, so they are not filtered.
    out.feature.resize(grid.size());
    sampleRegion(feature_, grid.extent, grid.x, grid.z, {out.feature});
  }
  return out;
}

void ReliefPattern::sampleRise(const GroundGrid& grid, Samples& out) const {
  if (strength_ > 0 && (kind_ == MaterialRelief::Rough || kind_ == MaterialRelief::Drifts)) {
    out.shape = sampleTexture(shape_, grid);
  }
  if (strength_ > 0 && kind_ == MaterialRelief::Drifts) {
    out.feature = sampleRidges(feature_, grid);
  }
}

void ReliefPattern::sampleTone(const GroundGrid& grid, Samples& out) const {
  out.tone = sampleTexture(tone_, grid);
}

// Beds are a noise of the height alone, folded a little, so they run along the slopes as ledges.
void ReliefPattern::sampleBeds(const GroundGrid& grid, std::span<const float> heights,
                               Samples& out) const {
  std::vector<float> depths(heights.begin(), heights.end());
  const auto add = [&](const std::vector<float>& pattern, float weight) {
    for (std::size_t i = 0; i < pattern.size(); ++i) {
      depths[i] += weight * pattern[i];
    }
  };
  add(sampleTexture(folds_, grid), fold_ * foldSize);
  add(out.shape, 0.3F * size_);
  add(sampleTexture(kinks_, grid), 0.14F * size_);
  out.beds.resize(grid.size());
  out.bedSlopes.resize(grid.size());
  beds_.filtered(grid.spacing).sample({depths}, {out.beds, out.bedSlopes});
  out.feature = sampleRidges(feature_, grid);
}

} // namespace curlscape::detail
