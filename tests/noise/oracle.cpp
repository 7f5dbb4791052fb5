#include "oracle.h"

#include <algorithm>
#include <bit>
#include <cmath>
#include <numbers>
#include <vector>

#include <glm/glm.hpp>
#include <glm/gtc/matrix_transform.hpp>

#include "curlscape/noise/detail/permutation.h"

namespace curlscape::test {
namespace {

using glm::dvec3;
using std::numbers::sqrt2;
using std::numbers::sqrt3;

double total(const dvec3& v) { return v.x + v.y + v.z; }
dvec3 readAxes(int dimensions) { return {1, dimensions > 1, dimensions > 2}; }
std::uint32_t word(double whole) { return static_cast<std::uint32_t>(std::llround(whole)); }

double fade(Fade kind, double t) {
  const std::array<double, 4> blends = {t * t * t * (6 * t * t - 15 * t + 10), t * t * (3 - 2 * t),
                                        t, 0};
  return blends[static_cast<int>(kind)];
}

dvec3 perlinGradient(int dimensions, unsigned hash) {
  const double a = (hash & 1) != 0 ? -1 : 1;
  const double b = (hash & 2) != 0 ? -1 : 1;
  if (dimensions == 1) {
    return {2 * a, 0, 0};
  }
  if (dimensions == 2) {
    return (hash & 4) != 0 ? dvec3(a, b, 0) : sqrt2 * (b > 0 ? dvec3(a, 0, 0) : dvec3(0, a, 0));
  }
  const std::array<dvec3, 4> rows = {dvec3(a, b, 0), dvec3(a, 0, b), dvec3(0, a, b),
                                     b > 0 ? dvec3(a, 1, 0) : dvec3(0, -1, a)};
  return rows[hash / 4 % 4];
}

double lattice(const NoiseSettings& s, const dvec3& q) {
  const detail::Permutation table = detail::makePermutation(s.seed);
  double sum = 0;
  for (int corner = 0; corner < 1 << s.dimensions; ++corner) {
    const dvec3 c(corner & 1, corner >> 1 & 1, corner >> 2);
    const dvec3 t = q - glm::floor(q);
    unsigned hash = 0;
    double weight = 1;
    for (int k = 0; k < s.dimensions; ++k) {
      hash = table[(hash + word(std::floor(q[k]) + c[k])) % 256];
      weight *= c[k] == 1 ? fade(s.fade, t[k]) : 1 - fade(s.fade, t[k]);
    }
    sum +=
        weight * (s.type == NoiseType::Value ? hash / 255.0
                                             : glm::dot(perlinGradient(s.dimensions, hash), t - c));
  }
  return sum;
}

std::uint32_t xxhash(std::uint32_t seed, int dimensions, const dvec3& cell) {
  std::uint32_t state = seed + 0x165667B1U;
  for (int k = 0; k < dimensions; ++k) {
    state = std::rotl(state + word(cell[k]) * 0xC2B2AE3DU, 17) * 0x27D4EB2FU;
  }
  state = (state ^ state >> 15) * 0x85EBCA77U;
  state = (state ^ state >> 13) * 0xC2B2AE3DU;
  return state ^ state >> 16;
}

double field(std::uint32_t hash, int bits, int index) {
  const std::uint32_t most = (1U << bits) - 1;
  return static_cast<double>(hash >> (bits * index) & most) / most;
}

dvec3 simplexGradient(int dimensions, std::uint32_t hash) {
  const double a = 2 * field(hash, 8, 0) - 1;
  if (dimensions == 1) {
    return {32.0 / 27 * (1 + field(hash, 8, 0)) * ((hash & 256) != 0 ? -1 : 1), 0, 0};
  }
  if (dimensions == 2) {
    return 5.832 / sqrt2 * glm::normalize(dvec3(a - std::floor(a + 0.5), 0.5 - std::abs(a), 0));
  }
  const double b = 2 * field(hash, 8, 3) - 1;
  const double c = 1 - std::abs(a) - std::abs(b);
  const double d = std::max(0.0, -c);
  return 1024 / (125 * sqrt3) *
         glm::normalize(dvec3(a - std::copysign(d, a), b - std::copysign(d, b), c));
}

double simplex(const NoiseSettings& s, std::uint32_t seed, dvec3 q) {
  const int d = s.dimensions;
  q *= dvec3(1, 1 / sqrt3, 0.6)[d - 1];
  const dvec3 skewed = q + dvec3(0, (sqrt3 - 1) / 2, 1.0 / 3)[d - 1] * total(q) * readAxes(d);
  const dvec3 base = glm::floor(skewed);
  double sum = 0;
  // Corners outside the point's simplex have no weight, so all of the cell's can be summed.
  for (int corner = 0; corner < 1 << d; ++corner) {
    const dvec3 c = base + dvec3(corner & 1, corner >> 1 & 1, corner >> 2);
    const dvec3 r = q - c + dvec3(0, (3 - sqrt3) / 6, 1.0 / 6)[d - 1] * total(c) * readAxes(d);
    const double m = std::max(0.0, 1 - (d == 1 ? 1 : 2) * glm::dot(r, r));
    const std::uint32_t hash = xxhash(seed, d, c);
    sum += m * m * m *
           (s.type == NoiseType::SimplexValue ? 2 * field(hash, 8, 0) - 1
                                              : glm::dot(simplexGradient(d, hash), r));
  }
  if (s.type == NoiseType::SimplexSmoothTurbulence) {
    return fade(Fade::Cubic, std::abs(sum));
  }
  return s.type == NoiseType::SimplexTurbulence ? std::abs(sum) : sum;
}

double voronoi(const NoiseSettings& s, std::uint32_t seed, const dvec3& q) {
  const int d = s.dimensions;
  std::vector<double> distances;
  for (int n = 0; n < std::pow(3, d); ++n) {
    const dvec3 cell = glm::floor(q) + dvec3(glm::ivec3(n, n / 3, n / 9) % 3 - 1) * readAxes(d);
    const std::uint32_t hash = xxhash(seed, d, cell);
    for (int point = 0; point < std::min(d, 2); ++point) {
      dvec3 within(0);
      for (int k = 0; k < d; ++k) {
        within[k] = field(hash, d == 3 ? 5 : 8, point * d + k);
      }
      distances.push_back(std::min(glm::length(q - cell - within), d == 1 ? 9.0 : 1.0));
    }
  }
  std::sort(distances.begin(), distances.end());
  if (s.type == NoiseType::VoronoiF2MinusF1) {
    return distances[1] - distances[0];
  }
  return distances[s.type == NoiseType::VoronoiF1 ? 0 : 1];
}

} // namespace

double oracleValue(const NoiseSettings& s, const glm::dvec3& point) {
  glm::dmat4 turn(1);
  for (const int axis : {1, 0, 2}) {
    turn = glm::rotate(turn, glm::radians(s.rotation[axis]), glm::dmat3(1)[axis]);
  }
  const dvec3 p = (s.scale * (glm::dmat3(turn) * point) + s.offset) * readAxes(s.dimensions);
  double sum = 0;
  double weights = 0;
  for (int o = 0; o < s.octaves; ++o) {
    const dvec3 q = p * s.frequency * std::pow(s.lacunarity, o);
    const std::uint32_t seed = static_cast<std::uint32_t>(s.seed) + o;
    const double weight = std::pow(s.persistence, o);
    weights += weight;
    if (usesFade(s.type)) {
      sum += weight * lattice(s, q);
    } else {
      sum += weight * (s.type >= NoiseType::VoronoiF1 ? voronoi(s, seed, q) : simplex(s, seed, q));
    }
  }
  return sum / weights;
}

Tolerance roundingTolerance(const NoiseSettings& s, double reach) {
  Tolerance sums;
  double weights = 0;
  for (int o = 0; o < s.octaves; ++o) {
    const double weight = std::pow(s.persistence, o);
    const double frequency = s.frequency * std::pow(s.lacunarity, o);
    weights += weight;
    sums.value += weight * (1 + frequency * reach);
    sums.gradient += weight * frequency * (1 + frequency * reach);
  }
  return {20 * 0x1p-24 * sums.value / weights, 100 * 0x1p-24 * sums.gradient / weights};
}

} // namespace curlscape::test
