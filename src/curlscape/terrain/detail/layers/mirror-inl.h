// Carries an image on past its edges, as reflections that are bent so that they do not look it.

#if defined(CURLSCAPE_MIRROR_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef CURLSCAPE_MIRROR_INL_H
#undef CURLSCAPE_MIRROR_INL_H
#else
#define CURLSCAPE_MIRROR_INL_H
#endif

#include "curlscape/terrain/detail/steered-inl.h"

HWY_BEFORE_NAMESPACE();
namespace curlscape::HWY_NAMESPACE {

/// A point anywhere, as a point of the image. Inside the image the two are exactly the same.
class MirroredPoint {
public:
  /// The image covers `sides` about the origin. A reflection turns round within `margin` outside.
  HWY_INLINE MirroredPoint(const FloatsN<2>& point, const glm::dvec2& sides,
                           const glm::dvec2& margin) {
    for (int k = 0; k < 2; ++k) {
      sway_[k] = swayAt(point[1 - k], sides[1 - k] / 2, std::min(sides.x, sides.y));
      fold_[k] = foldAt(point[k] + sway_[k].value, sides[k] / 2 + margin[k], margin[k]);
    }
  }

  [[nodiscard]] HWY_INLINE FloatsN<2> inImage() const { return {fold_[0].value, fold_[1].value}; }

  /// By the chain rule: what was read there, with its derivatives at the point itself.
  [[nodiscard]] HWY_INLINE Steered derivativesOf(const Steered& read) const {
    FloatsN<2> slope;
    FloatsN<2> bend;
    for (int k = 0; k < 2; ++k) {
      slope[k] = read.value.partial[k] * fold_[k].slope;
      bend[k] = hn::MulAdd(read.steer[k].partial[k], fold_[k].slope * fold_[k].slope,
                           read.value.partial[k] * fold_[k].bend);
    }
    const Floats twist = read.steer[0].partial[1] * fold_[0].slope * fold_[1].slope;
    FloatsN<2> gradient;
    FloatsN<3> second;
    for (int k = 0; k < 2; ++k) {
      const Taylor& sway = sway_[1 - k];
      gradient[k] = hn::MulAdd(slope[1 - k], sway.slope, slope[k]);
      second[k] = bend[k] + sway.slope * hn::MulAdd(bend[1 - k], sway.slope, twist + twist) +
                  slope[1 - k] * sway.bend;
    }
    second[2] = bend[0] * sway_[0].slope + bend[1] * sway_[1].slope +
                twist * hn::MulAdd(sway_[0].slope, sway_[1].slope, splat(1));
    return fromDerivatives(read.value.value, gradient, second);
  }

private:
  /// How far the land slides along an edge, further out from it. The waves were chosen by eye.
  static HWY_INLINE Taylor swayAt(Floats at, double edge, double side) {
    struct Wave {
      double halfLength, height; ///< In the image's shorter sides.
    };
    const Floats out = hn::Max(hn::Abs(at) - splat(edge), zero());
    Taylor sway = {zero(), zero(), zero()};
    for (const Wave& wave : {Wave{0.061, 0.016}, Wave{0.47, 0.11}}) {
      const double rate = 1 / (wave.halfLength * side);
      const Floats phase = out * splat(rate);
      const Floats within = phase - splat(2) * hn::Floor(hn::MulAdd(phase, splat(0.5), splat(0.5)));
      const Taylor step = easeAt(hn::Abs(within));
      const Floats gain = splat(wave.height * side);
      sway = {hn::MulAdd(step.value, gain, sway.value),
              hn::MulAdd(hn::CopySign(step.slope, within * at), gain * splat(rate), sway.slope),
              hn::MulAdd(step.bend, gain * splat(rate * rate), sway.bend)};
    }
    return sway;
  }

  /// A triangle wave between ±`half`, whose corners are rounded within `margin`.
  static HWY_INLINE Taylor foldAt(Floats at, double half, double margin) {
    const Floats folds = hn::Floor(hn::MulAdd(at, splat(0.5 / half), splat(0.5)));
    const Floats isOdd = folds - splat(2) * hn::Floor(folds * splat(0.5));
    const Floats way = hn::NegMulAdd(isOdd, splat(2), splat(1));
    const Floats sharp = way * hn::NegMulAdd(folds, splat(2 * half), at);
    const Floats near = clamp01((hn::Abs(sharp) - splat(half - margin)) * splat(1 / margin));
    return {sharp - hn::CopySign(near * near * near * splat(margin / 3), sharp),
            way * hn::NegMulAdd(near, near, splat(1)),
            hn::Neg(hn::CopySign(near * splat(2 / margin), sharp))};
  }

  std::array<Taylor, 2> sway_, fold_;
};

} // namespace curlscape::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
