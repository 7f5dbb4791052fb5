// Where each material lies, and the colour and relief that result. The numbers of the reliefs are
// chosen by eye, against aerial photographs.

#include "curlscape/terrain/detail/materials/material_blend.h"

#include <cmath>

#include <glm/trigonometric.hpp>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "curlscape/terrain/detail/materials/material_blend.cpp"
#include <hwy/foreach_target.h>

#include "curlscape/terrain/detail/texels-inl.h"

HWY_BEFORE_NAMESPACE();
namespace curlscape::HWY_NAMESPACE {
namespace {

using Plane = std::vector<float>;

// A sample's score is how far it lies inside a material's ranges. These steps each count 1.
constexpr double heightStep = 0.1;
constexpr double slopeStep = 7; // Degrees.
constexpr double hollownessStep = 0.35;
constexpr double wetnessStep = 0.15;
constexpr double facingStep = 0.35; // Of a cosine.
constexpr double latitudeStep = 7;  // Degrees.
constexpr double midLatitude = 45;  // Latitudes run from -1 to 1 about it, as facings do.
constexpr double footprintStep = 0.08;
constexpr double deepestScore = 4;
constexpr double biasGain = 3;
constexpr double raggedGain = 1.4;
constexpr double ledgeDegrees = 14;
constexpr Interval cliffSlopes{0.9, 2};

HWY_INLINE void put(Floats value, Plane& plane, std::size_t first) {
  storeAt(value, std::span(plane), first);
}

/// One of a material's ranges. An end at its limit is open.
class Range {
public:
  Range(Interval range, Interval limit, double step)
      : low_(range.min > limit.min ? static_cast<float>(range.min) : -1e9F),
        high_(range.max < limit.max ? static_cast<float>(range.max) : 1e9F),
        perStep_(static_cast<float>(1 / step)) {}

  [[nodiscard]] HWY_INLINE Floats scoreOf(Floats value) const {
    return hn::Min(value - splat(low_), splat(high_) - value) * splat(perStep_);
  }

private:
  float low_, high_, perStep_;
};

/// atan() of a slope that is not negative, within 0.1 degree (Rajan and others, 2006).
HWY_INLINE Floats degreesOfSlope(Floats slope) {
  const Floats t = hn::Min(slope, splat(1)) / hn::Max(slope, splat(1));
  const Floats belowHalf =
      t * hn::MulAdd(splat(1) - t, hn::MulAdd(t, splat(3.8), splat(14.02)), splat(45));
  return splat(45) + hn::CopySign(splat(45) - belowHalf, slope - splat(1));
}

glm::dvec2 turned(double angle) { return {std::sin(angle), std::cos(angle)}; }

/// Each material mixes the two noises in its own way, so that edges do not run side by side.
glm::dvec2 noiseMixOf(const Material& material, std::size_t index) {
  constexpr double goldenAngle = 2.4;
  return turned(goldenAngle * static_cast<double>(index)) * raggedGain * material.ragged;
}

/// One material on the grid.
struct Coat {
  const Material& material;
  const detail::ReliefPattern& relief;
  detail::ReliefPattern::Samples fine;
  Plane weight; ///< Of its colour.
  Plane share;  ///< Of its relief.
  float boldness = std::min(2 * relief.strength(), 1.0F);
  float treesSeen = 1; ///< Below 1 where trees are too small to see.

  /// From about -½ between trees to ½ at their tops.
  [[nodiscard]] HWY_INLINE Floats crown(std::size_t i) const {
    constexpr double crownRadius = 0.68; // In cells.
    const Floats away =
        hn::Min((loadAt(fine.feature, i) + splat(0.5)) * splat(1 / crownRadius), splat(1));
    return splat(treesSeen) *
           hn::NegMulAdd(away, hn::MulAdd(away, splat(0.4), splat(0.6)), splat(1 - meanCrown));
  }
  [[nodiscard]] HWY_INLINE Floats crack(std::size_t i) const {
    return loadAt(fine.feature, i) - splat(0.3);
  }

  /// Moves the material's edge, so that a forest ends in whole trees.
  [[nodiscard]] HWY_INLINE Floats spread(std::size_t i) const {
    if (material.relief == MaterialRelief::Trees) {
      return crown(i) * splat(0.9F * boldness);
    }
    return material.relief == MaterialRelief::Beds ? crack(i) * splat(0.8F * boldness) : zero();
  }

  /// The share of its light that the ground keeps, about 1.
  [[nodiscard]] HWY_INLINE Floats shade(std::size_t i, Floats unstretched) const {
    if (material.relief == MaterialRelief::Trees) {
      return splat(1) +
             splat(boldness) * (crown(i) * splat(0.6) + loadAt(fine.shape, i) * splat(0.14));
    }
    return material.relief == MaterialRelief::Beds
               ? hn::MulAdd(crack(i) * unstretched, splat(0.12F * boldness), splat(1))
               : splat(1);
  }

  [[nodiscard]] HWY_INLINE Floats tone(std::size_t i, Floats unstretched) const {
    const Floats speckle = loadAt(fine.tone, i) * unstretched;
    return material.relief == MaterialRelief::Beds
               ? speckle * splat(0.6) + loadAt(fine.beds, i) * splat(1.9)
               : speckle;
  }

  /// In units of the relief's size and strength.
  [[nodiscard]] HWY_INLINE Floats rise(std::size_t i, const Heights& ground) const {
    const Floats shape = loadAt(fine.shape, i);
    switch (material.relief) {
    case MaterialRelief::None:
      break;
    case MaterialRelief::Rough:
      return shape * splat(0.3);
    case MaterialRelief::Beds:
      return shape * splat(0.15) + crack(i) * splat(0.3) +
             hn::Min(lengthOf(loadAt(ground.dx, i), loadAt(ground.dz, i)), splat(1.5)) *
                 loadAt(fine.beds, i) * splat(0.35);
    case MaterialRelief::Trees:
      return (crown(i) + splat(meanCrown)) * hn::MulAdd(shape, splat(1.7 * 0.35), splat(1.7)) +
             shape * splat(0.2);
    case MaterialRelief::Drifts:
      return shape * splat(0.05) + loadAt(fine.feature, i) * splat(0.1);
    }
    return zero();
  }

  static constexpr double meanCrown = 0.45;
};

class Blender {
public:
  explicit Blender(const detail::BlendInputs& inputs)
      : in_(inputs), count_(inputs.grid.size()), slope_(count_), hollowness_(count_), east_(count_),
        north_(count_), scores_(count_) {}

  /// Materials are placed from the bottom up, as beds make ledges for those above. They are painted
  /// from the top down, so that the patterns of a hidden one need not be sampled.
  detail::MaterialBlend run() {
    measureGround();
    std::vector<std::pair<std::size_t, Coat>> coats;
    for (std::size_t index = 0; index < in_.materials.size(); ++index) {
      const Material& material = in_.materials[index];
      if (material.enabled && score(material, index) >= -blurOf(material) - 2) {
        coats.emplace_back(index, place(index));
      }
    }
    detail::MaterialBlend out{std::vector<Plane>(in_.keepsWeights ? in_.materials.size() : 0),
                              {Plane(count_), Plane(count_), Plane(count_), Plane(count_)},
                              Plane(count_)};
    Plane bare(count_, 1);
    Plane flat(count_, 1);
    for (; !coats.empty(); coats.pop_back()) {
      auto& [index, coat] = coats.back();
      if (takeShare(coat.weight, bare)) {
        paint(coat, out);
      }
      // Bedrock swells from under what lies on it. Any other relief takes the place of those below.
      if (coat.material.relief == MaterialRelief::Beds || takeShare(coat.share, flat)) {
        raise(coat, out);
      }
      if (in_.keepsWeights) {
        out.weights[index] = std::move(coat.weight);
      }
    }
    for (Plane& weights : out.weights) {
      weights.resize(count_);
    }
    return out;
  }

private:
  void measureGround() {
    constexpr double gentleSlope = 0.2;
    const Floats bendSquared = splat(in_.typicalBend * in_.typicalBend);
    for (std::size_t i = 0; i < count_; i += lanes) {
      const Floats bend = loadAt(in_.bends, i);
      put(bend / hn::Sqrt(hn::MulAdd(bend, bend, bendSquared)), hollowness_, i);
      const Floats dx = loadAt(in_.ground.dx, i);
      const Floats dz = loadAt(in_.ground.dz, i);
      const Floats slope = lengthOf(dx, dz);
      const Floats downhill = splat(-1) / hn::Max(slope, splat(gentleSlope));
      put(degreesOfSlope(slope), slope_, i);
      put(dx * downhill, east_, i);
      put(dz * downhill, north_, i);
    }
  }

  /// An edge is as soft as the noise that is too fine for the grid would have made it, on average.
  [[nodiscard]] double blurOf(const Material& material) const {
    const double unseen =
        std::pow(detail::edgePersistence,
                 std::clamp(std::log2(detail::edgeSize / in_.grid.spacing), 0.0, 30.0));
    return 0.01 + material.softness + 0.6 * material.ragged * unseen;
  }

  /// Fills `scores_`, and returns the highest.
  float score(const Material& material, std::size_t index) {
    const Range heights(in_.bands[&material - in_.materials.data()], {-1e9, 1e9}, heightStep);
    const Range slopes({material.minSlope, material.maxSlope}, {0, 90}, slopeStep);
    const Range hollows({material.minHollowness, material.maxHollowness}, {-1, 1}, hollownessStep);
    const Range wet({material.minWetness, material.maxWetness}, {0, 1}, wetnessStep);
    const bool isRound = !in_.latitudes.empty();
    const Range facings =
        isRound ? Range({material.minLatitude / midLatitude - 1,
                         material.maxLatitude / midLatitude - 1},
                        {-1, 1}, latitudeStep / midLatitude)
                : Range({std::cos(glm::radians(material.facingWidth / 2)), 1}, {-1, 1}, facingStep);
    const glm::dvec2 toward = turned(glm::radians(material.facing));
    const glm::dvec2 noise = noiseMixOf(material, index);
    const FloatsN<2> facingWeights = {splat(toward.x), splat(toward.y)};
    const FloatsN<4> biases = {
        splat(material.hollowBias * biasGain),
        splat((isRound ? 2 * material.latitudeBias : material.facingBias) * biasGain),
        splat(noise.x), splat(noise.y)};
    const Floats low = splat(in_.heights.min);
    const Floats perHeight = splat(1 / (in_.heights.max - in_.heights.min));
    Floats highest = splat(-HUGE_VAL);
    for (std::size_t i = 0; i < count_; i += lanes) {
      const Floats hollowness = loadAt(hollowness_, i);
      const Floats facing =
          isRound ? hn::MulAdd(loadAt(in_.latitudes, i), splat(1 / midLatitude), splat(-1))
                  : dot(FloatsN<2>{loadAt(east_, i), loadAt(north_, i)}, facingWeights);
      // Where no river runs, water still gathers in hollows.
      const Floats wetness = hn::Max(loadAt(in_.wetness, i), hollowness * splat(wettestHollow));
      Floats least = heights.scoreOf((loadAt(in_.ground.value, i) - low) * perHeight);
      least =
          hn::Min(least, hn::Min(slopes.scoreOf(loadAt(slope_, i)), hollows.scoreOf(hollowness)));
      least = hn::Min(least, hn::Min(wet.scoreOf(wetness), facings.scoreOf(facing)));
      Floats total = hn::Min(least, splat(deepestScore)) +
                     dot(FloatsN<4>{hollowness, facing, loadAt(in_.outlines[0], i),
                                    loadAt(in_.outlines[1], i)},
                         biases);
      if (const Plane& footprint = in_.footprints[index]; !footprint.empty()) {
        const Floats rough = dot(FloatsN<2>{loadAt(in_.outlines[0], i), loadAt(in_.outlines[1], i)},
                                 FloatsN<2>{biases[2], biases[3]});
        const Floats within = loadAt(footprint, i);
        // The last term keeps a ragged edge from leaving specks far from the layer.
        total = hn::Min(total, hn::MulAdd(within - splat(0.5), splat(1 / footprintStep), rough) -
                                   splat(100) * clamp01(splat(1) - within * splat(20)));
      }
      put(total, scores_, i);
      highest = hn::IfThenElse(hn::FirstN(floatTag, std::min<std::size_t>(count_ - i, lanes)),
                               hn::Max(highest, total), highest);
    }
    return hn::GetLane(hn::MaxOfLanes(floatTag, highest));
  }

  /// Turns `scores_` into what the material would cover, were nothing above it.
  Coat place(std::size_t index) {
    constexpr double leastTreesSeen = 0.4;
    const Material& material = in_.materials[index];
    const detail::ReliefPattern& relief = in_.reliefs[index];
    Coat coat{material, relief, relief.sampleEdge(in_.grid, in_.ground.value), Plane(count_),
              Plane(count_)};
    coat.treesSeen = static_cast<float>(
        std::max(detail::shareKept(0.5 * in_.grid.spacing / relief.size()), leastTreesSeen));
    const bool isForest = material.relief == MaterialRelief::Trees;
    const bool isBedrock = material.relief == MaterialRelief::Beds;
    // A forest ends in whole trees, so nothing finer frays it.
    const glm::dvec2 fray =
        noiseMixOf(material, index) *
        (isForest ? 0 : std::pow(detail::edgePersistence, detail::outlineOctaves));
    const FloatsN<2> frayWeights = {splat(fray.x), splat(fray.y)};
    const Floats opacity = splat(material.opacity);
    const Floats perScore = splat(0.5 / blurOf(material));
    for (std::size_t i = 0; i < count_; i += lanes) {
      const Floats own = loadAt(scores_, i);
      const Floats spread = own + coat.spread(i);
      const Floats frayed =
          spread + dot(FloatsN<2>{loadAt(in_.frays[0], i), loadAt(in_.frays[1], i)}, frayWeights);
      put(smoothed(hn::MulAdd(frayed, perScore, splat(0.5))) * opacity, coat.weight, i);
      // A relief swells gently across its edge, or every patch would end in a wall.
      put(opacity * clamp01(isBedrock ? hn::MulAdd(own, splat(0.25), splat(0.5))
                                      : spread * splat(isForest ? 2.5 : 0.5)),
          coat.share, i);
      if (isBedrock) { // So that snow and grass find the ledges.
        const Floats steepening = loadAt(coat.fine.bedSlopes, i) * splat(0.5F * relief.size()) +
                                  coat.crack(i) * splat(0.9);
        put(hn::MulAdd(steepening * opacity * clamp01(own + splat(0.5)),
                       splat(ledgeDegrees * coat.boldness), loadAt(slope_, i)),
            slope_, i);
      }
    }
    return coat;
  }

  /// Makes `wanted` a share of what is `left`, and takes that away. False if it gets nothing.
  bool takeShare(Plane& wanted, Plane& left) const {
    Floats most = zero();
    for (std::size_t i = 0; i < count_; i += lanes) {
      const Floats share = loadAt(wanted, i) * loadAt(left, i);
      put(share, wanted, i);
      put(loadAt(left, i) - share, left, i);
      most = hn::Max(most, share);
    }
    return !hn::AllTrue(floatTag, most == zero());
  }

  void paint(Coat& coat, detail::MaterialBlend& out) const {
    if (coat.material.mottle != 0 && in_.toneOf) {
      coat.fine.tone = in_.toneOf(&coat.material - in_.materials.data());
    } else if (coat.material.mottle != 0) {
      coat.relief.sampleTone(in_.grid, coat.fine);
    }
    const glm::vec3 first = toUnit(coat.material.color);
    const glm::vec3 change =
        (toUnit(coat.material.secondColor) - first) * static_cast<float>(coat.material.mottle);
    for (std::size_t i = 0; i < count_; i += lanes) {
      const Floats weight = loadAt(coat.weight, i);
      // A pattern that is laid from above would run down a cliff in streaks, so it fades there.
      const Floats slope = lengthOf(loadAt(in_.ground.dx, i), loadAt(in_.ground.dz, i));
      const Floats unstretched = clamp01((splat(cliffSlopes.max) - slope) *
                                         splat(1 / (cliffSlopes.max - cliffSlopes.min)));
      const Floats second = clamp01(hn::MulAdd(coat.tone(i, unstretched), splat(0.36), splat(0.5)));
      const Floats shaded = coat.shade(i, unstretched) * weight;
      for (int c = 0; c < 3; ++c) {
        put(hn::MulAdd(hn::MulAdd(second, splat(change[c]), splat(first[c])), shaded,
                       loadAt(out.paint[c], i)),
            out.paint[c], i);
      }
      put(loadAt(out.paint[3], i) + weight, out.paint[3], i);
    }
  }

  void raise(Coat& coat, detail::MaterialBlend& out) const {
    coat.relief.sampleRise(in_.grid, coat.fine);
    const Floats scale = splat(coat.relief.size() * coat.relief.strength());
    for (std::size_t i = 0; i < count_; i += lanes) {
      put(hn::MulAdd(coat.rise(i, in_.ground) * scale, loadAt(coat.share, i), loadAt(out.rise, i)),
          out.rise, i);
    }
  }

  const detail::BlendInputs& in_;
  std::size_t count_;
  Plane slope_; ///< In degrees.
  Plane hollowness_;
  Plane east_, north_; ///< The way downhill. It is shorter than 1 on gentle ground.
  Plane scores_;       ///< Of the material in hand.
};

void blendLanes(const detail::BlendInputs& inputs, detail::MaterialBlend& out) {
  out = Blender(inputs).run();
}

void packPaintLanes(const detail::MaterialBlend& blend, std::span<PackedColor> colors) {
  const auto& [red, green, blue, alpha] = blend.paint;
  for (std::size_t i = 0; i < colors.size(); i += lanes) {
    storeAt(packBytes({loadAt(red, i), loadAt(green, i), loadAt(blue, i), loadAt(alpha, i)}),
            colors, i);
  }
}

} // namespace
} // namespace curlscape::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace curlscape {

HWY_EXPORT(blendLanes);
HWY_EXPORT(packPaintLanes);

detail::MaterialBlend detail::blendMaterials(const BlendInputs& inputs) {
  MaterialBlend out;
  HWY_DYNAMIC_DISPATCH(blendLanes)(inputs, out);
  return out;
}

std::vector<PackedColor> detail::packPaint(const MaterialBlend& blend) {
  std::vector<PackedColor> colors(blend.rise.size());
  HWY_DYNAMIC_DISPATCH(packPaintLanes)(blend, colors);
  return colors;
}

MaterialCover detail::coverOf(MaterialBlend blend) {
  std::vector<glm::vec4> paint(blend.rise.size());
  for (std::size_t i = 0; i < paint.size(); ++i) {
    paint[i] = {blend.paint[0][i], blend.paint[1][i], blend.paint[2][i], blend.paint[3][i]};
  }
  return {std::move(blend.weights), std::move(paint), std::move(blend.rise)};
}

} // namespace curlscape
#endif
