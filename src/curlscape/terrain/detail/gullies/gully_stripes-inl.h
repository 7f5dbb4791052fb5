// Stripes that follow a direction: each cell sends out a wave, and the nearest are blended.

#if defined(CURLSCAPE_GULLY_STRIPES_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef CURLSCAPE_GULLY_STRIPES_INL_H
#undef CURLSCAPE_GULLY_STRIPES_INL_H
#else
#define CURLSCAPE_GULLY_STRIPES_INL_H
#endif

#include <complex>

#include "curlscape/terrain/detail/gullies/gully_cells-inl.h"

HWY_BEFORE_NAMESPACE();
namespace curlscape::HWY_NAMESPACE {

/// The offset from a cell's point. Its weight is room³, where room = reach² - u² - v².
struct Neighbour {
  Floats u, v, room;
};

/// The nine cells round each lane. Index 0 on an axis is the lane's own cell, 1 is the nearer of
/// the two beside it, and 2 the farther, so that all lanes agree on which are likely out of reach.
class Neighbourhood {
public:
  HWY_INLINE Neighbourhood(const GullyCells& cells, int vector) {
    const FloatsN<2> inCell = cells.inCell(vector);
    std::array<Mask, 2> low;
    for (int k = 0; k < 2; ++k) {
      low[k] = inCell[k] < splat(0.5);
      // Each cell's point lies in its middle half, so none outside these nine is within reach.
      const Floats own = inCell[k] - splat(0.25);
      const Floats step = hn::IfThenElse(low[k], splat(1), splat(-1));
      offsets_[k] = {own, own + step, own - step};
    }
    std::array<CellRow, 3> rows = cells.around(vector);
    for (CellRow& row : rows) {
      row = nearestFirst(row, low[0]);
    }
    for (int i = 0; i < 3; ++i) {
      hashes_[i] = nearestFirst({rows[0][i], rows[1][i], rows[2][i]}, low[1]);
    }
  }

  [[nodiscard]] HWY_INLINE Neighbour at(int i, int j) const {
    const Floats jitter = splat(0.5 / 65535);
    const Words hash = hashes_[i][j];
    const Floats u = hn::NegMulAdd(bitField<0, 65535>(hash), jitter, offsets_[0][i]);
    const Floats v = hn::NegMulAdd(toFloats(hn::ShiftRight<16>(hash)), jitter, offsets_[1][j]);
    return {u, v, hn::Max(hn::NegMulAdd(u, u, hn::NegMulAdd(v, v, splat(1.25 * 1.25))), zero())};
  }

private:
  static HWY_INLINE CellRow nearestFirst(const CellRow& row, Mask low) {
    const auto wordLow = hn::RebindMask(wordTag, low);
    return {row[1], hn::IfThenElse(wordLow, row[0], row[2]),
            hn::IfThenElse(wordLow, row[2], row[0])};
  }

  std::array<FloatsN<3>, 2> offsets_;
  std::array<CellRow, 3> hashes_;
};

HWY_INLINE Floats polynomial(Floats x, const std::array<float, 6>& lowestFirst) {
  Floats total = splat(lowestFirst[5]);
  for (int i = 4; i >= 0; --i) {
    total = hn::MulAdd(total, x, splat(lowestFirst[i]));
  }
  return total;
}

// cos φ and sin φ / φ in powers of φ². A wave reaches phase φ no nearer than φ/gullyWave cells from
// its point. These are minimax fits under its weight there, with a weighted error below 4e-6.
constexpr std::array<float, 6> cosineTerms = {0.999996392F,    -0.499976494F,   0.0416435826F,
                                              -0.00138104143F, 2.36416044e-05F, -1.97719688e-07F};
constexpr std::array<float, 6> sineTerms = {0.99999756F,      -0.166660933F,   0.00832969805F,
                                            -0.000197467791F, 2.64000756e-06F, -1.83176249e-08F};

/// A weight's slope is this times room²·(u, v).
constexpr double weightFall = -6;

/// Weighted sums over the cells. Their slopes, and the wave's, are along the lattice and divided by
/// `weightFall`.
struct WaveSums {
  Ground weight, cosine, sine;

  HWY_INLINE void add(const Neighbour& at, const std::array<Ground, 2>& wave) {
    const Floats squared = at.room * at.room;
    const Ground lastFactor = {at.room, {at.u, at.v}};
    weight = mulAdd(lastFactor, squared, weight);
    const Floats phase = hn::MulAdd(wave[0].value, at.u, wave[1].value * at.v);
    const Floats c = squared * polynomial(phase * phase, cosineTerms);
    const Floats s = squared * phase * polynomial(phase * phase, sineTerms);
    cosine = mulAdd(lastFactor, c, cosine);
    sine = mulAdd(lastFactor, s, sine);
    for (int k = 0; k < 2; ++k) {
      const Floats turning =
          hn::MulAdd(wave[0].partial[k], at.u, wave[1].partial[k] * at.v) * at.room;
      cosine.partial[k] = hn::NegMulAdd(s, turning, cosine.partial[k]);
      sine.partial[k] = hn::MulAdd(c, turning, sine.partial[k]);
    }
  }
};

/// Multiplies by a complex number, which turns and scales.
class Turn {
public:
  HWY_INLINE explicit Turn(std::complex<double> by) : a_(splat(by.real())), b_(splat(by.imag())) {}

  HWY_INLINE FloatsN<2> operator()(const FloatsN<2>& v) const {
    return {hn::MulSub(a_, v[0], b_ * v[1]), hn::MulAdd(a_, v[1], b_ * v[0])};
  }

  HWY_INLINE std::array<Ground, 2> operator()(const std::array<Ground, 2>& v) const {
    return {mulAdd(v[0], a_, v[1] * hn::Neg(b_)), mulAdd(v[1], a_, v[0] * b_)};
  }

private:
  Floats a_, b_;
};

struct Stripes {
  Ground cosine, sine;
};

class StripeBlender {
public:
  HWY_INLINE explicit StripeBlender(std::complex<double> turn)
      : toWave_(turn * std::complex<double>(0, -detail::gullyWave / std::abs(turn))),
        slopeToSums_(turn / (std::norm(turn) * weightFall)),
        slopeToGround_(std::conj(turn) * weightFall) {}

  /// The weighted mean of the nine nearest cells' waves, whose crests run along `uphill`.
  [[nodiscard]] HWY_INLINE Stripes at(const GullyCells& cells, int vector,
                                      const std::array<Ground, 2>& uphill) const {
    std::array<Ground, 2> wave = toWave_(uphill);
    for (Ground& part : wave) {
      part.partial = slopeToSums_(part.partial);
    }
    WaveSums sums = {constant<2>(zero()), constant<2>(zero()), constant<2>(zero())};
    const Neighbourhood near(cells, vector);
    HWY_UNROLL(9)
    for (int n = 0; n < 9; ++n) {
      const Neighbour cell = near.at(likeliestFirst[n][0], likeliestFirst[n][1]);
      // The first four are nearly always within reach.
      if (n < 4 || !hn::AllTrue(floatTag, cell.room == zero())) {
        sums.add(cell, wave);
      }
    }
    // The phase changes as the point moves, as well as when the wave turns.
    for (int k = 0; k < 2; ++k) {
      const Floats drift = wave[k].value * splat(1 / weightFall);
      sums.cosine.partial[k] = hn::NegMulAdd(sums.sine.value, drift, sums.cosine.partial[k]);
      sums.sine.partial[k] = hn::MulAdd(sums.cosine.value, drift, sums.sine.partial[k]);
    }
    // The weight keeps the result smooth where the waves cancel.
    const auto unit =
        softUnit<3>({sums.cosine, sums.sine, sums.weight * splat(std::sqrt(0.15))}, zero());
    return {{unit[0].value, slopeToGround_(unit[0].partial)},
            {unit[1].value, slopeToGround_(unit[1].partial)}};
  }

private:
  static constexpr std::array<std::array<int, 2>, 9> likeliestFirst = {
      {{0, 0}, {0, 1}, {1, 0}, {1, 1}, {0, 2}, {2, 0}, {1, 2}, {2, 1}, {2, 2}}};

  Turn toWave_, slopeToSums_, slopeToGround_;
};

} // namespace curlscape::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
