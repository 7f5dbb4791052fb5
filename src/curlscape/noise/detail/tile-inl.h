// A block of points that lie close together, as a tile of a grid does, meets only a few cells.
// Those are hashed once for the block. The arithmetic is that of scattered points, so the bits are
// too.
#if defined(CURLSCAPE_TILE_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef CURLSCAPE_TILE_INL_H
#undef CURLSCAPE_TILE_INL_H
#else
#define CURLSCAPE_TILE_INL_H
#endif

#include "curlscape/noise/detail/kernels.h"
#include "curlscape/noise/detail/simd-inl.h"
#include <cmath>
#include <optional>

HWY_BEFORE_NAMESPACE();
namespace curlscape::HWY_NAMESPACE {

/// Points that are not numbers are left out.
HWY_INLINE detail::Bounds boundsOf(const detail::PointBlock& points, int count, int dimensions) {
  detail::Bounds bounds;
  for (int i = 0; i < dimensions; ++i) {
    Floats low = splat(HUGE_VAL);
    Floats high = splat(-HUGE_VAL);
    for (int first = 0; first < count; first += lanes) {
      low = hn::Min(load(&points[i][first]), low);
      high = hn::Max(load(&points[i][first]), high);
    }
    bounds.low[i] = hn::GetLane(hn::MinOfLanes(floatTag, low));
    bounds.high[i] = hn::GetLane(hn::MaxOfLanes(floatTag, high));
  }
  return bounds;
}

/// A tile lies within this many cells of the origin, where floats are still fine.
constexpr float tileReach = 2048;
/// More than a position there is rounded by.
constexpr float tileSlack = 2e-3F;

/// The whole cells in a box, counted with the last axis fastest.
template <int D> struct CellWindow {
  std::array<float, D> first, sides;
  int count;

  /// Those that hold the positions, with `before` and `after` more along each axis. Nothing if
  /// there are more than `most`.
  static HWY_INLINE std::optional<CellWindow> around(const detail::Bounds& positions, float before,
                                                     float after, int most) {
    CellWindow window{};
    float cells = 1;
    for (int i = 0; i < D; ++i) {
      if (!(-tileReach < positions.low[i] && positions.low[i] <= positions.high[i] &&
            positions.high[i] < tileReach)) {
        return std::nullopt;
      }
      window.first[i] = std::floor(positions.low[i] - tileSlack) - before;
      window.sides[i] = std::floor(positions.high[i] + tileSlack) + after + 1 - window.first[i];
      cells *= window.sides[i];
    }
    if (cells > static_cast<float>(most)) {
      return std::nullopt;
    }
    window.count = static_cast<int>(cells);
    return window;
  }

  /// One vector of them. Past the last, they run on along the first axis.
  [[nodiscard]] HWY_INLINE FloatsN<D> cellsFrom(int index) const {
    FloatsN<D> cells;
    Floats rest = hn::Iota(floatTag, static_cast<float>(index));
    for (int i = D - 1; i > 0; --i) {
      const Floats quotient = hn::Floor((rest + splat(0.5)) * splat(1 / sides[i]));
      cells[i] = hn::NegMulAdd(quotient, splat(sides[i]), rest) + splat(first[i]);
      rest = quotient;
    }
    cells[0] = rest + splat(first[0]);
    return cells;
  }
};

/// The squares of the distances from points to the nearest and the farthest place in a box.
template <std::size_t D>
HWY_INLINE FloatsN<2> squaredDistancesTo(const detail::Bounds& box,
                                         const std::array<Floats, D>& points) {
  FloatsN<2> squares = {zero(), zero()};
  for (int i = 0; i < static_cast<int>(D); ++i) {
    const Floats half = splat((box.high[i] - box.low[i]) / 2 + tileSlack);
    const Floats fromMiddle = hn::Abs(points[i] - splat((box.high[i] + box.low[i]) / 2));
    const Floats nearest = hn::Max(fromMiddle - half, zero());
    squares = {hn::MulAdd(nearest, nearest, squares[0]),
               hn::MulAdd(fromMiddle + half, fromMiddle + half, squares[1])};
  }
  return squares;
}

} // namespace curlscape::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
