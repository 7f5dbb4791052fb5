#pragma once

#include <array>
#include <cstdint>

#include <glm/mat3x3.hpp>

#include "curlscape/noise/detail/permutation.h"
#include "curlscape/noise/settings.h"

/// Settings, digested into what the kernels read. Nothing in `detail` is a stable interface.
namespace curlscape::detail {

/// The one-octave function, before any fold.
struct Basis {
  BasisKind kind = BasisKind::Perlin;
  int dimensions = 3;
  Fade fade = Fade::Quintic;
  bool seamless = false;
  bool decorrelate = false;

  [[nodiscard]] bool isVoronoi() const { return kind >= BasisKind::VoronoiF1; }
  /// Value or Perlin noise whose gradient jumps at the borders of cells.
  [[nodiscard]] bool hasLinearFade() const {
    return kind <= BasisKind::Perlin && fade == Fade::Linear;
  }
};

/// What is done to an octave's value before the sum.
struct Fold {
  Turbulence turbulence = Turbulence::None;
  Fractal fractal = Fractal::Sum;
  bool isSigned = true;

  [[nodiscard]] bool any() const {
    return turbulence != Turbulence::None || fractal != Fractal::Sum;
  }
};

/// A point s has lattice coordinates cells·s + skew·sum(s) + rest + whole. Splitting the offset
/// into `whole` and `rest` is what keeps float arithmetic exact far from the origin.
struct Octave {
  double cells = 1;
  double skew = 0;
  float weight = 1;
  std::uint32_t seed = 0;
  std::array<float, 3> rest{};
  std::array<std::uint32_t, 3> whole{};
  /// A seamless corner c is hashed as (wrapOwn·c - wrapSum·sum(c)) mod wrapPeriod.
  float wrapOwn = 1;
  float wrapSum = 0;
  float wrapPeriod = 1;
  /// With `decorrelate`: cells added to each coordinate, and the key that reorders its corners.
  std::array<float, 3> shift{};
  std::array<std::uint32_t, 3> key{};
};

inline constexpr int warpOctaves = 2;

/// What one point needs of the octaves, side by side. Those that are not used have zeros.
struct OctaveColumns {
  template <typename T> using Column = std::array<T, maxOctaves>;
  Column<double> cells{}, skew{};
  std::array<Column<float>, 3> shift{};
  std::array<Column<std::uint32_t>, 3> key{};
  Column<float> weight{}, slopeWeight{};
};

struct Plan {
  alignas(64) Permutation permutation{};
  Basis basis;
  Fold fold;
  int octaveCount = 1;
  std::array<Octave, maxOctaves> octaves;
  OctaveColumns across;
  glm::dmat3 noiseFromWorld{1};

  bool warped = false;
  Basis warpBasis;
  /// One noise for each axis. The weights include the distance moved.
  std::array<std::array<Octave, warpOctaves>, 3> warp;

  /// Whether a grid's columns and rows can be blended separately.
  bool separable = false;
};

Plan makePlan(const NoiseSettings& settings);

/// Brings `across` up to date with the octaves.
void fillColumns(Plan& plan);

/// Moves every octave to a new offset.
void placeOctaves(Plan& plan, const glm::dvec3& offset);

/// The factor that gives each basis features of the same size at one frequency.
double cellsPerUnit(const Basis& basis);

/// The share that a filter keeps of detail with this many cells between neighbouring samples.
double shareKept(double cellsPerSample);

/// A whole number of cells, modulo 2³².
std::uint32_t wrapToWord(double whole);

} // namespace curlscape::detail
