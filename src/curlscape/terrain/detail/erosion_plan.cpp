#include <algorithm>
#include <cmath>
#include <numeric>

#include <glm/common.hpp>
#include <glm/geometric.hpp>

#include "curlscape/noise/detail/require.h"
#include "curlscape/terrain/detail/erosion.h"
#include "curlscape/terrain/detail/rivers/uncarved.h"

namespace curlscape::detail {
namespace {

// The golden angle: no two octaves' lattices line up.
constexpr double turnPerOctave = 2.4;
constexpr double steepnessPerOctave = 0.85;
// Seamless cells are wrapped in float arithmetic, which must stay exact.
constexpr double mostSeamlessCells = 1500;
constexpr double mostCells = 1 << 20;

/// The ground's x and z axes in noise space, without the axes that the noise does not read.
std::array<glm::dvec3, 2> groundAxes(const Plan& plan) {
  const glm::dvec3 read(1, plan.basis.dimensions > 1, plan.basis.dimensions > 2);
  return {plan.noiseFromWorld[0] * read, plan.noiseFromWorld[1] * read};
}

/// The move along the ground that comes nearest to the noise's offset. The gullies make the same
/// move, so they stay on their hills, and neighbouring chunks of a world join.
glm::dvec2 groundShift(const std::array<glm::dvec3, 2>& axes, const glm::dvec3& offset) {
  const double xx = glm::dot(axes[0], axes[0]);
  const double xz = glm::dot(axes[0], axes[1]);
  const double zz = glm::dot(axes[1], axes[1]);
  const glm::dvec2 along(glm::dot(axes[0], offset), glm::dot(axes[1], offset));
  const double determinant = xx * zz - xz * xz;
  if (determinant > 1e-12 * (xx + zz) * (xx + zz) && determinant > 1e-30) {
    return glm::dvec2(zz * along.x - xz * along.y, xx * along.y - xz * along.x) / determinant;
  }
  return xx + zz > 1e-15 ? along / (xx + zz) : glm::dvec2(0);
}

void placeGullies(Erosion& erosion) {
  const glm::dvec2 origin =
      erosion.seamless ? glm::fract(erosion.gullyOrigin) : erosion.gullyOrigin;
  for (GullyOctave& octave : erosion.gullies) {
    const glm::dvec2 turn = octave.turn;
    const glm::dvec2 cell(turn.x * origin.x - turn.y * origin.y,
                          turn.y * origin.x + turn.x * origin.y);
    const glm::dvec2 whole = erosion.seamless ? glm::dvec2(0) : glm::floor(cell);
    octave.rest = {static_cast<float>(cell.x - whole.x), static_cast<float>(cell.y - whole.y)};
    octave.whole = {wrapToWord(whole.x), wrapToWord(whole.y)};
  }
}

/// The mean of one octave, measured on a fixed grid.
float meanOfOctave(const NoiseSettings& settings) {
  constexpr std::size_t side = 32;
  const Noise octave({.type = settings.type,
                      .dimensions = settings.dimensions,
                      .frequency = 0.737,
                      .fade = settings.fade,
                      .fractal = settings.fractal,
                      .decorrelate = true});
  std::array<float, side> lines{};
  std::iota(lines.begin(), lines.end(), 0.0F);
  std::array<float, side * side> values{};
  octave.sampleGrid({lines, lines}, {values});
  return std::accumulate(values.begin(), values.end(), 0.0F) / values.size();
}

} // namespace

double groundStretch(const Plan& plan) {
  const auto axes = groundAxes(plan);
  return std::max({glm::length(axes[0]), glm::length(axes[1]), 1e-6});
}

double hillsOf(const Noise& noise) { return noise.frequency(0) * groundStretch(noise.plan()); }

OctaveShares steeringShares(const Noise& noise, double gullyScale) {
  OctaveShares shares{};
  for (int o = 0; o < noise.plan().octaveCount; ++o) {
    const double fineness = 1.5 * gullyScale * noise.frequency(o) / noise.frequency(0);
    shares[o] = static_cast<float>(1 / (1 + std::pow(fineness, 4)));
  }
  return shares;
}

float meanLost(const Noise& whole, const Noise& filtered) {
  float lost = 0;
  for (int o = 0; o < whole.plan().octaveCount; ++o) {
    lost += whole.plan().octaves[o].weight - filtered.plan().octaves[o].weight;
  }
  return lost * meanOfOctave(whole.settings());
}

Interval levelRange(const Noise& noise) {
  const Interval values = noise.range();
  return isSigned(noise.settings().type) ? Interval{(values.min + 1) / 2, (values.max + 1) / 2}
                                         : values;
}

Erosion planErosion(const Noise& noise, const SurfaceSettings& surface) {
  require(std::isfinite(surface.strength + surface.slopeDamping + surface.gullies +
                        surface.gullyScale + surface.island),
          "curlscape::HeightField: every setting must be finite");
  require(surface.gullies <= 0 || surface.gullyScale > 0,
          "curlscape::HeightField: gullies need a positive gullyScale");
  Erosion erosion;
  erosion.steering.slopeDamping = static_cast<float>(surface.slopeDamping);
  erosion.island = static_cast<float>(surface.island);
  erosion.seamless = noise.settings().seamless;
  if (!(surface.gullies > 0)) {
    return erosion;
  }
  // Everything is measured against the hills, so that zooming the noise zooms the gullies.
  const double hills = hillsOf(noise);
  erosion.slopeUnit = static_cast<float>(1 / hills);
  // Rivers take over from the widest gullies, which would dam them.
  constexpr double cellsAmongRivers = 28;
  const double onset = riverOnset(surface);
  const double region = erosion.seamless ? 1 : surface.riverRegion;
  const double takenOver =
      onset == 0
          ? 0
          : onset * (1 - coarsenessOf(region, region / surface.riverGrid, cellsThatLoseHills));
  const double gullyScale =
      surface.gullyScale / (1 + takenOver * cellsAmongRivers * surface.gullyScale / hills);
  erosion.steering.shares = steeringShares(noise, gullyScale);

  erosion.gullyOctaves = std::clamp(surface.gullyDetail - (onset == 1 ? 1 : 0), 1, maxGullyOctaves);
  for (int o = 0; o < erosion.gullyOctaves; ++o) {
    GullyOctave& octave = erosion.gullies[o];
    const double wanted = std::ldexp(hills / gullyScale, o);
    const double cells =
        erosion.seamless ? std::clamp(wanted, 1.0, mostSeamlessCells) : std::min(wanted, mostCells);
    const double angle = turnPerOctave * (o + 1);
    octave.turn = cells * glm::dvec2(std::cos(angle), std::sin(angle));
    if (erosion.seamless) {
      octave.turn = glm::round(octave.turn); // A step of 1 is then a whole lattice vector.
    }
    const double steepness = surface.gullies * std::pow(steepnessPerOctave, o);
    octave.steepness = static_cast<float>(steepness);
    octave.depth = static_cast<float>(steepness * hills / (gullyWave * wanted));
    octave.seed =
        static_cast<std::uint32_t>(noise.settings().seed) + 1000U + static_cast<unsigned>(o);
  }
  erosion.gullyOrigin = groundShift(groundAxes(noise.plan()), noise.settings().offset);
  placeGullies(erosion);
  return erosion;
}

void shiftErosion(Erosion& erosion, const glm::dvec2& by) {
  const glm::dvec2 move = erosion.seamless ? by - glm::trunc(by) : by;
  erosion.shift += move;
  erosion.gullyOrigin += move;
  placeGullies(erosion);
}

void filterGullies(Erosion& erosion, double spacing) {
  for (GullyOctave& octave : erosion.gullies) {
    octave.depth *= static_cast<float>(shareKept(glm::length(octave.turn) * spacing));
  }
  while (erosion.gullyOctaves > 1 && erosion.gullies[erosion.gullyOctaves - 1].depth == 0) {
    --erosion.gullyOctaves;
  }
}

double deepestGully(const Erosion& erosion) {
  double total = 0;
  for (int o = 0; o < erosion.gullyOctaves; ++o) {
    total += erosion.gullies[o].depth;
  }
  return total;
}

} // namespace curlscape::detail
