#pragma once

#include "curlscape/terrain/layer.h"
#include <cstdint>

#include "curlscape/terrain/material.h"
#include "curlscape/terrain/ramp.h"

namespace curlscape {

/// Where a vertex normal comes from: the exact gradient, or the neighbouring vertices.
enum class NormalMethod : std::uint8_t { Analytical, Central, Forward, Mesh };

enum class SurfaceShape : std::uint8_t { Square, Sphere };

inline constexpr int maxGullyOctaves = 7;
inline constexpr int minRiverGrid = 65;
inline constexpr int maxRiverGrid = 2049;

/// The `surface.*` keys of a scene. docs/settings.md gives the limits of each.
struct SurfaceSettings {
  int resolution = 200; ///< Quads a side.
  double strength = 1;
  bool damping = false;
  /// The ramp of Flick's "Noise Derivatives".
  Ramp coloring = {{0, rgb(0x011922)},
                   {0.3, rgb(0x206f8b)},
                   {0.5, rgb(0x799f3d)},
                   {0.7, rgb(0xe7be81)},
                   {1, rgb(0xffffff)}};
  bool coloringForStrength = false;
  NormalMethod normals = NormalMethod::Analytical;
  int tiles = 1;
  bool wireframe = false;

  double slopeDamping = 0;
  double gullies = 0;
  double gullyScale = 0.2; ///< The widest gullies, in cells of the first octave.
  int gullyDetail = 5;     ///< Octaves of gullies.
  double island = 0;

  double rock = 0;
  double rockSlope = 40; ///< Degrees.
  Color rockColor = rgb(0x6b625a);

  double metres = 1000; ///< The width of the square.
  /// Applied in order to the noise's height, before gullies. Their key is `layers`.
  std::vector<Layer> layers{};

  double rivers = 0;     ///< 0 is off, and 1 a mature landscape.
  int riverGrid = 513;   ///< Rounded up to a power of 2, plus 1.
  double riverSlope = 2; ///< The steepest slopes, as a multiple of the land's typical one.
  double riverFloors = 0.5;
  double riverRegion = 1.25; ///< The width of the grid.
  double lakes = 0;
  bool sea = false;
  double seaLevel = 0;

  /// Painted in order over the ramp. Their key is `materials`.
  std::vector<Material> materials{};

  /// HeightField is always the square, and SphereField the sphere. Only that has craters.
  SurfaceShape shape = SurfaceShape::Square;
  double craters = 0;
  double craterSize = 0.3; ///< The width of the greatest, with its ejecta.

  bool operator==(const SurfaceSettings&) const = default;
};

} // namespace curlscape
