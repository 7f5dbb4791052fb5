// The cells of one octave of gullies around a block of points, and their hashes.

#if defined(CURLSCAPE_GULLY_CELLS_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef CURLSCAPE_GULLY_CELLS_INL_H
#undef CURLSCAPE_GULLY_CELLS_INL_H
#else
#define CURLSCAPE_GULLY_CELLS_INL_H
#endif

#include "curlscape/noise/detail/xxhash-inl.h"
#include "curlscape/terrain/detail/load_fours-inl.h"

HWY_BEFORE_NAMESPACE();
namespace curlscape::HWY_NAMESPACE {

/// The hashes of three cells, from west to east.
using CellRow = std::array<Words, 3>;

HWY_INLINE CellRow loadRow(const std::uint32_t* table, const std::uint32_t* starts) {
  const std::array<Words, 4> fours = loadFours(wordTag, table, starts);
  return {fours[0], fours[1], fours[2]};
}

/// Points that lie close together share cells, so each cell is hashed once, into a table. Scattered
/// points hash their own. A point gets the same hashes either way.
class GullyCells {
public:
  HWY_INLINE GullyCells(const detail::GullyOctave& octave, bool seamless,
                        const PerVector<FloatsN<2>>& ground, int vectors)
      : octave_(octave), seamless_(seamless), a_(splat(octave.turn.x)), b_(splat(octave.turn.y)) {
    FloatsN<2> low = {splat(farthestCell), splat(farthestCell)};
    FloatsN<2> high = {splat(-farthestCell), splat(-farthestCell)};
    for (int v = 0; v < vectors; ++v) {
      const auto& [x, z] = ground[v];
      position_[v] = {hn::MulAdd(a_, x, hn::NegMulAdd(b_, z, splat(octave.rest[0]))),
                      hn::MulAdd(b_, x, hn::MulAdd(a_, z, splat(octave.rest[1])))};
      for (int k = 0; k < 2; ++k) {
        low[k] = hn::Min(position_[v][k], low[k]);
        high[k] = hn::Max(position_[v][k], high[k]);
      }
    }
    tabulate(low, high, vectors);
  }

  [[nodiscard]] HWY_INLINE FloatsN<2> inCell(int v) const {
    return {fraction(position_[v][0]), fraction(position_[v][1])};
  }

  /// The nine cells round each point of vector `v`, from south to north.
  [[nodiscard]] HWY_INLINE std::array<CellRow, 3> around(int v) const {
    if (width_ == 0) {
      return hashAround(v);
    }
    const std::uint32_t* starts = starts_[v].data();
    return {loadRow(table_.data(), starts), loadRow(&table_[width_], starts),
            loadRow(&table_[2 * width_], starts)};
  }

private:
  static constexpr int cellsPerPoint = 4;
  static constexpr float farthestCell = 1 << 21; // Float arithmetic on cells is exact up to here.

  HWY_INLINE void tabulate(const FloatsN<2>& low, const FloatsN<2>& high, int vectors) {
    std::array<float, 2> first{};
    std::array<float, 2> size{};
    for (int k = 0; k < 2; ++k) {
      first[k] = hn::GetLane(hn::Floor(hn::MinOfLanes(floatTag, low[k]))) - 1;
      const float last = hn::GetLane(hn::Floor(hn::MaxOfLanes(floatTag, high[k]))) + 1;
      size[k] = last - first[k] + 1;
      if (!(size[k] >= 3 && first[k] > -farthestCell && last < farthestCell)) {
        return;
      }
    }
    if (size[0] * size[1] > static_cast<float>(cellsPerPoint * lanes * vectors)) {
      return;
    }
    width_ = static_cast<std::size_t>(size[0]);
    const int cells = static_cast<int>(size[0] * size[1]);
    const Floats width = splat(size[0]);
    Floats index = hn::Iota(floatTag, 0);
    // A row's load reads one word past its end.
    for (int cell = 0; cell <= cells; cell += lanes, index = index + splat(lanes)) {
      const Floats row = hn::Floor((index + splat(0.5)) / width);
      hn::StoreU(hash(hn::NegMulAdd(row, width, index) + splat(first[0]), row + splat(first[1])),
                 wordTag, &table_[cell]);
    }
    const Words lastStart = word(static_cast<std::uint32_t>(cells - 2 * width_ - 3));
    for (int v = 0; v < vectors; ++v) {
      const Floats start = hn::MulAdd(hn::Floor(position_[v][1]) - splat(first[1] + 1), width,
                                      hn::Floor(position_[v][0]) - splat(first[0] + 1));
      // A point that is not a number escapes the bounds, and must still read inside the table.
      hn::StoreU(hn::Min(toWords(start), lastStart), wordTag, starts_[v].data());
    }
  }

  [[nodiscard]] HWY_NOINLINE std::array<CellRow, 3> hashAround(int v) const {
    const FloatsN<2> corner = {hn::Floor(position_[v][0]), hn::Floor(position_[v][1])};
    std::array<CellRow, 3> rows;
    HWY_UNROLL(9)
    for (int cell = 0; cell < 9; ++cell) {
      const int column = cell / 3;
      const int row = cell % 3;
      rows[row][column] = hash(corner[0] + splat(column - 1), corner[1] + splat(row - 1));
    }
    return rows;
  }

  [[nodiscard]] HWY_INLINE Words hash(Floats u, Floats v) const {
    std::array<Words, 2> cell = {toWords(u, octave_.whole[0]), toWords(v, octave_.whole[1])};
    if (seamless_) { // Turned back, a cell's coordinates repeat with period |turn|².
      const Floats period = hn::MulAdd(a_, a_, b_ * b_);
      cell = {toWords(wrap(hn::MulAdd(a_, u, b_ * v), period)),
              toWords(wrap(hn::MulSub(a_, v, b_ * u), period))};
    }
    return hashFinish(
        hashEat(hashEat(hashStart(octave_.seed), hashTerm(cell[0])), hashTerm(cell[1])));
  }

  detail::GullyOctave octave_;
  bool seamless_;
  std::size_t width_ = 0; ///< Of the table, or 0 if there is none.
  Floats a_, b_;
  PerVector<FloatsN<2>> position_;
  PerVector<std::array<std::uint32_t, lanes>> starts_;
  std::array<std::uint32_t, cellsPerPoint * detail::blockSize + lanes> table_;
};

} // namespace curlscape::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
