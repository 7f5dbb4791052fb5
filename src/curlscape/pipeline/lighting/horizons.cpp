#include "curlscape/pipeline/lighting/horizons.h"

#include <cmath>

#include <glm/geometric.hpp>
#include <glm/trigonometric.hpp>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "curlscape/pipeline/lighting/horizons.cpp"
#include <hwy/foreach_target.h>

#include "curlscape/terrain/detail/texels-inl.h"

HWY_BEFORE_NAMESPACE();
namespace curlscape::HWY_NAMESPACE {
namespace {

using Grid = HorizonTracer::Grid;

/// A run of texels along a row, whose slopes stay in registers.
constexpr int runVectors = 3;
constexpr int runTexels = runVectors * lanes;
static_assert(runTexels <= Grid::longestRun);

/// One step of a search. It lies on a line of the grid, between two occluders.
struct Tap {
  Tap(const Grid& grid, glm::vec2 direction, int step) {
    constexpr float snap = 1e-4F;
    const bool isAlongRows = std::abs(direction.x) >= std::abs(direction.y);
    const glm::vec2 exact =
        direction / std::abs(isAlongRows ? direction.x : direction.y) * static_cast<float>(step);
    texels = glm::floor(exact + snap);
    const glm::vec2 rest = exact - glm::vec2(texels);
    onward = std::max(rest.x, rest.y) > snap ? std::max(rest.x, rest.y) : 0;
    first = texels.y * grid.stride + texels.x;
    second = first + (isAlongRows ? grid.stride : 1);
    nearness = 1 / (glm::length(exact) * grid.spacing);
  }

  [[nodiscard]] HWY_INLINE Floats heightFrom(const float* own) const {
    return onward == 0 ? load(own + first)
                       : mix(load(own + first), load(own + second), splat(onward));
  }

  glm::ivec2 texels;
  std::ptrdiff_t first, second;
  float onward, nearness;
};

struct Search {
  const Grid& grid;
  std::vector<Tap> taps;
  bool continuesSlope;
  Tap behind;
};

template <bool KeepsNearness>
HWY_INLINE void raiseRun(const Search& search, int column, int row, std::span<float> slopes,
                         std::span<float> nearness) {
  const Grid& grid = search.grid;
  const float* own = &grid.occluders[grid.indexOf(column, row)];
  FloatsN<runVectors> heights;
  FloatsN<runVectors> best;
  FloatsN<runVectors> near;
  for (std::size_t v = 0; v < runVectors; ++v) {
    heights[v] =
        loadAt(grid.heights, static_cast<std::size_t>(row) * grid.side + column + v * lanes);
    best[v] = loadAt(slopes, column + v * lanes);
    near[v] = KeepsNearness ? loadAt(nearness, column + v * lanes) : zero();
  }
  for (const Tap& tap : search.taps) {
    const glm::ivec2 at = glm::ivec2(column, row) + tap.texels;
    if (at.x + runTexels < -grid.margin || at.y < -grid.margin ||
        std::max(at.x, at.y) >= grid.side + grid.margin) {
      break;
    }
    for (std::size_t v = 0; v < runVectors; ++v) {
      const Floats slope = (tap.heightFrom(own + v * lanes) - heights[v]) * splat(tap.nearness);
      if constexpr (KeepsNearness) {
        near[v] = hn::IfThenElse(slope > best[v], splat(tap.nearness), near[v]);
      }
      best[v] = hn::Max(best[v], slope);
    }
  }
  const Floats lowest = splat(HorizonTracer::nothing * 1e-12F); // Of a blend with `nothing`.
  for (std::size_t v = 0; v < runVectors; ++v) {
    if (search.continuesSlope) { // At the land's edge, take the ground to go on as it slopes.
      const Floats behind = search.behind.heightFrom(own + v * lanes);
      const Floats onward = hn::IfThenElseZero(behind > lowest, (heights[v] - behind) *
                                                                    splat(search.behind.nearness));
      best[v] = hn::IfThenElse(search.taps[0].heightFrom(own + v * lanes) > lowest, best[v],
                               hn::Max(best[v], onward));
    }
    storeAt(best[v], slopes, column + v * lanes);
    if constexpr (KeepsNearness) {
      storeAt(near[v], nearness, column + v * lanes);
    }
  }
}

void raiseRows(const Grid& grid, glm::vec2 direction, std::span<const int> steps, int firstRow,
               std::span<float> slopes, std::span<float> nearness) {
  Search search{
      grid, {}, steps.front() == 1 || steps.size() == 1, Tap(grid, direction, -steps.front())};
  for (const int step : steps) {
    search.taps.emplace_back(grid, direction, step);
  }
  const std::size_t side = grid.side;
  for (std::size_t start = 0; start < slopes.size(); start += side) {
    const int row = firstRow + static_cast<int>(start / side);
    for (int column = 0; column < grid.side; column += runTexels) {
      if (nearness.empty()) {
        raiseRun<false>(search, column, row, slopes.subspan(start, side), {});
      } else {
        raiseRun<true>(search, column, row, slopes.subspan(start, side),
                       nearness.subspan(start, side));
      }
    }
  }
}

void addSinesLanes(std::span<const float> slopes, float weight, std::span<float> sums) {
  for (std::size_t i = 0; i < sums.size(); i += lanes) {
    const Floats slope = loadAt(slopes, i);
    storeAt(hn::MulAdd(slope / lengthOf(slope, splat(1)), splat(weight), loadAt(sums, i)), sums, i);
  }
}

} // namespace
} // namespace curlscape::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace curlscape {

HWY_EXPORT(raiseRows);
HWY_EXPORT(addSinesLanes);

glm::vec2 directionOf(double azimuthDegrees) {
  return {std::sin(glm::radians(azimuthDegrees)), std::cos(glm::radians(azimuthDegrees))};
}

HorizonTracer::HorizonTracer(std::span<const float> heights, int side, float spacing, int margin)
    : grid_{heights, side, margin, spacing} {
  grid_.occluders.assign(grid_.indexOf(0, side + margin + 3), nothing);
  for (int row = 0; row < side; ++row) {
    std::copy_n(&heights[static_cast<std::size_t>(row) * side], side,
                &grid_.occluders[grid_.indexOf(0, row)]);
  }
}

std::span<float> HorizonTracer::occluders(int row) {
  return std::span(grid_.occluders)
      .subspan(grid_.indexOf(-grid_.margin, row), grid_.side + 2 * grid_.margin);
}

void HorizonTracer::raise(glm::vec2 direction, std::span<const int> steps, int firstRow,
                          std::span<float> slopes, std::span<float> nearness) const {
  HWY_DYNAMIC_DISPATCH(raiseRows)(grid_, direction, steps, firstRow, slopes, nearness);
}

void HorizonTracer::addMeanSines(std::span<const glm::vec2> directions, std::span<const int> steps,
                                 int firstRow, float weight, std::span<float> sums) const {
  constexpr float lowestSlope = -1e6F;
  std::vector<float> slopes(sums.size());
  for (const glm::vec2 direction : directions) {
    std::ranges::fill(slopes, lowestSlope);
    raise(direction, steps, firstRow, slopes);
    HWY_DYNAMIC_DISPATCH(addSinesLanes)
    (slopes, weight / static_cast<float>(directions.size()), sums);
  }
}

} // namespace curlscape
#endif
