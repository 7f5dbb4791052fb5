#include "curlscape/export/maps/ground_measures.h"

#include <algorithm>
#include <cmath>
#include <numbers>

#include "curlscape/noise/parallel.h"

namespace curlscape {

namespace {

/// Heights on a lattice that is fixed in the world, round a grid.
class SurroundingLattice {
public:
  static constexpr int reach = 3; ///< In its own cells.

  SurroundingLattice(const HeightField& field, const GroundGrid& grid, double spacing)
      : spacing_(spacing), x_(linesAround(grid.x)), z_(linesAround(grid.z)),
        heights_(x_.size() * z_.size()) {
    constexpr double cellsPerAnchor = 4096;
    sampleRegion(field, cellsPerAnchor * spacing, x_, z_, {heights_});
  }

  /// Raises each of the grid's slopes to that of the ground `cells` away along `way`.
  void lookAlong(const glm::dvec2& way, int cells, const GroundGrid& grid,
                 std::span<const float> own, std::span<float> slopes) const {
    const glm::dvec2 offset = way * (cells * spacing_);
    const auto perLength = static_cast<float>(1 / (cells * spacing_));
    std::vector<Tap> columns(grid.x.size());
    std::ranges::transform(grid.x, columns.begin(),
                           [&](double x) { return tapAt(x + offset.x, x_); });
    std::vector<float> line(x_.size());
    for (std::size_t row = 0, i = 0; row < grid.z.size(); ++row) {
      const auto [south, northward] = tapAt(grid.z[row] + offset.y, z_);
      const float* heights = &heights_[south * line.size()];
      for (std::size_t at = 0; at < line.size(); ++at) {
        line[at] = heights[at] + (heights[at + line.size()] - heights[at]) * northward;
      }
      for (const auto [west, eastward] : columns) {
        const float there = line[west] + (line[west + 1] - line[west]) * eastward;
        slopes[i] = std::max(slopes[i], (there - own[i]) * perLength);
        ++i;
      }
    }
  }

private:
  struct Tap {
    std::size_t line;
    float onward;
  };

  [[nodiscard]] Tap tapAt(double at, const std::vector<double>& lines) const {
    const double cell = std::floor(at / spacing_);
    return {static_cast<std::size_t>(cell - lines.front() / spacing_),
            static_cast<float>(at / spacing_ - cell)};
  }

  [[nodiscard]] std::vector<double> linesAround(std::span<const double> coordinates) const {
    const auto [low, high] = std::ranges::minmax(coordinates);
    const double first = std::floor(low / spacing_) - reach - 1;
    std::vector<double> lines(static_cast<std::size_t>(std::floor(high / spacing_) - first) +
                              reach + 3);
    for (std::size_t i = 0; i < lines.size(); ++i) {
      lines[i] = (first + static_cast<double>(i)) * spacing_;
    }
    return lines;
  }

  double spacing_;
  std::vector<double> x_, z_;
  std::vector<float> heights_;
};

float sineOfSlope(float slope) { return slope / std::sqrt(1 + slope * slope); }

} // namespace

// Half the divergence of the normal, by differences across each sample.
void measureCurvature(const HeightField& field, const GroundGrid& grid, std::span<float> out) {
  const HeightField smoothed = field.filtered(grid.spacing);
  std::vector<float> heights(grid.size());
  std::array slopes = {heights, heights};
  std::ranges::fill(out, 0.0F);
  for (int side = 0; side < 4; ++side) {
    const int axis = side / 2;
    const double step = (side % 2 - 0.5) * grid.spacing;
    std::array lines = {std::vector(grid.x.begin(), grid.x.end()),
                        std::vector(grid.z.begin(), grid.z.end())};
    std::ranges::transform(lines[axis], lines[axis].begin(), [&](double at) { return at + step; });
    sampleRegion(smoothed, grid.extent, lines[0], lines[1], {heights, slopes[0], slopes[1]});
    const auto weight = static_cast<float>(-0.25 / step);
    for (std::size_t i = 0; i < out.size(); ++i) {
      out[i] += weight * slopes[axis][i] /
                std::sqrt(1 + slopes[0][i] * slopes[0][i] + slopes[1][i] * slopes[1][i]);
    }
  }
}

double boldCurvature(const HeightField& field, double spacing) {
  constexpr std::size_t side = 128;
  std::vector<double> lines(side);
  for (std::size_t line = 0; line < side; ++line) {
    lines[line] = (static_cast<double>(line) + 0.5) / side - 0.5;
  }
  std::vector<float> found(side * side);
  measureCurvature(field, {lines, lines, spacing}, found);
  std::ranges::sort(found, {}, [](float curvature) { return std::abs(curvature); });
  return std::max<double>(
      {std::abs(found[found.size() * 99 / 100]), std::abs(found.back()) / 10, 1e-3});
}

void measureOpenness(const HeightField& field, const GroundGrid& grid, const Heights& ground,
                     std::span<float> out) {
  constexpr int directions = 12;
  constexpr double coarsest = 0.125; // So the horizon is sought over about a third of the square.
  constexpr std::size_t bandRows = 16;
  std::vector<SurroundingLattice> lattices;
  for (int level = static_cast<int>(std::ceil(std::log2(grid.spacing) - 0.1));
       lattices.empty() || std::ldexp(1, level) <= coarsest; ++level) {
    lattices.emplace_back(field, grid, std::ldexp(1, level));
  }
  const std::size_t width = grid.x.size();
  parallelFor(grid.z.size(), bandRows, [&](std::size_t row, std::size_t rows) {
    const GroundGrid band{grid.x, grid.z.subspan(row, rows), grid.spacing};
    const Heights own = ground.slice(row * width, band.size());
    const std::span<float> open = out.subspan(row * width, band.size());
    std::ranges::fill(open, 1.0F);
    std::vector<float> tilts(band.size());
    for (int direction = 0; direction < directions; ++direction) {
      const double angle = 2 * std::numbers::pi * (direction + 0.5) / directions;
      const glm::dvec2 way(std::cos(angle), std::sin(angle));
      for (std::size_t i = 0; i < tilts.size(); ++i) {
        tilts[i] = static_cast<float>(own.dx[i] * way.x + own.dz[i] * way.y);
      }
      std::vector<float> horizons = tilts;
      for (const SurroundingLattice& lattice : lattices) {
        for (int cells = 2; cells <= SurroundingLattice::reach; ++cells) {
          lattice.lookAlong(way, cells, band, own.value, horizons);
        }
      }
      for (std::size_t i = 0; i < tilts.size(); ++i) {
        open[i] = std::max(
            open[i] - (sineOfSlope(horizons[i]) - sineOfSlope(tilts[i])) / directions, 0.0F);
      }
    }
  });
}

} // namespace curlscape
