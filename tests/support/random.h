#pragma once

#include <array>
#include <cstdint>
#include <random>
#include <vector>

#include "curlscape/noise/noise.h"
#include "curlscape/terrain/height_image.h"
#include "curlscape/terrain/settings.h"

namespace curlscape::test {

inline constexpr std::array allNoiseTypes = {NoiseType::Value,
                                             NoiseType::Perlin,
                                             NoiseType::Simplex,
                                             NoiseType::SimplexValue,
                                             NoiseType::SimplexTurbulence,
                                             NoiseType::SimplexSmoothTurbulence,
                                             NoiseType::VoronoiF1,
                                             NoiseType::VoronoiF2,
                                             NoiseType::VoronoiF2MinusF1};

/// Test input from a seed, which RapidCheck supplies and reports.
class Random {
public:
  explicit Random(std::uint64_t seed) : engine_(seed) {}

  double real(double low, double high);
  int integer(int low, int high);
  bool chance(double probability = 0.5) { return real(0, 1) < probability; }
  glm::dvec3 vector(double low, double high);
  std::vector<float> floats(std::size_t count, double low, double high);

  /// Any type, in any domain, with no fold, warp or wrapping.
  NoiseSettings plainNoise();
  /// The same with those, in any combination.
  NoiseSettings anyNoise();
  SurfaceSettings erodedSurface();
  /// Of any type, blend and mask, on or near the square.
  Layer anyLayer();
  /// Rolling ground with some grit, in 0..1.
  SharedHeightImage anyImage();

private:
  std::mt19937_64 engine_;
};

/// Arrays for the results of a batch.
struct Results {
  std::vector<float> value, dx, dy, dz;

  explicit Results(std::size_t count) : value(count), dx(count), dy(count), dz(count) {}
  Samples samples() { return {value, dx, dy, dz}; }
  bool operator==(const Results&) const = default;
};

} // namespace curlscape::test
