#include "curlscape/noise/noise.h"

#include <algorithm>
#include <cmath>

#include "curlscape/noise/detail/kernels.h"
#include "curlscape/noise/detail/require.h"
#include "curlscape/noise/parallel.h"

namespace curlscape {
namespace {

constexpr std::size_t pointsPerTask = 16384;
// The grid kernel's set-up is shared by the rows of one task.
constexpr std::size_t rowsPerTask = 128;

template <typename T> std::span<T> part(std::span<T> all, std::size_t first, std::size_t count) {
  detail::require(all.empty() || (first <= all.size() && count <= all.size() - first),
                  "curlscape: a slice reaches past the end of its arrays");
  return all.empty() ? all : all.subspan(first, count);
}

void requireLength(std::size_t found, std::size_t count) {
  detail::require(found == 0 || found == count, "curlscape::Noise: the arrays differ in length");
}

void requireLength(const Samples& out, std::size_t count) {
  for (const auto& array : {out.value, out.dx, out.dy, out.dz}) {
    requireLength(array.size(), count);
  }
}

} // namespace

Points Points::slice(std::size_t first, std::size_t count) const {
  return {part(x, first, count), part(y, first, count), part(z, first, count)};
}

Samples Samples::slice(std::size_t first, std::size_t count) const {
  return {part(value, first, count), part(dx, first, count), part(dy, first, count),
          part(dz, first, count)};
}

Noise::Noise(const NoiseSettings& settings)
    : settings_(settings), plan_(detail::makePlan(settings)) {}

NoiseSample Noise::sample(const glm::dvec3& point) const {
  constexpr double farthest = 0x1p25; // No octave has more than 2²⁴ cells in a unit.
  if (!plan_.basis.seamless && !plan_.warped) {
    const glm::dvec3 at = settings_.offset + plan_.noiseFromWorld * point;
    if (std::abs(at.x) + std::abs(at.y) + std::abs(at.z) < farthest) {
      return detail::sampleOnePoint(plan_, at);
    }
  }
  const float origin = 0;
  NoiseSample result;
  glm::vec3& gradient = result.gradient;
  detail::samplePoints(shifted(point).plan_, {.x = {&origin, 1}},
                       {{&result.value, 1}, {&gradient.x, 1}, {&gradient.y, 1}, {&gradient.z, 1}});
  return result;
}

void Noise::sample(const Points& points, const Samples& out) const {
  requireLength(points.y.size(), points.x.size());
  requireLength(points.z.size(), points.x.size());
  requireLength(out, points.x.size());
  parallelFor(points.x.size(), pointsPerTask, [&](std::size_t first, std::size_t count) {
    detail::samplePoints(plan_, points.slice(first, count), out.slice(first, count));
  });
}

void Noise::sampleGrid(const Grid& grid, const Samples& out) const {
  const std::size_t width = grid.x.size();
  requireLength(out, width * grid.y.size());
  if (width == 0) {
    return;
  }
  const auto kernel = plan_.separable ? detail::sampleSeparableGrid : detail::sampleTiledGrid;
  const std::size_t grain = plan_.separable
                                ? rowsPerTask
                                : (pointsPerTask / width / detail::tileSide + 1) * detail::tileSide;
  parallelFor(grid.y.size(), grain, [&](std::size_t first, std::size_t rows) {
    kernel(plan_, {grid.x, grid.y.subspan(first, rows), grid.z},
           out.slice(first * width, rows * width));
  });
}

Noise Noise::shifted(const glm::dvec3& by) const {
  Noise result = *this;
  result.settings_.offset += plan_.noiseFromWorld * by;
  detail::placeOctaves(result.plan_, result.settings_.offset);
  return result;
}

Noise Noise::filtered(double spacing) const {
  detail::require(spacing >= 0, "curlscape::Noise::filtered: the spacing must not be negative");
  Noise result = *this;
  for (int o = 0; o < plan_.octaveCount; ++o) {
    result.plan_.octaves[o].weight *= static_cast<float>(detail::shareKept(frequency(o) * spacing));
  }
  int& count = result.plan_.octaveCount;
  while (count > 1 && result.plan_.octaves[count - 1].weight == 0) {
    --count;
  }
  detail::fillColumns(result.plan_);
  return result;
}

double Noise::finestFrequency() const {
  constexpr double negligible = 1e-3;
  double strongest = 0;
  double finest = frequency(0);
  for (int o = 0; o < plan_.octaveCount; ++o) {
    const double bend = std::abs(plan_.octaves[o].weight) * frequency(o) * frequency(o);
    strongest = std::max(strongest, bend);
    finest = bend > negligible * strongest ? std::max(finest, frequency(o)) : finest;
  }
  return finest;
}

Interval Noise::range() const {
  // 3D Perlin noise peaks at 1.0363, and the second-nearest point on a line can be 1.5 away.
  double peak = 1;
  if (settings_.type == NoiseType::Perlin && settings_.dimensions == 3) {
    peak = 1.04;
  }
  if (usesFade(settings_.type) && isSigned(settings_.type) && settings_.fade == Fade::None) {
    peak = 2; // One corner's ramp across the whole cell.
  }
  if (plan_.basis.kind >= detail::BasisKind::VoronoiF2 && settings_.dimensions == 1) {
    peak = 1.5;
  }
  const double low = isSigned(settings_.type) ? -1 : 0;
  const double excess = peak - 1;
  switch (settings_.fractal) {
  case Fractal::Ridged:
    return {low - 2 * excess, 1};
  case Fractal::Billow:
    return {low, 1 + 2 * excess};
  case Fractal::Sum:
    break;
  }
  return {low * peak, peak};
}

double Noise::frequency(int octave) const {
  return plan_.octaves.at(octave).cells / detail::cellsPerUnit(plan_.basis);
}

} // namespace curlscape
