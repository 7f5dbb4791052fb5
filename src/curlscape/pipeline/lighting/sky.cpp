// Single scattering by air and aerosols (Nishita and others, 1993), with the Earth's figures from
// Hillaire, "A Scalable and Production Ready Sky and Atmosphere Rendering Technique", 2020. Lengths
// are in kilometres.
#include "curlscape/pipeline/lighting/sky.h"

#include <cmath>
#include <glm/glm.hpp>
#include <numbers>

namespace curlscape {

namespace {

constexpr float earthRadius = 6360;
constexpr float viewerAltitude = 1.2F;
constexpr float airHeight = 8;
constexpr float aerosolHeight = 1.2F;
constexpr glm::vec3 airScattering(5.8e-3F, 13.6e-3F, 33.1e-3F);
constexpr glm::vec3 ozoneAbsorption(0.65e-3F, 1.88e-3F, 0.085e-3F);
constexpr float ozonePerAir = 1.2F; // Its column, as if it were mixed with the air.
constexpr float aerosolScattering = 0.012F;
constexpr float aerosolAsymmetry = 0.72F;
/// Light that has scattered more than once, as a share of the sunlight high up. Chosen by eye.
constexpr glm::vec3 rescattered(0.135F, 0.185F, 0.23F);

/// The path out of a layer that thins with height, as a length at the density where it starts:
/// Schüler's form of the Chapman function, GPU Pro 3.
float columnToward(float sine, float scaleHeight) {
  const float level = std::sqrt(std::numbers::pi_v<float> / 2 * earthRadius / scaleHeight);
  return scaleHeight * level / ((level - 1) * std::max(sine, 0.0F) + 1);
}

glm::vec3 extinctionOf(float air, float aerosol) {
  return (airScattering + ozonePerAir * ozoneAbsorption) * air + aerosolScattering * aerosol;
}

/// From 0 by day to 1 with the sun on the horizon.
float duskOf(float sunSine) { return 1 - glm::smoothstep(0.0F, 0.25F, sunSine); }

glm::vec3 sunlightAt(float altitude, float sunSine) {
  constexpr float duskDeepening = 0.45F; // Chosen by eye: a camera makes more of a sunset's colour.
  return glm::exp(
      -(1 + duskDeepening * duskOf(sunSine) * std::exp(-altitude / (3 * aerosolHeight))) *
      extinctionOf(std::exp(-altitude / airHeight) * columnToward(sunSine, airHeight),
                   std::exp(-altitude / aerosolHeight) * columnToward(sunSine, aerosolHeight)));
}

/// What the air and the aerosols along a ray send to the eye, before their phase functions.
struct Scattered {
  glm::vec3 air{0}, aerosol{0}, again{0};
};

Scattered scatteredAlong(float sine, float sunSine) {
  constexpr int steps = 24;
  constexpr float highSun = 12;
  const float length = 5 * columnToward(sine, airHeight);
  Scattered sum;
  glm::vec3 seen(1);
  for (int step = 0; step < steps; ++step) {
    const float from = length * std::pow(static_cast<float>(step) / steps, 2.0F);
    const float to = length * std::pow(static_cast<float>(step + 1) / steps, 2.0F);
    const float middle = (from + to) / 2;
    const float altitude = viewerAltitude + middle * sine + middle * middle / (2 * earthRadius);
    const float air = std::exp(-altitude / airHeight) * (to - from);
    const float aerosol = std::exp(-altitude / aerosolHeight) * (to - from);
    const glm::vec3 depth = extinctionOf(air, aerosol);
    const glm::vec3 weight = seen * glm::exp(-depth / 2.0F);
    const glm::vec3 light = sunlightAt(altitude, sunSine) * weight;
    sum.air += airScattering * air * light;
    sum.aerosol += aerosolScattering * aerosol * light;
    sum.again += (airScattering * air + aerosolScattering * aerosol) * weight;
    seen *= glm::exp(-depth);
  }
  sum.again *= rescattered * sunlightAt(highSun, sunSine + 0.03F) * (0.25F + std::sqrt(sunSine));
  return sum;
}

} // namespace

Sky traceSky(double sunElevationDegrees) {
  const auto sunSine = static_cast<float>(std::sin(glm::radians(sunElevationDegrees)));
  const auto sunCosine = static_cast<float>(std::cos(glm::radians(sunElevationDegrees)));
  const glm::vec3 white = sunlightAt(viewerAltitude, 0.8F);
  Sky sky{{}, sunlightAt(viewerAltitude, sunSine) / white, glm::vec3(0)};
  float weights = 0;
  for (int row = 0; row < Sky::rows; ++row) {
    const float root = static_cast<float>(row) / (Sky::rows - 1);
    const float sine = root * root;
    const Scattered along = scatteredAlong(sine, sunSine);
    for (int column = 0; column < Sky::columns; ++column) {
      const float half = static_cast<float>(column) / (Sky::columns - 1);
      const float cosine =
          sine * sunSine + std::sqrt(1 - sine * sine) * sunCosine * (1 - 2 * half * half);
      // Rayleigh's and Henyey and Greenstein's phase functions, times pi, as a matt surface has it.
      constexpr float g = aerosolAsymmetry;
      const float airPhase = 3.0F / 16 * (1 + cosine * cosine);
      const float aerosolPhase = (1 - g * g) / (4 * std::pow(1 + g * g - 2 * g * cosine, 1.5F));
      sky.map.push_back((along.air * airPhase + along.aerosol * aerosolPhase + along.again) /
                        white);
      const float weight =
          sine * root / std::sqrt(1.03F - half * half); // Solid angle, by the sine.
      sky.ambient += sky.map.back() * weight;
      weights += weight;
    }
  }
  // The glow round a low sun lights little of the ground, which sees the blue overhead.
  constexpr glm::vec3 duskAmbient(1.15F, 1.55F, 1.95F);
  sky.ambient *= glm::mix(glm::vec3(1), duskAmbient, duskOf(sunSine)) / weights;

  constexpr glm::vec3 luminance(0.2126F, 0.7152F, 0.0722F);
  constexpr float adaptation = 0.55F;
  const float exposure =
      std::pow(glm::dot(sky.sun * (0.25F + 0.75F * sunSine) + sky.ambient, luminance), -adaptation);
  sky.sun *= exposure;
  sky.ambient *= exposure;
  for (glm::vec3& light : sky.map) {
    light *= exposure;
  }
  return sky;
}

} // namespace curlscape
