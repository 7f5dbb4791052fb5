// The numbers are chosen by eye, against Juno's pictures of Jupiter, and satellites' of the Earth.

#include "curlscape/sphere/weather_wind.h"

#include <algorithm>

#include <glm/common.hpp>

#include "curlscape/noise/detail/kernels.h"

namespace curlscape {
namespace {

constexpr int bandSamples = 2048;
constexpr float stormFlattening = 1.3F; // The square of its width over its height, less 1.
constexpr float stormReach = 1.9F;      // Of its wind, in its radii.

double drawUnit(std::uint64_t& random) {
  return static_cast<double>(detail::nextRandom(random) >> 11) * 0x1p-53;
}

Noise eddyNoiseOf(const WeatherSettings& settings) {
  detail::require(settings.eddySize > 0 && settings.stormSize > 0 &&
                      std::isfinite(settings.jets + settings.eddies + settings.stormSize),
                  "curlscape::WeatherWind takes positive sizes, and finite speeds");
  return Noise({.seed = settings.seed,
                .frequency = 1 / settings.eddySize,
                .octaves = 3,
                .lacunarity = 2.3,
                .persistence = settings.kind == WeatherKind::Gas ? 0.17 : 0.12,
                .rotation = {31, 47, 13}});
}

} // namespace

WeatherWind::WeatherWind(const WeatherSettings& settings)
    : isGas_(settings.kind == WeatherKind::Gas), eddySize_(settings.eddySize),
      eddies_(eddyNoiseOf(settings)), mottling_({.seed = settings.seed ^ 0x5eed,
                                                 .frequency = isGas_ ? 7.0 : 2.9,
                                                 .octaves = isGas_ ? 5 : 7,
                                                 .lacunarity = 2.1,
                                                 .persistence = isGas_ ? 0.72 : 0.82,
                                                 .rotation = {17, 71, 29}}) {
  std::uint64_t random = static_cast<std::uint32_t>(settings.seed);
  planBands(settings, random);
  planStorms(settings, random);
}

void WeatherWind::planBands(const WeatherSettings& settings, std::uint64_t& random) {
  const Noise unevenness(
      {.dimensions = 1, .frequency = 2.3, .octaves = 2, .offset = {200 * drawUnit(random), 0, 0}});
  const Noise stripes({.dimensions = 1,
                       .frequency = 0.45 * settings.bands + 1,
                       .octaves = 4,
                       .persistence = 0.7,
                       .offset = {200 * drawUnit(random), 0, 0}});
  const double jet = 2.2 * settings.jets / std::max(settings.bands, 5);
  const double eddy =
      (isGas_ ? 0.72 : 0.3) * settings.eddies * settings.eddySize * settings.eddySize;
  for (int i = 0; i <= bandSamples; ++i) {
    const double latitude = std::asin(2.0 * i / bandSamples - 1);
    const double angle =
        settings.bands * (latitude + 0.16 * unevenness.sample({latitude, 0, 0}).value);
    const double banded = 1 - glm::smoothstep(0.75, 1.2, std::abs(latitude));
    // Jets run between the bands. Zones are calm, and belts and the poles are stirred.
    const double zone = std::tanh(1.6 * std::cos(angle)) * banded;
    bands_.push_back(
        {static_cast<float>(jet * std::sin(angle) * std::tanh(6 * latitude) * (0.4 + 0.6 * banded)),
         static_cast<float>(0.62 * zone + 1.3 * stripes.sample({latitude, 0, 0}).value * banded),
         static_cast<float>(eddy * (1 - (isGas_ ? 0.38 : 0) * (std::cos(angle) + 1) * banded)), 0});
  }
  for (int i = 0; i < bandSamples; ++i) {
    bands_[i].stirringSlope = (bands_[i + 1].stirring - bands_[i].stirring) * (bandSamples / 2.0F);
  }
}

void WeatherWind::planStorms(const WeatherSettings& settings, std::uint64_t& random) {
  constexpr int tries = 40;
  for (int index = 0; index < std::min(settings.storms, maxStorms); ++index) {
    const double radius = settings.stormSize * (index == 0 ? 1 : 0.18 + 0.3 * drawUnit(random));
    // A storm lasts where no jet tears at it. The greatest faces the usual camera.
    std::pair best(HUGE_VAL, glm::dvec2(0));
    for (int attempt = 0; attempt < tries; ++attempt) {
      const double across = drawUnit(random);
      const double up = drawUnit(random);
      const glm::dvec2 place =
          index == 0 ? glm::dvec2(-0.07 - 0.04 * across, -0.07 - 0.09 * up)
                     : glm::dvec2(across, (index % 2 - 0.5) * (0.2 + (isGas_ ? 0.72 : 0.5) * up));
      const glm::vec3 center = directionOnMap(place);
      const bool isCrowded = std::ranges::any_of(storms_, [&](const Storm& other) {
        return glm::distance(other.center, center) < 1.6 * (other.radius + radius);
      });
      if (const double harm = std::abs(bandAt(center.y).spin) + (isCrowded ? 10 : 0);
          harm < best.first) {
        best = {harm, place};
      }
    }
    const glm::vec3 center = directionOnMap(best.second);
    const float shear = bandAt(center.y + 0.01F).spin - bandAt(center.y - 0.01F).spin;
    const float spin = std::copysign(isGas_ ? 2.4F : 3.0F, isGas_ ? shear : center.y);
    const Tracers tracers = !isGas_      ? Tracers(0.72, 0.5)
                            : index == 0 ? Tracers(0.6, 0.92)
                                         : Tracers(0.84, 0.5 - 0.3 * center.y * center.y);
    storms_.push_back(
        {center, compassOnMap(best.second)[1], static_cast<float>(radius), spin, tracers});
  }
}

WeatherWind::Band WeatherWind::bandAt(float y) const {
  const float exact = std::clamp((y + 1) * (bandSamples / 2.0F), 0.0F, bandSamples - 0.001F);
  const Band& below = bands_[std::min(static_cast<std::size_t>(exact), bands_.size() - 2)];
  const Band& above = (&below)[1];
  const float t = exact - static_cast<float>(&below - bands_.data());
  return {glm::mix(below.spin, above.spin, t), glm::mix(below.shade, above.shade, t),
          glm::mix(below.stirring, above.stirring, t), below.stirringSlope};
}

glm::vec3 WeatherWind::Storm::away(const glm::vec3& direction, float& squared) const {
  const glm::vec3 offset = (direction - center) / radius;
  const glm::vec3 stretched = offset + north * (stormFlattening * glm::dot(offset, north));
  squared = glm::dot(offset, stretched);
  return stretched;
}

template <typename Visit>
void WeatherWind::forEachStormNear(const VectorRun& directions, const Visit& visit) const {
  glm::vec3 low(1), high(-1);
  for (std::size_t i = 0; i < directions.count; ++i) {
    low = glm::min(low, directions[i]);
    high = glm::max(high, directions[i]);
  }
  for (const Storm& storm : storms_) {
    if (glm::distance(glm::clamp(storm.center, low, high), storm.center) <
        stormReach * storm.radius) {
      for (std::size_t i = 0; i < directions.count; ++i) {
        float squared = 0;
        const glm::vec3 away = storm.away(directions[i], squared);
        visit(storm, i, squared, away);
      }
    }
  }
}

void WeatherWind::sample(const VectorRun& directions, double phase, VectorRun& velocities) const {
  // Eddies that wander make the flow chaotic, which folds colours into filaments.
  constexpr double wandering = 0.1; // In eddies.
  const double angle = 2 * std::numbers::pi * phase;
  const Noise eddies = eddies_.shifted(
      wandering * eddySize_ * glm::dvec3(std::cos(angle), 0.3 * std::sin(angle), std::sin(angle)));
  ScalarRun stream;
  VectorRun gradient(directions.count);
  detail::sampleClosePoints(eddies.plan(), directions.points(), gradient.asGradientOf(stream));
  // Eddies would tear a storm up, so their stream function fades out within it.
  forEachStormNear(directions, [&](const Storm& storm, std::size_t i, float squared,
                                   const glm::vec3& away) {
    constexpr float perSquared = 1 / (stormReach * stormReach);
    const float within = std::max(1 - squared * perSquared, 0.0F);
    const float kept = 1 - within * within;
    gradient.set(i,
                 gradient[i] * kept + away * (stream[i] * 4 * within * perSquared / storm.radius));
    stream[i] *= kept;
  });
  for (std::size_t i = 0; i < directions.count; ++i) {
    const Band band = bandAt(directions.y[i]);
    gradient.set(i, gradient[i] * band.stirring +
                        glm::vec3(0, stream[i] * band.stirringSlope + band.spin, 0));
  }
  forEachStormNear(directions, [&](const Storm& storm, std::size_t i, float squared,
                                   const glm::vec3& away) {
    const float within = std::max(1 - squared / (stormReach * stormReach), 0.0F);
    gradient.set(i, gradient[i] + away * (storm.spin * storm.radius * within * within * within));
  });
  velocities.count = directions.count;
  for (std::size_t i = 0; i < directions.count; ++i) {
    velocities.set(i, glm::cross(directions[i], gradient[i]));
  }
}

void WeatherWind::sampleSources(const VectorRun& directions, std::span<Tracers> out) const {
  ScalarRun mottle;
  detail::samplePoints(mottling_.plan(), directions.points(),
                       {std::span(mottle).first(directions.count)});
  for (std::size_t i = 0; i < directions.count; ++i) {
    const float shade = bandAt(directions.y[i]).shade;
    const float polar = glm::smoothstep(0.5F, 0.99F, std::abs(directions.y[i]));
    out[i] =
        isGas_ ? Tracers(0.54F + 0.36F * shade - 0.1F * polar + (1.15F + 0.7F * polar) * mottle[i],
                         0.5F - 0.5F * polar * (1 - 1.6F * mottle[i]))
               : Tracers(0.5F + 0.07F * shade + 1.9F * mottle[i], 0.5F);
  }
  forEachStormNear(directions, [&](const Storm& storm, std::size_t i, float squared,
                                   const glm::vec3&) {
    const float inside = 1 - glm::smoothstep(isGas_ ? 0.45F : 0.0F, 1.0F, squared);
    const float collar =
        isGas_ ? glm::smoothstep(0.5F, 1.0F, squared) - glm::smoothstep(1.1F, 2.0F, squared) : 0;
    out[i] = glm::mix(out[i], storm.tracers + Tracers(1.7F * mottle[i], -0.5F * mottle[i]), inside);
    out[i].x += collar * (storm.tracers.x > 0.8F ? -0.22F : 0.36F);
  });
}

} // namespace curlscape
