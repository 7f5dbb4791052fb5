// Gullies without simulation: stripes laid across the slope, each octave steered by those before.
// The idea is clayjohn's (2018), refined by Fewes and by Rune Skovbo Johansen.

#if defined(CURLSCAPE_GULLIES_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef CURLSCAPE_GULLIES_INL_H
#undef CURLSCAPE_GULLIES_INL_H
#else
#define CURLSCAPE_GULLIES_INL_H
#endif

#include "curlscape/terrain/detail/gullies/gully_stripes-inl.h"

HWY_BEFORE_NAMESPACE();
namespace curlscape::HWY_NAMESPACE {

// Tuned by eye on `alps`. Released scenes fix them. Slopes are in units of the typical slope.
namespace gully {
constexpr double fullDepthSlope = 0.35; ///< Gentler ground gets shallower gullies.
constexpr double onsetRounding = 0.002; ///< Keeps |x| smooth at 0, as a share of the onset squared.
constexpr double levelGroundFloor = 0.02; ///< The slope, squared, below which no way is uphill.
constexpr double altitudeRounding = 0.02; ///< The width of the change from low to high, squared.
constexpr double sedimentBelow = 0.12;    ///< Levels below the middle at which gullies fill.
constexpr double meanDepth = 0.58;        ///< With the next, from 0.16 in the lowlands to 1.
constexpr double depthSwing = 0.42;
constexpr double leastRuggedness = 0.01; ///< Keeps a levelled plain from dividing by 0.
constexpr double crestDivisor = 1.15;    ///< The profile is cos / (this + flankDivisor·|sin|).
constexpr double flankDivisor = 0.6;
constexpr double crestRounding = 0.001; ///< Added to sin².
constexpr double sideRounding = 0.101;  ///< The sine, squared, at which a flank half steers.
constexpr double flankSteering = 0.6;   ///< The share of its slope by which a flank steers.
constexpr double fullFlankSine = 0.3;   ///< Nearer a crest or crease, the next octave fades.
} // namespace gully

/// Rises from about 0 like |x|/`onset`, and levels off at 1. It takes x².
HWY_INLINE Ground onsetOf(const Ground& squared, double onset) {
  const Floats soft = squared.value + splat(gully::onsetRounding * onset * onset);
  const Floats scale = splat(1) / hn::Sqrt(soft * (soft + splat(onset * onset)));
  const Floats value = soft * scale;
  return chain(squared, value, scale * scale * (value * splat(0.5 * onset * onset)));
}

/// Level ground has no downhill to follow. It counts as a crest if it is high, or else a crease.
HWY_INLINE void beginGullies(const detail::Erosion& erosion, const Ground& altitude, Land& land) {
  for (Ground& slope : land.steer) {
    slope = slope * splat(erosion.slopeUnit);
  }
  land.mask = onsetOf(halfSquaredLength(land.steer) * splat(2), gully::fullDepthSlope);

  land.rest = softSign(altitude, gully::altitudeRounding);
  land.depth = softSign(altitude + splat(gully::sedimentBelow), gully::altitudeRounding) *
                   splat(gully::depthSwing) +
               splat(gully::meanDepth);
}

/// Layers make the land more or less rugged than its noise, and the gullies deeper or shallower.
HWY_INLINE void beginLayeredGullies(const detail::Erosion& erosion, const Relief& relief,
                                    Land& land) {
  const Ground divisor =
      (relief.ruggedness + splat(-1)) * splat(1 - gully::leastRuggedness) + splat(1);
  const Ground scale = inverse(divisor);
  land.steer = {land.steer[0] * scale, land.steer[1] * scale};
  beginGullies(erosion, relief.altitude, land);
  land.depth = land.depth * relief.ruggedness * relief.cut;
}

/// A divisor that grows with |sine| turns the blunt cosine into straight flanks with a crisp crest.
/// `squared` is the sine's square, kept off zero.
HWY_INLINE void cutProfile(const Stripes& stripes, const Ground& squared, float depth, Land& land) {
  const Floats root = hn::Sqrt(squared.value);
  const Floats scale =
      splat(1) / hn::MulAdd(root, splat(gully::flankDivisor), splat(gully::crestDivisor));
  const Ground profile =
      stripes.cosine *
      chain(squared, scale, scale * scale * (splat(-gully::flankDivisor / 2) / root));
  land.rest = mulAdd(profile - land.rest, land.mask, land.rest);
  land.level = mulAdd(land.rest * land.depth, splat(depth), land.level);
}

HWY_INLINE void steerNextOctave(const Stripes& stripes, const Ground& squared,
                                const std::array<Ground, 2>& uphill, float steepness, Land& land) {
  // A flank steers by its side alone, so that branches leave it at a steady angle.
  const Ground side = softSign(stripes.sine, gully::sideRounding) * land.mask;
  land.steer = {mulAdd(side * splat(-gully::flankSteering * steepness), uphill[1], land.steer[0]),
                mulAdd(side * splat(gully::flankSteering * steepness), uphill[0], land.steer[1])};

  // The mask closes on this octave's crests and creases, and opens a little on earlier ones.
  const Floats shut = splat(1) - land.mask.value;
  land.mask = chain(land.mask, hn::NegMulAdd(shut, shut, splat(1)), shut + shut) *
              onsetOf(squared, gully::fullFlankSine);
}

HWY_INLINE void carveStripes(const Stripes& stripes, const std::array<Ground, 2>& uphill,
                             const detail::GullyOctave& octave, bool isLast, Land& land) {
  const Floats sine = stripes.sine.value;
  const Ground squared =
      chain(stripes.sine, hn::MulAdd(sine, sine, splat(gully::crestRounding)), sine + sine);
  cutProfile(stripes, squared, octave.depth, land);
  if (!isLast) {
    steerNextOctave(stripes, squared, uphill, octave.steepness, land);
  }
}

HWY_NOINLINE inline void carveOctave(const detail::Erosion& erosion, int o,
                                     const PerVector<FloatsN<2>>& ground, int vectors,
                                     PerVector<Land>& lands) {
  const detail::GullyOctave octave = erosion.gullies[o];
  const GullyCells cells(octave, erosion.seamless, ground, vectors);
  const StripeBlender blender({octave.turn.x, octave.turn.y});
  const bool last = o + 1 == erosion.gullyOctaves;
  for (int v = 0; v < vectors; ++v) {
    Land& land = lands[v];
    const std::array<Ground, 2> uphill = softUnit(land.steer, splat(gully::levelGroundFloor));
    carveStripes(blender.at(cells, v, uphill), uphill, octave, last, land);
  }
}

} // namespace curlscape::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
