// The horizon in eight directions, sought at distances that grow by a sixth each time. Unlike
// the sun's, it only dims the light, so it may miss a thin crest. That lets whole rows go through
// vectors.

#include <cmath>

#include "curlscape/noise/parallel.h"
#include "curlscape/pipeline/lighting/light_map.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "curlscape/pipeline/lighting/mean_horizons.cpp"
#include <hwy/foreach_target.h>

#include "curlscape/noise/detail/simd-inl.h"

HWY_BEFORE_NAMESPACE();
namespace curlscape::HWY_NAMESPACE {
namespace {

constexpr std::array<glm::ivec2, 8> compass = {
    {{1, 0}, {1, 1}, {0, 1}, {-1, 1}, {-1, 0}, {-1, -1}, {0, -1}, {1, -1}}};

/// A run of texels along a row, whose steepest rises stay in registers.
constexpr int runVectors = 8;
constexpr int runTexels = runVectors * lanes;
using Run = FloatsN<runVectors>;

/// The heights, in a bottomless pit that is wide enough for a run to look over their edge.
class Plateau {
public:
  explicit Plateau(const LightMap& map)
      : last_(map.size - 1), stride_(map.size + runTexels),
        heights_(static_cast<std::size_t>(map.size + 4) * stride_, pit) {
    for (int row = 0; row <= last_; ++row) {
      std::copy_n(&map.heights[static_cast<std::size_t>(row) * map.size], map.size,
                  &heights_[indexOf({0, row})]);
    }
    for (int steps = 1; steps <= last_; steps += (steps + 5) / 6) {
      looks_.push_back({steps, 1.0F / static_cast<float>(steps)});
    }
  }

  /// Adds the sine of each horizon, for the run that starts at `first`.
  HWY_INLINE void addSines(glm::ivec2 first, glm::ivec2 way, float* sums) const {
    const float* own = &heights_[indexOf(first)];
    const std::ptrdiff_t step = way.y * stride_ + way.x;
    const int reach =
        std::min(stepsToEdge(first.x, runTexels, way.x), stepsToEdge(first.y, 1, way.y));
    Run heights;
    Run rises;
    for (std::ptrdiff_t v = 0; v < runVectors; ++v) {
      heights[v] = load(own + v * lanes);
      rises[v] = splat(pit);
    }
    for (const auto [steps, perStep] : looks_) {
      if (steps > reach) {
        break;
      }
      for (std::ptrdiff_t v = 0; v < runVectors; ++v) {
        rises[v] =
            hn::Max((load(own + steps * step + v * lanes) - heights[v]) * splat(perStep), rises[v]);
      }
    }
    const Floats runSquared = splat((way.x * way.x + way.y * way.y) / std::pow(last_, 2));
    for (std::ptrdiff_t v = 0; v < runVectors; ++v) {
      // At the map's edge, take the ground to go on as it slopes.
      const Floats behind = load(own - step + v * lanes);
      const Floats onward = hn::IfThenElseZero(behind > splat(pit), heights[v] - behind);
      const Floats rise =
          hn::IfThenElse(load(own + step + v * lanes) > splat(pit), rises[v], onward);
      store(load(sums + v * lanes) + rise / hn::Sqrt(hn::MulAdd(rise, rise, runSquared)),
            sums + v * lanes);
    }
  }

private:
  static constexpr float pit = -1e30F;

  struct Look {
    int steps;
    float perStep;
  };

  [[nodiscard]] std::ptrdiff_t indexOf(glm::ivec2 texel) const {
    return (texel.y + 2) * stride_ + texel.x;
  }

  /// How far the last of `count` texels can go along one axis, and stay on the map.
  [[nodiscard]] int stepsToEdge(int first, int count, int way) const {
    if (way == 0) {
      return last_;
    }
    return way > 0 ? last_ - first : first + count - 1;
  }

  int last_;
  std::ptrdiff_t stride_;
  std::vector<float> heights_;
  std::vector<Look> looks_;
};

void traceRows(const Plateau& plateau, LightMap& map, int firstRow, int rows) {
  for (int row = firstRow; row < firstRow + rows; ++row) {
    for (int column = 0; column < map.size; column += runTexels) {
      std::array<float, runTexels> sums{};
      for (const glm::ivec2 way : compass) {
        plateau.addSines({column, row}, way, sums.data());
      }
      for (int i = 0; i < std::min(runTexels, map.size - column); ++i) {
        map.horizons[row * map.size + column + i].y = sums[i] / compass.size();
      }
    }
  }
}

void traceAllRows(LightMap& map, const Progress& progress) {
  const Plateau plateau(map);
  parallelFor(map.size, 16, [&](std::size_t first, std::size_t rows) {
    progress.check();
    traceRows(plateau, map, static_cast<int>(first), static_cast<int>(rows));
  });
}

} // namespace
} // namespace curlscape::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace curlscape {

HWY_EXPORT(traceAllRows);

void traceMeanHorizons(LightMap& map, const Progress& progress) {
  HWY_DYNAMIC_DISPATCH(traceAllRows)(map, progress);
}

} // namespace curlscape
#endif
