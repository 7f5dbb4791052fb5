#include "curlscape/terrain/detail/material_relief.h"

#include <algorithm>
#include <cmath>

namespace curlscape::detail {

namespace {

// The patterns' numbers are chosen by eye, against aerial photographs.
constexpr double fractalPersistence = 0.52; // Each octave is about as steep as the one before.
constexpr double specklePersistence = 0.96; // Each is about as bold, at any distance.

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
  constexpr double sharpening = 0.6;
  std::vector<float> values(grid.size());
  sampleRegion(texture.filtered(sharpening * grid.spacing), grid.extent, grid.x, grid.z, {values});
  return values;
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

ReliefPattern::Samples ReliefPattern::sample(const GroundGrid& grid, const Heights& ground) const {
  Samples out{strength_ > 0 ? sampleTexture(shape_, grid) : std::vector<float>(grid.size()),
              sampleTexture(tone_, grid), std::vector<float>(grid.size(), 1),
              std::vector<float>(grid.size())};
  switch (kind_) {
  case MaterialRelief::None:
    break;
  case MaterialRelief::Rough:
    std::ranges::transform(out.rise, out.rise.begin(), [](float bump) { return 0.3F * bump; });
    break;
  case MaterialRelief::Beds:
    addBeds(grid, ground, out);
    break;
  case MaterialRelief::Trees:
    addTrees(grid, out);
    break;
  case MaterialRelief::Drifts:
    std::ranges::transform(out.rise, sampleTexture(feature_, grid), out.rise.begin(),
                           [](float bump, float crest) { return 0.05F * bump + 0.1F * crest; });
    break;
  }
  for (float& rise : out.rise) {
    rise *= size_ * strength_;
  }
  return out;
}

// Beds are a noise of the height alone, folded a little, so they run along the slopes as ledges.
void ReliefPattern::addBeds(const GroundGrid& grid, const Heights& ground, Samples& out) const {
  std::vector<float> depths = sampleTexture(folds_, grid);
  const std::vector<float> kinks = sampleTexture(kinks_, grid);
  for (std::size_t i = 0; i < depths.size(); ++i) {
    depths[i] = ground.value[i] + fold_ * foldSize * depths[i] +
                size_ * (0.3F * out.rise[i] + 0.14F * kinks[i]);
  }
  std::vector<float> beds(grid.size());
  out.steepening.resize(grid.size());
  beds_.filtered(grid.spacing).sample({depths}, {beds, out.steepening});
  const std::vector<float> cracks = sampleTexture(feature_, grid);
  const float boldness = std::min(2 * strength_, 1.0F);
  for (std::size_t i = 0; i < beds.size(); ++i) {
    const float steepness =
        std::min(std::sqrt(ground.dx[i] * ground.dx[i] + ground.dz[i] * ground.dz[i]), 1.5F);
    const float crack = cracks[i] - 0.3F;
    out.rise[i] = 0.15F * out.rise[i] + 0.3F * crack + 0.35F * steepness * beds[i];
    out.tone[i] = 0.6F * out.tone[i] + 1.9F * beds[i];
    out.shade[i] = 1 + 0.12F * boldness * crack;
    out.spread[i] = 0.8F * boldness * crack;
    out.steepening[i] = boldness * (0.5F * size_ * out.steepening[i] + 0.9F * crack);
  }
}

void ReliefPattern::addTrees(const GroundGrid& grid, Samples& out) const {
  constexpr float crownRadius = 0.68F; // In cells.
  constexpr float meanCrown = 0.45F;
  // Trees that are too small to see leave a speckle.
  constexpr double speckle = 0.4;
  const auto seen = static_cast<float>(std::max(shareKept(0.5 * grid.spacing / size_), speckle));
  std::vector<float> distances(grid.size());
  sampleRegion(feature_, grid.extent, grid.x, grid.z, {distances});
  const float boldness = std::min(2 * strength_, 1.0F);
  for (std::size_t i = 0; i < distances.size(); ++i) {
    const float away = std::min((distances[i] + 0.5F) / crownRadius, 1.0F);
    const float crown = seen * (1 - away * (0.6F + 0.4F * away) - meanCrown);
    const float clump = out.rise[i];
    out.rise[i] = 1.7F * (crown + meanCrown) * (1 + 0.35F * clump) + 0.2F * clump;
    out.shade[i] = 1 + boldness * (0.6F * crown + 0.14F * clump);
    out.spread[i] = 0.9F * boldness * crown;
  }
}

} // namespace curlscape::detail
