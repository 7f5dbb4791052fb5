// Reads a HeightImage, with its first and second derivatives.

#if defined(CURLSCAPE_SPLINE_READER_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef CURLSCAPE_SPLINE_READER_INL_H
#undef CURLSCAPE_SPLINE_READER_INL_H
#else
#define CURLSCAPE_SPLINE_READER_INL_H
#endif

#include "curlscape/terrain/detail/load_fours-inl.h"
#include "curlscape/terrain/detail/steered-inl.h"
#include "curlscape/terrain/height_image.h"

HWY_BEFORE_NAMESPACE();
namespace curlscape::HWY_NAMESPACE {

/// One axis of a look-up: the first of four coefficients, and the weights that give the value, the
/// slope and the bend.
struct SplineTaps {
  Floats first;
  FloatsN<4> value, slope, bend;
  Taylor inCell; ///< From 0 to 1.
};

/// `at` runs from 0 to `samples` - 1. Within two cells outside, the slope dies away.
HWY_INLINE SplineTaps splineTaps(Floats at, int samples, double cellsPerUnit) {
  const Floats inside = hn::Min(hn::Max(at, zero()), splat(samples - 1));
  const Floats out = hn::Min(hn::Abs(at - inside) * splat(0.5), splat(1));
  const Floats side = hn::CopySign(splat(1), at - inside);
  const Floats x = hn::MulAdd(side * out, hn::MulAdd(out * out, out - splat(2), splat(2)), inside);
  const Floats rate =
      hn::MulAdd(out * out, hn::MulAdd(out, splat(2), splat(-3)), splat(1)) * splat(cellsPerUnit);
  const Floats rateSlope = side * out * (out - splat(1)) * splat(3 * cellsPerUnit * cellsPerUnit);

  // A point that is not a number must still read inside the image.
  const Floats cell = hn::IfThenElseZero(x >= splat(-1), hn::Min(hn::Floor(x), splat(samples - 1)));
  const Floats t = x - cell;
  const Floats s = splat(1) - t;
  const Floats sixth = splat(1.0 / 6);
  const Floats half = splat(0.5);
  SplineTaps taps;
  taps.inCell = {t, rate, rateSlope};
  taps.first = cell + splat(HeightImage::border - 1);
  taps.value = {s * s * s * sixth, hn::MulAdd(t * t, hn::MulSub(t, half, splat(1)), splat(2.0 / 3)),
                hn::MulAdd(s * s, hn::MulSub(s, half, splat(1)), splat(2.0 / 3)),
                t * t * t * sixth};
  const FloatsN<4> slope = {hn::Neg(s * s * half), t * hn::MulSub(t, splat(1.5), splat(2)),
                            s * hn::NegMulAdd(s, splat(1.5), splat(2)), t * t * half};
  const FloatsN<4> bend = {s, hn::MulSub(t, splat(3), splat(2)), hn::MulSub(s, splat(3), splat(2)),
                           t};
  for (int k = 0; k < 4; ++k) {
    taps.slope[k] = slope[k] * rate;
    taps.bend[k] = hn::MulAdd(bend[k], rate * rate, slope[k] * rateSlope);
  }
  return taps;
}

/// The cubic Hermite weights, along one axis, of the value and the slope at a cell's two ends.
struct HermiteWeights {
  std::array<Taylor, 2> ofValue, ofSlope;

  HWY_INLINE explicit HermiteWeights(const Taylor& inCell) {
    const Floats t = inCell.value;
    const auto cubicOf = [&](double a, double b, double c, double d) HWY_ATTR {
      const Floats slope = hn::MulAdd(t, hn::MulAdd(t, splat(3 * d), splat(2 * c)), splat(b));
      const Floats bend = hn::MulAdd(t, splat(6 * d), splat(2 * c));
      return Taylor{
          hn::MulAdd(t, hn::MulAdd(t, hn::MulAdd(t, splat(d), splat(c)), splat(b)), splat(a)),
          slope * inCell.slope, hn::MulAdd(bend, inCell.slope * inCell.slope, slope * inCell.bend)};
    };
    ofValue = {cubicOf(1, 0, -3, 2), cubicOf(0, 0, 3, -2)};
    ofSlope = {cubicOf(0, 1, -2, 1), cubicOf(0, 0, -1, 1)};
  }
};

/// Where a vector of points lies on a spline. It serves every spline of that size.
class SplineReader {
public:
  /// `point` is measured from the centre of an image that covers `sides`.
  HWY_INLINE SplineReader(const HeightImage::Level& image, const glm::dvec2& sides,
                          const FloatsN<2>& point) {
    const glm::dvec2 cells = image.size - 1;
    const glm::dvec2 rates = cells / sides * glm::dvec2(1, -1);
    x_ =
        splineTaps(hn::MulAdd(point[0], splat(rates.x), splat(cells.x / 2)), image.size.x, rates.x);
    z_ =
        splineTaps(hn::MulAdd(point[1], splat(rates.y), splat(cells.y / 2)), image.size.y, rates.y);
    corner_ = hn::ConvertTo(intTag, z_.first) * hn::Set(intTag, image.stride()) +
              hn::ConvertTo(intTag, x_.first);
    hn::StoreU(hn::BitCast(wordTag, corner_), wordTag, starts_.data());
    const int first = hn::GetLane(corner_);
    const auto onward = corner_ - hn::Set(intTag, first);
    const bool fits = first + 3 * image.stride() + 3 + lanes <= std::ssize(image.coefficients);
    window_ = fits && hn::AllTrue(intTag, hn::And(onward > hn::Set(intTag, -1),
                                                  onward < hn::Set(intTag, lanes)))
                  ? first
                  : -1;
  }

  [[nodiscard]] HWY_NOINLINE Steered read(const HeightImage::Level& image) const {
    const Steered spline = window_ >= 0 ? blend<true>(image) : blend<false>(image);
    return image.slopeCuts.empty() ? spline : withSlopesCut(image, spline);
  }

private:
  /// A patch of the spline is the Hermite patch of its corners, so their slopes can be taken out.
  [[nodiscard]] HWY_NOINLINE Steered withSlopesCut(const HeightImage::Level& image,
                                                   const Steered& spline) const {
    constexpr int wholeCut = HeightImage::Level::wholeCut;
    std::array<std::array<int, lanes>, 4> cuts{};
    int anyCut = 0;
    for (int node = 0; node < 4; ++node) {
      const std::uint8_t* from = &image.slopeCuts[(1 + node / 2) * image.stride() + 1 + node % 2];
      for (int lane = 0; lane < lanes; ++lane) {
        anyCut |= cuts[node][lane] = from[starts_[lane]];
      }
    }
    if (anyCut == 0) {
      return spline;
    }
    const HermiteWeights alongX(x_.inCell);
    const HermiteWeights alongZ(z_.inCell);
    Steered taken = level(0);
    const auto take = [&](Floats amount, const Taylor& x, const Taylor& z) HWY_ATTR {
      const Taylor by = {amount * x.value, amount * x.slope, amount * x.bend};
      taken = taken + fromDerivatives(by.value * z.value, {by.slope * z.value, by.value * z.slope},
                                      {by.bend * z.value, by.value * z.bend, by.slope * z.slope});
    };
    for (int node = 0; node < 4; ++node) {
      const int i = node % 2;
      const int j = node / 2;
      FloatsN<3> means;
      FloatsN<3> slopes;
      for (int k = 0; k < 3; ++k) {
        const FloatsN<4> row =
            fourFrom<false>(&image.coefficients[static_cast<std::size_t>(j + k) * image.stride()]);
        means[k] = hn::MulAdd(row[i + 1], splat(4), row[i] + row[i + 2]) * splat(1.0 / 6);
        slopes[k] = (row[i + 2] - row[i]) * splat(0.5);
      }
      const auto cut = hn::LoadU(intTag, cuts[node].data());
      const Floats across =
          hn::ConvertTo(floatTag, hn::And(cut, hn::Set(intTag, wholeCut))) * splat(1.0 / wholeCut);
      const Floats down = hn::ConvertTo(floatTag, hn::ShiftRight<4>(cut)) * splat(1.0 / wholeCut);
      take(across * hn::MulAdd(slopes[1], splat(4), slopes[0] + slopes[2]) * splat(1.0 / 6),
           alongX.ofSlope[i], alongZ.ofValue[j]);
      take(down * (means[2] - means[0]) * splat(0.5), alongX.ofValue[i], alongZ.ofSlope[j]);
      take(hn::Max(across, down) * (slopes[2] - slopes[0]) * splat(0.5), alongX.ofSlope[i],
           alongZ.ofSlope[j]);
    }
    return spline - taken;
  }

  /// The coefficients of one row of each lane's patch.
  template <bool InWindow> HWY_INLINE FloatsN<4> fourFrom(const float* row) const {
    if constexpr (InWindow && lanes > 1) {
      const auto onward = hn::IndicesFromVec(floatTag, corner_ - hn::Set(intTag, window_));
      FloatsN<4> four;
      for (int i = 0; i < 4; ++i) {
        four[i] = hn::TableLookupLanes(load(row + window_ + i), onward);
      }
      return four;
    } else {
      return loadFours(floatTag, row, starts_.data());
    }
  }

  template <bool InWindow> HWY_INLINE Steered blend(const HeightImage::Level& image) const {
    const float* row = image.coefficients.data();
    // Differences from one coefficient keep the slopes of high, gentle ground exact.
    const Floats reference = fourFrom<InWindow>(row)[0];
    FloatsN<4> values;
    FloatsN<4> slopes;
    FloatsN<4> bends;
    for (int j = 0; j < 4; ++j, row += image.stride()) {
      FloatsN<4> line = fourFrom<InWindow>(row);
      for (Floats& coefficient : line) {
        coefficient = coefficient - reference;
      }
      values[j] = dot(line, x_.value);
      slopes[j] = dot(line, x_.slope);
      bends[j] = dot(line, x_.bend);
    }
    return fromDerivatives(dot(values, z_.value) + reference,
                           {dot(slopes, z_.value), dot(values, z_.slope)},
                           {dot(bends, z_.value), dot(values, z_.bend), dot(slopes, z_.slope)});
  }

  SplineTaps x_, z_;
  hn::Vec<decltype(intTag)> corner_;
  std::array<std::uint32_t, lanes> starts_; ///< The same, in memory.
  /// On a fine grid, one load from this coefficient on serves all lanes. Otherwise it is -1.
  int window_;
};

HWY_NOINLINE inline Steered readSpline(const HeightImage::Level& image, const glm::dvec2& sides,
                                       const FloatsN<2>& point) {
  return SplineReader(image, sides, point).read(image);
}

} // namespace curlscape::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
