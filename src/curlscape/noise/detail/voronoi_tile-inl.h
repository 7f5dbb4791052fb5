// Voronoi noise on a tile, whose points all choose among the same few feature points.

#if defined(CURLSCAPE_VORONOI_TILE_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef CURLSCAPE_VORONOI_TILE_INL_H
#undef CURLSCAPE_VORONOI_TILE_INL_H
#else
#define CURLSCAPE_VORONOI_TILE_INL_H
#endif

#include "curlscape/noise/detail/tile-inl.h"
#include "curlscape/noise/detail/voronoi_nearest-inl.h"
#include "curlscape/noise/detail/xxhash-inl.h"

HWY_BEFORE_NAMESPACE();
namespace curlscape::HWY_NAMESPACE {

/// The points that may be among the N nearest, somewhere in a tile.
template <int D, int N> class TilePoints {
public:
  /// False if they are so many that each sample had better find its own.
  HWY_INLINE bool find(const detail::Octave& octave, const detail::Bounds& points) {
    const glm::vec3 rest(octave.rest[0], octave.rest[1], octave.rest[2]);
    const auto cells = static_cast<float>(octave.cells);
    const detail::Bounds box{points.low * cells + rest, points.high * cells + rest};
    const auto window = CellWindow<D>::around(box, 1, 1, capacity);
    if (!window) {
      return false;
    }
    std::array<Column, 2> squares;
    std::array<Floats, 2> surest = {splat(1), splat(1)}; // Distances end at 1.
    for (int first = 0; first < window->count; first += lanes) {
      const FloatsN<D> cell = window->cellsFrom(first);
      const Words hash = hashCell<D>(octave.seed, cell, octave.whole);
      for (int point = 0; point < 2; ++point) {
        const FloatsN<D> steps = stepsOf<D>(hash, point);
        FloatsN<D> place;
        for (int i = 0; i < D; ++i) {
          place[i] = hn::MulAdd(steps[i], splat(stepLength<D>), cell[i]);
          store(cell[i], &cells_[i][first]);
          store(steps[i], &steps_[point][i][first]);
        }
        const auto [nearest, farthest] = squaredDistancesTo(box, place);
        store(nearest, &squares[point][first]);
        surest[point] = hn::Min(surest[point], farthest);
      }
    }
    // No sample is farther than this from its nearest first point, and from its nearest second.
    const float one = hn::GetLane(hn::MinOfLanes(floatTag, surest[0]));
    const float other = hn::GetLane(hn::MinOfLanes(floatTag, surest[1]));
    const float limit = N == 1 ? std::min(one, other) : std::max(one, other);
    count_ = 0;
    for (int index = 0; index < 2 * window->count; ++index) {
      near_[count_] = index;
      count_ += squares[index % 2][index / 2] <= limit ? 1 : 0;
    }
    return count_ <= mostWorthwhile;
  }

  [[nodiscard]] HWY_INLINE Nearest<D, N> nearestTo(const FloatsN<D>& position) const {
    Nearest<D, N> nearest;
    nearest.clear();
    for (int k = 0; k < count_; ++k) {
      const auto index = static_cast<unsigned>(near_[k]);
      FloatsN<D> r;
      FloatsN<D> steps;
      for (int i = 0; i < D; ++i) {
        r[i] = position[i] - splat(cells_[i][index / 2]);
        steps[i] = splat(steps_[index % 2][i][index / 2]);
      }
      nearest.consider(r, steps);
    }
    return nearest;
  }

private:
  static constexpr int capacity = D == 3 ? 128 : 48; // Cells.
  static constexpr int mostWorthwhile = D == 3 ? 90 : 36;
  using Column = std::array<float, capacity>;

  std::array<Column, D> cells_;
  std::array<std::array<Column, D>, 2> steps_;
  std::array<int, std::size_t{2} * capacity> near_;
  int count_;
};

} // namespace curlscape::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
