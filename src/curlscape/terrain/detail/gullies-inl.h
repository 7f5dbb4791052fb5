// Gullies without simulation: stripes laid across the slope, each octave steered by those before.
// The idea is clayjohn's (2018), refined by Fewes and by Rune Skovbo Johansen.

#if defined(CURLSCAPE_GULLIES_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef CURLSCAPE_GULLIES_INL_H
#undef CURLSCAPE_GULLIES_INL_H
#else
#define CURLSCAPE_GULLIES_INL_H
#endif

#include "curlscape/terrain/detail/gully_stripes-inl.h"

HWY_BEFORE_NAMESPACE();
namespace curlscape::HWY_NAMESPACE {

/// Rises from about 0 like |x|/`onset`, and levels off at 1. It takes x².
HWY_INLINE Ground onsetOf(const Ground& squared, double onset) {
  const Floats soft = squared.value + splat(0.002 * onset * onset);
  const Floats scale = splat(1) / hn::Sqrt(soft * (soft + splat(onset * onset)));
  const Floats value = soft * scale;
  return chain(squared, value, scale * scale * (value * splat(0.5 * onset * onset)));
}

/// Level ground has no downhill to follow. It counts as a crest if it is high, or else a crease.
HWY_INLINE void beginGullies(const detail::Erosion& erosion, Terrain& terrain) {
  for (Ground& slope : terrain.steer) {
    slope = slope * splat(erosion.slopeUnit);
  }
  terrain.mask = onsetOf(halfSquaredLength(terrain.steer) * splat(2), 0.35);
  const Ground altitude = terrain.level + splat(-0.5);
  terrain.rest = softSign(altitude, 0.02);
  terrain.depth = softSign(altitude + splat(0.12), 0.02) * splat(0.42) + splat(0.58);
}

/// A divisor that grows with |sine| turns the blunt cosine into straight flanks with a crisp crest.
/// `squared` is the sine's square, kept off zero.
HWY_INLINE void cutProfile(const Stripes& stripes, const Ground& squared, float depth,
                           Terrain& terrain) {
  const Floats root = hn::Sqrt(squared.value);
  const Floats scale = splat(1) / hn::MulAdd(root, splat(0.6), splat(1.15));
  const Ground profile =
      stripes.cosine * chain(squared, scale, scale * scale * (splat(-0.3) / root));
  terrain.rest = mulAdd(profile - terrain.rest, terrain.mask, terrain.rest);
  terrain.level = mulAdd(terrain.rest * terrain.depth, splat(depth), terrain.level);
}

HWY_INLINE void steerNextOctave(const Stripes& stripes, const Ground& squared,
                                const std::array<Ground, 2>& uphill, float steepness,
                                Terrain& terrain) {
  // A flank steers by its side alone, so that branches leave it at a steady angle.
  const Ground side = softSign(stripes.sine, 0.101) * terrain.mask;
  terrain.steer = {mulAdd(side * splat(-0.6 * steepness), uphill[1], terrain.steer[0]),
                   mulAdd(side * splat(0.6 * steepness), uphill[0], terrain.steer[1])};

  // The mask closes on this octave's crests and creases, and opens a little on earlier ones.
  const Floats shut = splat(1) - terrain.mask.value;
  terrain.mask =
      chain(terrain.mask, hn::NegMulAdd(shut, shut, splat(1)), shut + shut) * onsetOf(squared, 0.3);
}

HWY_NOINLINE inline void carveOctave(const detail::Erosion& erosion, int o,
                                     const PerVector<FloatsN<2>>& ground, int vectors,
                                     PerVector<Terrain>& terrains) {
  const detail::GullyOctave octave = erosion.gullies[o];
  const GullyCells cells(octave, erosion.seamless, ground, vectors);
  const StripeBlender blender({octave.turn.x, octave.turn.y});
  const bool last = o + 1 == erosion.gullyOctaves;
  for (int v = 0; v < vectors; ++v) {
    Terrain& terrain = terrains[v];
    const std::array<Ground, 2> uphill = softUnit(terrain.steer, splat(0.02));
    const Stripes stripes = blender.at(cells, v, uphill);
    const Floats sine = stripes.sine.value;
    const Ground squared = chain(stripes.sine, hn::MulAdd(sine, sine, splat(0.001)), sine + sine);
    cutProfile(stripes, squared, octave.depth, terrain);
    if (!last) {
      steerNextOctave(stripes, squared, uphill, octave.steepness, terrain);
    }
  }
}

} // namespace curlscape::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
