#include "curlscape/terrain/hollows.h"

#include <algorithm>
#include <array>
#include <cmath>

namespace curlscape {

namespace {

constexpr int mostScales = 11;

/// The lattice lines that a cubic B-spline reads for some coordinates, and one more on each side.
std::vector<double> latticeAround(std::span<const double> coordinates, double spacing) {
  const auto [low, high] = std::ranges::minmax(coordinates);
  const double first = std::floor(low / spacing) - 2;
  std::vector<double> lines(static_cast<std::size_t>(std::floor(high / spacing) - first) + 4);
  for (std::size_t i = 0; i < lines.size(); ++i) {
    lines[i] = (first + static_cast<double>(i)) * spacing;
  }
  return lines;
}

struct SplineTap {
  std::size_t first;
  std::array<float, 4> weights;

  SplineTap(double coordinate, double firstLine, double spacing) {
    const double cell = std::floor(coordinate / spacing);
    const auto t = static_cast<float>(coordinate / spacing - cell);
    const float s = 1 - t;
    first = static_cast<std::size_t>(cell - firstLine / spacing) - 1;
    weights = {s * s * s / 6, 2.0F / 3 - t * t * (1 - t / 2), 2.0F / 3 - s * s * (1 - s / 2),
               t * t * t / 6};
  }

  [[nodiscard]] float read(const float* values, std::size_t stride) const {
    return weights[0] * values[0] + weights[1] * values[stride] + weights[2] * values[2 * stride] +
           weights[3] * values[3 * stride];
  }
};

/// The cubic B-spline of a lattice's sums, at every pairing of an x with a z.
std::vector<float> splineOnGrid(const Hollows::Lattice& lattice, std::span<const double> x,
                                std::span<const double> z) {
  const double spacing = std::ldexp(1, -lattice.level);
  const std::vector<float>& values = lattice.sums;
  std::vector<float> rows(lattice.z.size() * x.size());
  for (std::size_t column = 0; column < x.size(); ++column) {
    const SplineTap tap(x[column], lattice.x.front(), spacing);
    for (std::size_t row = 0; row < lattice.z.size(); ++row) {
      rows[row * x.size() + column] = tap.read(&values[row * lattice.x.size() + tap.first], 1);
    }
  }
  std::vector<float> result(x.size() * z.size());
  for (std::size_t row = 0; row < z.size(); ++row) {
    const SplineTap tap(z[row], lattice.z.front(), spacing);
    for (std::size_t column = 0; column < x.size(); ++column) {
      result[row * x.size() + column] = tap.read(&rows[tap.first * x.size() + column], x.size());
    }
  }
  return result;
}

/// `outer` is from latticeAround(), whose ends the spline does not read.
bool covers(const std::vector<double>& lines, const std::vector<double>& outer) {
  return !lines.empty() && lines.front() <= outer[1] && lines.back() >= outer[outer.size() - 2];
}

int levelOfFrequency(double cells) {
  return static_cast<int>(std::lround(std::log2(std::clamp(cells, 1e-3, 1e5))));
}

} // namespace

Hollows::Hollows(const HeightField& field)
    : coarsest_(levelOfFrequency(12 * std::max(field.frequencies().min, 1.0))) {
  // Rivers and layers have detail of their own, which frequencies() does not tell.
  constexpr double leastFinest = 512;
  const int finest = levelOfFrequency(std::max(6 * field.frequencies().max, leastFinest));
  for (int level = coarsest_; level <= finest && level < coarsest_ + mostScales; ++level) {
    smoothed_.push_back(field.filtered(std::ldexp(1, -level)));
  }
}

std::vector<float> Hollows::sample(const GroundGrid& grid) const {
  Lattice none;
  return sample(grid, none);
}

std::vector<float> Hollows::sample(const GroundGrid& grid, Lattice& known) const {
  const int shown = static_cast<int>(std::floor(-std::log2(1.5 * grid.spacing)));
  const int level = std::min(shown, coarsest_ + static_cast<int>(smoothed_.size()) - 1);
  if (level < coarsest_ || grid.size() == 0) {
    return std::vector<float>(grid.size());
  }
  sumDownTo(level, grid.x, grid.z, known);
  return splineOnGrid(known, grid.x, grid.z);
}

void Hollows::sumDownTo(int level, std::span<const double> x, std::span<const double> z,
                        Lattice& known) const {
  constexpr double cellsPerAnchor = 4096;
  const double spacing = std::ldexp(1, -level);
  const std::vector<double> outerX = latticeAround(x, spacing);
  const std::vector<double> outerZ = latticeAround(z, spacing);
  if (known.level == level && covers(known.x, outerX) && covers(known.z, outerZ)) {
    return;
  }
  const std::size_t width = outerX.size();
  std::vector<float> heights(width * outerZ.size());
  sampleRegion(smoothed_[level - coarsest_], cellsPerAnchor * spacing, outerX, outerZ, {heights});

  Lattice lattice{
      level, {outerX.begin() + 1, outerX.end() - 1}, {outerZ.begin() + 1, outerZ.end() - 1}};
  std::vector<float>& sums = lattice.sums;
  if (level > coarsest_) {
    sumDownTo(level - 1, lattice.x, lattice.z, known);
    sums = splineOnGrid(known, lattice.x, lattice.z);
  } else {
    sums.resize(lattice.x.size() * lattice.z.size());
  }
  const auto perLength = static_cast<float>(0.25 / spacing);
  for (std::size_t row = 0; row < lattice.z.size(); ++row) {
    for (std::size_t column = 0; column < lattice.x.size(); ++column) {
      const std::size_t at = (row + 1) * width + column + 1;
      const float own = heights[at];
      sums[row * lattice.x.size() + column] +=
          perLength * ((heights[at - 1] - own) + (heights[at + 1] - own) +
                       (heights[at - width] - own) + (heights[at + width] - own));
    }
  }
  known = std::move(lattice);
}

} // namespace curlscape
