// The source of an image layer.

#if defined(CURLSCAPE_IMAGES_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef CURLSCAPE_IMAGES_INL_H
#undef CURLSCAPE_IMAGES_INL_H
#else
#define CURLSCAPE_IMAGES_INL_H
#endif

#include "curlscape/terrain/detail/layers/layer_work-inl.h"
#include "curlscape/terrain/detail/layers/mirror-inl.h"
#include "curlscape/terrain/detail/spline_reader-inl.h"

HWY_BEFORE_NAMESPACE();
namespace curlscape::HWY_NAMESPACE {

/// A file has valleys of its own, so gullies cut it less than they do a noise, and spare its
/// plains.
HWY_INLINE Ground imageCut(const detail::PlannedLayer& layer, const Steered& share) {
  constexpr double deepest = 0.85;
  constexpr double halfCut = 0.6; // Of the typical slope.
  const double slope = std::max(halfCut * layer.image->typicalSlope() / layer.settings.size, 1e-6);
  const Ground squared = halfSquaredLength(share.steer) * splat(2 / (slope * slope));
  return oneMinus(inverse(squared + splat(1))) * splat(deepest);
}

HWY_NOINLINE inline Steered readMirrored(const HeightImage::Level& image, const glm::dvec2& sides,
                                         const MirroredPoint& point) {
  return point.derivativesOf(readSpline(image, sides, point.inImage()));
}

/// `read(level)` gives a level's spline at the points.
template <typename Read>
HWY_INLINE Steered readSteered(const detail::PlannedLayer& layer, const Read& read) {
  Steered share = read(*layer.imageLevel);
  if (layer.steeringLevel != nullptr && layer.steeringLevel != layer.imageLevel) {
    share.steer = read(*layer.steeringLevel).steer;
  }
  return share;
}

HWY_NOINLINE inline void sampleImage(const detail::PlannedLayer& layer, LayerWork& work) {
  constexpr double turningCells = 2;
  const glm::dvec2 sides = layer.settings.size * glm::dvec2(1, layer.image->aspect());
  const double skirt = detail::imageSkirt * std::min(sides.x, sides.y);
  const glm::dvec2 signedSides(sides.x, layer.settings.flip ? -sides.y : sides.y);
  for (int i = 0; i < work.count; ++i) {
    const FloatsN<2>& point = work.local[i];
    const bool isInside = hn::AllTrue(floatTag, hn::And(hn::Abs(point[0]) <= splat(sides.x / 2),
                                                        hn::Abs(point[1]) <= splat(sides.y / 2)));
    work.cover[i] = level(1);
    if (!isInside && layer.settings.beyond == Beyond::Mirror) {
      const MirroredPoint mirrored(point, sides,
                                   turningCells * sides / glm::dvec2(layer.image->size() - 1));
      work.share[i] = readSteered(layer, [&](const HeightImage::Level& image) HWY_ATTR {
        return readMirrored(image, signedSides, mirrored);
      });
      continue;
    }
    work.share[i] = readSteered(layer, [&](const HeightImage::Level& image) HWY_ATTR {
      return readSpline(image, signedSides, point);
    });
    if (isInside) {
      continue;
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
