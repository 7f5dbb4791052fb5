// Reads a HeightImage, with its first and second derivatives.

#if defined(CURLSCAPE_IMAGES_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef CURLSCAPE_IMAGES_INL_H
#undef CURLSCAPE_IMAGES_INL_H
#else
#define CURLSCAPE_IMAGES_INL_H
#endif

#include "curlscape/terrain/detail/layers/layer_work-inl.h"

HWY_BEFORE_NAMESPACE();
namespace curlscape::HWY_NAMESPACE {

/// One axis of a look-up: the first of four coefficients, and the weights that give the value, the
/// slope and the bend.
struct SplineTaps {
  Floats first;
  FloatsN<4> value, slope, bend;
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
    const int first = hn::GetLane(corner_);
    const auto onward = corner_ - hn::Set(intTag, first);
    const bool fits = first + 3 * image.stride() + 3 + lanes <= std::ssize(image.coefficients);
    window_ = fits && hn::AllTrue(intTag, hn::And(onward > hn::Set(intTag, -1),
                                                  onward < hn::Set(intTag, lanes)))
                  ? first
                  : -1;
  }

  [[nodiscard]] HWY_NOINLINE Steered read(const HeightImage::Level& image) const {
    return window_ >= 0 ? blend<true>(image) : blend<false>(image);
  }

private:
  template <bool InWindow> HWY_INLINE Floats coefficients(const float* from) const {
    if constexpr (InWindow && lanes > 1) {
      return hn::TableLookupLanes(load(from + window_),
                                  hn::IndicesFromVec(floatTag, corner_ - hn::Set(intTag, window_)));
    } else {
      return hn::GatherIndex(floatTag, from, corner_);
    }
  }

  template <bool InWindow> HWY_INLINE Steered blend(const HeightImage::Level& image) const {
    const float* row = image.coefficients.data();
    // Differences from one coefficient keep the slopes of high, gentle ground exact.
    const Floats reference = coefficients<InWindow>(row);
    FloatsN<4> values;
    FloatsN<4> slopes;
    FloatsN<4> bends;
    for (int j = 0; j < 4; ++j, row += image.stride()) {
      FloatsN<4> line;
      for (int i = 0; i < 4; ++i) {
        line[i] = coefficients<InWindow>(row + i) - reference;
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
  /// On a fine grid, one load from this coefficient on serves all lanes, which is several times as
  /// fast as a gather. Otherwise it is -1.
  int window_;
};

HWY_NOINLINE inline Steered readSpline(const HeightImage::Level& image, const glm::dvec2& sides,
                                       const FloatsN<2>& point) {
  return SplineReader(image, sides, point).read(image);
}

/// A file has valleys of its own, so gullies cut it less than they do a noise, and spare its
/// plains.
HWY_INLINE Ground imageCut(const detail::PlannedLayer& layer, const Steered& share) {
  constexpr double deepest = 0.85;
  constexpr double halfCut = 0.6; // Of the typical slope.
  const double slope = std::max(halfCut * layer.image->typicalSlope() / layer.settings.size, 1e-6);
  const Ground squared = halfSquaredLength(share.steer) * splat(2 / (slope * slope));
  return oneMinus(inverse(squared + splat(1))) * splat(deepest);
}

HWY_NOINLINE inline void sampleImage(const detail::PlannedLayer& layer, LayerWork& work) {
  const glm::dvec2 sides = layer.settings.size * glm::dvec2(1, layer.image->aspect());
  const double skirt = detail::imageSkirt * std::min(sides.x, sides.y);
  const glm::dvec2 signedSides(sides.x, layer.settings.flip ? -sides.y : sides.y);
  for (int i = 0; i < work.count; ++i) {
    const FloatsN<2>& point = work.local[i];
    work.share[i] = readSpline(*layer.imageLevel, signedSides, point);
    if (layer.steeringLevel != nullptr && layer.steeringLevel != layer.imageLevel) {
      work.share[i].steer = readSpline(*layer.steeringLevel, signedSides, point).steer;
    }
    std::array<Steered, 2> within;
    for (int k = 0; k < 2; ++k) {
      FloatsN<2> outward = {zero(), zero()};
      outward[k] = hn::CopySign(splat(1), point[k]);
      within[k] = ease(fromDerivatives(hn::Abs(point[k]), outward, {zero(), zero(), zero()}),
                       sides[k] / 2 + skirt, sides[k] / 2);
    }
    work.cover[i] = within[0] * within[1];
  }
}

} // namespace curlscape::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
