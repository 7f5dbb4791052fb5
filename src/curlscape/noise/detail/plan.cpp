#include "curlscape/noise/detail/plan.h"

#include <algorithm>
#include <cmath>
#include <numbers>
#include <numeric>

#include <glm/common.hpp>
#include <glm/trigonometric.hpp>

#include "curlscape/noise/detail/require.h"

namespace curlscape::detail {
namespace {

// Beyond this, neighbouring floats on the unit square lie in different cells.
constexpr double mostCells = 1 << 24;
// Seamless corners are wrapped in float arithmetic, which must stay exact.
constexpr double mostSeamlessCells = 1 << 17;

bool isSkewed(const Basis& basis) {
  return (basis.kind == BasisKind::Simplex || basis.kind == BasisKind::SimplexValue) &&
         basis.dimensions > 1;
}

double skewFactor(const Basis& basis) {
  if (!isSkewed(basis)) {
    return 0;
  }
  return basis.dimensions == 2 ? (std::numbers::sqrt3 - 1) / 2 : 1.0 / 3;
}

// Makes a step of 1 along each axis a whole lattice vector.
void snapToLattice(Octave& octave, const Basis& basis) {
  const double wanted = std::min(octave.cells, mostSeamlessCells);
  const auto nearestMultiple = [&](double step) {
    return step * std::max(1.0, std::round(wanted / step));
  };
  if (!isSkewed(basis)) {
    octave.cells = nearestMultiple(1);
    octave.skew = 0;
  } else if (basis.dimensions == 3) {
    octave.cells = nearestMultiple(3);
    octave.skew = octave.cells / 3;
  } else if (wanted > 512) {
    // 4/11 is close to the true skew, and the common factor keeps the period small.
    octave.cells = nearestMultiple(11);
    octave.skew = octave.cells / 11 * 4;
  } else {
    // The skew is irrational, so the triangles stretch a little. One cell would stretch a lot.
    octave.cells = std::max(2.0, nearestMultiple(1));
    octave.skew = std::round(octave.cells * skewFactor(basis));
  }
  const double common = std::gcd(static_cast<int>(octave.cells), static_cast<int>(octave.skew));
  const double own = (octave.cells + basis.dimensions * octave.skew) / common;
  octave.wrapOwn = static_cast<float>(own);
  octave.wrapSum = static_cast<float>(octave.skew / common);
  octave.wrapPeriod = static_cast<float>(own * octave.cells);
}

Octave makeOctave(const Basis& basis, double frequency, double weight) {
  Octave octave;
  octave.cells = std::min(frequency * cellsPerUnit(basis), mostCells);
  octave.skew = octave.cells * skewFactor(basis);
  octave.weight = static_cast<float>(weight);
  if (basis.seamless) {
    snapToLattice(octave, basis);
  }
  return octave;
}

void place(Octave& octave, const Basis& basis, const glm::dvec3& offset) {
  const glm::dvec3 origin = basis.seamless ? glm::fract(offset) : offset;
  double sum = 0;
  for (int axis = 0; axis < basis.dimensions; ++axis) {
    sum += origin[axis];
  }
  for (int axis = 0; axis < basis.dimensions; ++axis) {
    const double position = octave.cells * origin[axis] + octave.skew * sum + octave.shift[axis];
    const double whole = basis.seamless ? 0 : std::floor(position);
    octave.rest[axis] = static_cast<float>(position - whole);
    octave.whole[axis] = wrapToWord(whole);
  }
}

glm::dmat3 scaledRotation(const NoiseSettings& settings) {
  const glm::dvec3 s = glm::sin(glm::radians(settings.rotation));
  const glm::dvec3 c = glm::cos(glm::radians(settings.rotation));
  // GLM takes columns.
  const glm::dmat3 aboutX(1, 0, 0, 0, c.x, s.x, 0, -s.x, c.x);
  const glm::dmat3 aboutY(c.y, 0, -s.y, 0, 1, 0, s.y, 0, c.y);
  const glm::dmat3 aboutZ(c.z, s.z, 0, -s.z, c.z, 0, 0, 0, 1);
  const glm::dvec3 k = settings.scale;
  return glm::dmat3(k.x, 0, 0, 0, k.y, 0, 0, 0, k.z) * aboutY * aboutX * aboutZ;
}

void planOctaves(Plan& plan, const NoiseSettings& settings) {
  double total = 0;
  for (int o = 0; o < settings.octaves; ++o) {
    total += std::pow(settings.persistence, o);
  }
  plan.octaveCount = settings.octaves;
  for (int o = 0; o < settings.octaves; ++o) {
    plan.octaves[o] = makeOctave(plan.basis, settings.frequency * std::pow(settings.lacunarity, o),
                                 std::pow(settings.persistence, o) / total);
    plan.octaves[o].seed = static_cast<std::uint32_t>(settings.seed) + static_cast<unsigned>(o);
  }
}

void planWarp(Plan& plan, const NoiseSettings& settings) {
  plan.warped = settings.warp != 0;
  plan.warpBasis = {BasisKind::Perlin, settings.dimensions, Fade::Quintic, settings.seamless,
                    settings.decorrelate};
  const double distance = settings.warp * cellsPerUnit(plan.basis) / plan.octaves[0].cells;
  for (auto& axis : plan.warp) {
    axis = {makeOctave(plan.warpBasis, settings.frequency, distance * 0.75),
            makeOctave(plan.warpBasis, settings.frequency * 2, distance * 0.25)};
  }
}

/// As docs/noise.md defines it.
void decorrelate(Plan& plan, int seed) {
  constexpr float longestShift = 16;
  std::uint64_t state = static_cast<std::uint32_t>(seed) + (std::uint64_t{1} << 32);
  const auto draw = [&](Octave& octave) {
    for (int axis = 0; axis < 3; ++axis) {
      const std::uint64_t bits = nextRandom(state);
      octave.shift[axis] = static_cast<float>(bits >> 48) * (longestShift / 0x1p16F);
      octave.key[axis] = static_cast<std::uint32_t>(bits);
    }
  };
  std::ranges::for_each(plan.octaves, draw);
  for (auto& axis : plan.warp) {
    std::ranges::for_each(axis, draw);
  }
}

void checkSettings(const NoiseSettings& s) {
  require(!traitsOf(s.type).name.empty(), "curlscape::Noise: there is no such type");
  require(s.dimensions >= 1 && s.dimensions <= 3 && s.octaves >= 1 && s.octaves <= maxOctaves &&
              s.frequency > 0,
          "curlscape::Noise takes 1 to 3 dimensions, 1 to 16 octaves and a positive frequency");
  const glm::dvec3 domain = s.offset + s.rotation + s.scale;
  require(std::isfinite(s.frequency + s.lacunarity + s.persistence + s.warp + domain.x + domain.y +
                        domain.z),
          "curlscape::Noise: every setting must be finite");
}

} // namespace

double shareKept(double cellsPerSample) {
  // An octave's waves are about 1.2 cells long, and a wave needs two samples.
  constexpr double gone = 0.6;
  return 1 - glm::smoothstep(gone / 2, gone, cellsPerSample);
}

double cellsPerUnit(const Basis& basis) {
  if (!isSkewed(basis)) {
    return 1;
  }
  return basis.dimensions == 2 ? std::numbers::inv_sqrt3 : 0.6;
}

std::uint32_t wrapToWord(double whole) {
  const double wrapped = std::abs(whole) < 0x1p62 ? whole
                         : std::isfinite(whole)   ? std::fmod(whole, 0x1p32)
                                                  : 0;
  return static_cast<std::uint32_t>(static_cast<std::int64_t>(wrapped));
}

Plan makePlan(const NoiseSettings& settings) {
  checkSettings(settings);
  Plan plan;
  plan.permutation = makePermutation(settings.seed);
  const NoiseTraits traits = traitsOf(settings.type);
  plan.basis = {traits.basis, settings.dimensions, settings.fade, settings.seamless,
                settings.decorrelate};
  plan.fold = {traits.turbulence, settings.fractal, traits.isSigned};
  plan.noiseFromWorld = settings.seamless ? glm::dmat3(1) : scaledRotation(settings);
  planOctaves(plan, settings);
  planWarp(plan, settings);
  if (settings.decorrelate) {
    decorrelate(plan, settings.seed);
  }
  placeOctaves(plan, settings.offset);
  fillColumns(plan);
  plan.separable = usesFade(settings.type) && settings.dimensions > 1 && !settings.seamless &&
                   !plan.fold.any() && !plan.warped && settings.rotation == glm::dvec3(0);
  return plan;
}

void fillColumns(Plan& plan) {
  OctaveColumns& across = plan.across = {};
  for (int o = 0; o < plan.octaveCount; ++o) {
    const Octave& octave = plan.octaves[o];
    across.cells[o] = octave.cells;
    across.skew[o] = octave.skew;
    across.weight[o] = octave.weight;
    across.slopeWeight[o] = static_cast<float>(octave.weight * octave.cells);
    for (int axis = 0; axis < 3; ++axis) {
      across.shift[axis][o] = octave.shift[axis];
      across.key[axis][o] = octave.key[axis];
    }
  }
}

void placeOctaves(Plan& plan, const glm::dvec3& offset) {
  for (int o = 0; o < plan.octaveCount; ++o) {
    place(plan.octaves[o], plan.basis, offset);
  }
  if (!plan.warped) {
    return;
  }
  // Each axis reads a distant part of one noise. The distances, in cells, are arbitrary.
  const std::array<glm::dvec3, 3> apart = {
      {{17.31, 43.79, 71.13}, {101.57, 29.23, 5.67}, {59.83, 83.41, 131.37}}};
  for (int axis = 0; axis < 3; ++axis) {
    for (Octave& octave : plan.warp[axis]) {
      place(octave, plan.warpBasis, offset + apart[axis] / octave.cells);
    }
  }
}

} // namespace curlscape::detail
