// Simplex noise on a tile, whose points all sum the same few corners.

#if defined(CURLSCAPE_SIMPLEX_TILE_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef CURLSCAPE_SIMPLEX_TILE_INL_H
#undef CURLSCAPE_SIMPLEX_TILE_INL_H
#else
#define CURLSCAPE_SIMPLEX_TILE_INL_H
#endif

#include "curlscape/noise/detail/simplex_cell-inl.h"
#include "curlscape/noise/detail/simplex_corner-inl.h"
#include "curlscape/noise/detail/tile-inl.h"

HWY_BEFORE_NAMESPACE();
namespace curlscape::HWY_NAMESPACE {

/// The corners of the lattice that reach into a tile.
template <bool Gradient, int D> class TileCorners {
public:
  /// False if they are so many that each point had better find its own.
  HWY_INLINE bool find(const detail::Octave& octave, const detail::Bounds& points,
                       const glm::vec3& unskewedRest) {
    const auto cells = static_cast<float>(octave.cells);
    const auto skewed = [&](const glm::vec3& point) {
      return point * cells + (point.x + point.y + point.z) * static_cast<float>(octave.skew) +
             glm::vec3(octave.rest[0], octave.rest[1], octave.rest[2]);
    };
    const auto window =
        CellWindow<D>::around({skewed(points.low), skewed(points.high)}, 0, 1, capacity);
    if (!window) {
      return false;
    }

    const detail::Bounds box{points.low * cells + unskewedRest, points.high * cells + unskewedRest};
    std::array<float, capacity> squares;
    for (int first = 0; first < window->count; first += lanes) {
      const FloatsN<D> cell = window->cellsFrom(first);
      const FloatsN<D> place = unskewed<D>(cell, sum(cell));
      store(squaredDistancesTo(box, place)[0], &squares[first]);

      const FloatsN<D> direction =
          normalised<Gradient>(shapeOf<Gradient, D>(hashCell<D>(octave.seed, cell, octave.whole)));
      for (int i = 0; i < D; ++i) {
        store(place[i], &places_[i][first]);
        store(direction[i], &directions_[i][first]);
      }
    }
    int count = 0;
    for (int index = 0; index < window->count; ++index) {
      near_[count] = index;
      count += squares[index] < reachSquared<D> ? 1 : 0;
    }
    count_ = count;
    return count <= mostWorthwhile;
  }

  /// Those that are out of reach add exactly nothing.
  [[nodiscard]] HWY_INLINE Jet sumAt(const FloatsN<D>& point) const {
    CornerSum<Gradient, D> corners;
    for (int k = 0; k < count_; ++k) {
      const int index = near_[k];
      FloatsN<D> direction;
      FloatsN<D> r;
      for (int i = 0; i < D; ++i) {
        r[i] = point[i] - splat(places_[i][index]);
        direction[i] = splat(directions_[i][index]);
      }
      corners.add(direction, r);
    }
    return corners.total();
  }

private:
  static constexpr int capacity = 80;
  static constexpr int mostWorthwhile = D == 3 ? 14 : 9;

  std::array<std::array<float, capacity>, D> places_, directions_;

  std::array<int, capacity> near_;
  int count_;
};

} // namespace curlscape::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
