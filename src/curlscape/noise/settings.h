#pragma once

#include <cstdint>

#include <glm/vec3.hpp>

#include "curlscape/noise/types.h"

namespace curlscape {

/// How value and Perlin noise blend the corners of a cell.
enum class Fade : std::uint8_t { Quintic, Cubic, Linear, None };

/// What happens to each octave before the sum. Both folds keep the type's range.
enum class Fractal : std::uint8_t { Sum, Ridged, Billow };

inline constexpr int maxOctaves = 16;

/// The `noise.*` keys of a scene. docs/settings.md gives the limits of each.
struct NoiseSettings {
  NoiseType type = NoiseType::Perlin;
  int dimensions = 3;
  int seed = 0;
  double frequency = 2;
  int octaves = 1;
  double lacunarity = 2;
  double persistence = 0.5;
  glm::dvec3 offset{0};
  glm::dvec3 rotation{0}; ///< Degrees about z, then x, then y.
  glm::dvec3 scale{1};
  Fade fade = Fade::Quintic;
  Fractal fractal = Fractal::Sum;
  double warp = 0;       ///< In cells of the first octave.
  bool seamless = false; ///< Period 1 on every axis. Rotation and scale are set aside.
  /// Gives each octave its own place, from the seed: no point is special, and nothing repeats.
  bool decorrelate = false;

  bool operator==(const NoiseSettings&) const = default;
};

} // namespace curlscape
