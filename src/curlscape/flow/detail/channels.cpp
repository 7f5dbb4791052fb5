// Conjugate gradients, with the diagonal as the preconditioner.

#include "curlscape/flow/detail/channels.h"

#include <algorithm>
#include <functional>
#include <utility>

namespace curlscape::detail {
namespace {

using WindGrid = WindTerrain::Grid;
constexpr std::size_t gridSide = WindTerrain::side;
constexpr std::size_t firstFree = levelRings * gridSide;
constexpr std::size_t endFree = (gridSide - levelRings) * gridSide;

/// Sums in lanes, which the compiler can vectorise with the same bits on every machine.
double dotOfGrids(const WindGrid& a, const WindGrid& b) {
  std::array<float, 16> sums{};
  for (std::size_t node = firstFree; node < endFree; node += sums.size()) {
    for (std::size_t lane = 0; lane < sums.size(); ++lane) {
      sums[lane] += a[node + lane] * b[node + lane];
    }
  }
  double total = 0;
  for (const float sum : sums) {
    total += sum;
  }
  return total;
}

/// The weights of -∇·(∇S/d) between neighbours.
struct ChannelSystem {
  WindGrid east, north;
  WindGrid scale; ///< One over the diagonal, or 0 for a node that is held.

  explicit ChannelSystem(const WindGrid& depths)
      : east(depths.size()), north(depths.size()), scale(depths.size()) {
    for (std::size_t node = 0; node < endFree; ++node) {
      east[node] = 2 / (depths[node] + depths[node + 1]);
      north[node] = 2 / (depths[node] + depths[node + gridSide]);
    }
    for (std::size_t node = firstFree; node < endFree; ++node) {
      if (const std::size_t column = node % gridSide;
          column >= levelRings && column < gridSide - levelRings) {
        scale[node] = 1 / (east[node] + east[node - 1] + north[node] + north[node - gridSide]);
      }
    }
  }

  void apply(const WindGrid& s, WindGrid& out) const {
    for (std::size_t node = firstFree; node < endFree; ++node) {
      out[node] = east[node] * (s[node] - s[node + 1]) + east[node - 1] * (s[node] - s[node - 1]) +
                  north[node] * (s[node] - s[node + gridSide]) +
                  north[node - gridSide] * (s[node] - s[node - gridSide]);
    }
  }

  /// Any answer gives a wind with no divergence, so a rough one will do.
  [[nodiscard]] WindGrid solve(const WindGrid& plain) const {
    constexpr int mostSteps = 400;
    constexpr double enough = 1e-5; // Of the first residual's square.
    WindGrid detour(plain.size());
    WindGrid residual = detour, scaled = detour, direction = detour, applied = detour;
    apply(plain, residual);
    double first = 0;
    double last = 1;
    for (int step = 0; step < mostSteps; ++step) {
      std::ranges::transform(residual, scale, scaled.begin(), std::multiplies());
      const double size = dotOfGrids(residual, scaled);
      first = step == 0 ? size : first;
      if (size <= enough * first || size < 1e-12) {
        break;
      }
      const auto kept = static_cast<float>(size / std::exchange(last, size));
      for (std::size_t node = firstFree; node < endFree; ++node) {
        direction[node] = scaled[node] + kept * direction[node];
      }
      apply(direction, applied);
      const auto stride = static_cast<float>(size / dotOfGrids(direction, applied));
      for (std::size_t node = firstFree; node < endFree; ++node) {
        detour[node] -= stride * direction[node];
        residual[node] -= stride * applied[node];
      }
    }
    return detour;
  }
};

} // namespace

std::array<WindGrid, 2> solveDetours(const WindGrid& depths) {
  // A wind is (∂S/∂z, -∂S/∂x).
  std::array plain = {depths, depths};
  for (std::size_t row = 0, node = 0; row < gridSide; ++row) {
    for (std::size_t column = 0; column < gridSide; ++column, ++node) {
      plain[0][node] = static_cast<float>(static_cast<double>(row) * WindTerrain::spacing);
      plain[1][node] = static_cast<float>(static_cast<double>(column) * -WindTerrain::spacing);
    }
  }
  const ChannelSystem system(depths);
  return {system.solve(plain[0]), system.solve(plain[1])};
}

} // namespace curlscape::detail
