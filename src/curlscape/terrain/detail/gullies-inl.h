// Gullies without simulation: stripes laid across the slope, each octave steered by those before.
// The idea is clayjohn's (2018), refined by Fewes and by Rune Skovbo Johansen.

#if defined(CURLSCAPE_GULLIES_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef CURLSCAPE_GULLIES_INL_H
#undef CURLSCAPE_GULLIES_INL_H
#else
#define CURLSCAPE_GULLIES_INL_H
#endif

#include "curlscape/noise/detail/dual-inl.h"
#include "curlscape/noise/detail/xxhash-inl.h"
#include "curlscape/terrain/detail/erosion.h"

HWY_BEFORE_NAMESPACE();
namespace curlscape::HWY_NAMESPACE {

/// A quantity on the ground, with its exact slopes along x and z.
using Ground = Dual<2>;

struct Terrain {
  Ground level;
  /// A smooth estimate of the slope. It only steers; the true slope is `level.partial`.
  std::array<Ground, 2> steer;
  /// How freely the next octave of gullies may cut, from 0 to 1.
  Ground mask;
  /// What it fades to where it may not: 1 on crests and -1 in creases, so that both stay sharp.
  Ground rest;
  /// The share of their depth that gullies have. Low ground fills with sediment.
  Ground depth;
};

struct Phasor {
  Floats cosine, sine;
};

/// Accurate to 1e-4 within ±4.7 radians; stripes have no weight beyond that.
HWY_INLINE Phasor phasorOf(Floats angle) {
  // Taylor series for the half angle, then the double-angle formulas.
  const Floats half = angle * splat(0.5);
  const Floats squared = half * half;
  Floats sine = splat(1.0 / 362880);
  for (const double term : {-1.0 / 5040, 1.0 / 120, -1.0 / 6, 1.0}) {
    sine = hn::MulAdd(sine, squared, splat(term));
  }
  Floats cosine = splat(-1.0 / 3628800);
  for (const double term : {1.0 / 40320, -1.0 / 720, 1.0 / 24, -0.5, 1.0}) {
    cosine = hn::MulAdd(cosine, squared, splat(term));
  }
  sine = sine * half;
  const Floats twice = sine + sine;
  return {hn::NegMulAdd(twice, sine, splat(1)), twice * cosine};
}

struct Stripes {
  Ground cosine, sine;
};

/// The offset from a cell's point. Its weight is room³, where room = reach² - u² - v².
struct Neighbour {
  Floats u, v, room;
};

/// Sums over cells from which a weighted sum's slopes follow, more cheaply than by dual numbers.
struct Moments {
  Floats total, u, v, fallU, fallV;

  HWY_INLINE Moments() : total(zero()), u(total), v(total), fallU(total), fallV(total) {}

  /// `term` has two of the weight's three factors.
  HWY_INLINE void add(Floats term, const Neighbour& at) {
    const Floats weighted = term * at.room;
    total = total + weighted;
    u = hn::MulAdd(weighted, at.u, u);
    v = hn::MulAdd(weighted, at.v, v);
    fallU = hn::MulAdd(term, at.u, fallU);
    fallV = hn::MulAdd(term, at.v, fallV);
  }
};

class GullyLattice {
public:
  HWY_INLINE GullyLattice(const detail::GullyOctave& octave, bool seamless)
      : octave_(octave), seamless_(seamless), a_(splat(octave.turn.x)), b_(splat(octave.turn.y)),
        toUnit_(splat(1 / std::hypot(octave.turn.x, octave.turn.y))) {}

  /// The weighted mean of the nine nearest cells' waves, which run along `across`.
  [[nodiscard]] HWY_INLINE Stripes stripes(Floats x, Floats z,
                                           const std::array<Ground, 2>& across) const {
    const Floats waveA = a_ * toUnit_ * splat(detail::gullyWave);
    const Floats waveB = b_ * toUnit_ * splat(detail::gullyWave);
    const std::array<Ground, 2> wave = {mulAdd(across[0], waveA, across[1] * hn::Neg(waveB)),
                                        mulAdd(across[0], waveB, across[1] * waveA)};
    Moments weights;
    Moments cosines;
    Moments sines;
    Neighbours near;
    for (int cell = findNeighbours(x, z, near); cell-- > 0;) {
      const Neighbour& at = near[cell];
      const Phasor phasor = phasorOf(hn::MulAdd(wave[0].value, at.u, wave[1].value * at.v));
      const Floats squared = at.room * at.room;
      weights.add(squared, at);
      cosines.add(squared * phasor.cosine, at);
      sines.add(squared * phasor.sine, at);
    }
    const Ground weight = withWeightSlopes(weights);
    Ground cosine = withWeightSlopes(cosines);
    Ground sine = withWeightSlopes(sines);
    // The phase changes as the point moves, and as the wave turns.
    const FloatsN<2> drift = toGround(wave[0].value, wave[1].value);
    for (int k = 0; k < 2; ++k) {
      const FloatsN<3> rates = {drift[k], wave[0].partial[k], wave[1].partial[k]};
      cosine.partial[k] = cosine.partial[k] - dot(rates, {sines.total, sines.u, sines.v});
      sine.partial[k] = sine.partial[k] + dot(rates, {cosines.total, cosines.u, cosines.v});
    }
    // Nearly unit length, but smooth where the waves cancel.
    const Ground scale =
        inverseSqrt(mulAdd(cosine, cosine, mulAdd(sine, sine, weight * weight * splat(0.15))));
    return {cosine * scale, sine * scale};
  }

private:
  using Neighbours = std::array<Neighbour, 9>;

  /// Lists the cells whose point is within reach of any lane, and returns how many there are.
  HWY_INLINE int findNeighbours(Floats x, Floats z, Neighbours& near) const {
    const FloatsN<2> position = {hn::MulAdd(a_, x, hn::NegMulAdd(b_, z, splat(octave_.rest[0]))),
                                 hn::MulAdd(b_, x, hn::MulAdd(a_, z, splat(octave_.rest[1])))};
    const FloatsN<2> corner = {hn::Floor(position[0]), hn::Floor(position[1])};
    const FloatsN<2> inCell = {position[0] - corner[0], position[1] - corner[1]};
    const Words row = hashTerm(toWords(corner[1], octave_.whole[1]));
    int count = 0;
    for (int i = -1; i <= 1; ++i) {
      const Words column =
          hashEat(hashStart(octave_.seed), hashTerm(toWords(corner[0], octave_.whole[0] + i)));
#pragma GCC unroll 3
      for (int j = -1; j <= 1; ++j) {
        const Words hash = seamless_ ? hashWrappedCell(corner[0] + splat(i), corner[1] + splat(j))
                                     : hashFinish(hashEat(column, row + word(j * hashPrime3)));
        // Each cell's point lies in its middle half, so none outside these nine is within reach.
        const Floats jitter = splat(0.5 / 65535);
        Neighbour& at = near[count];
        at.u = hn::NegMulAdd(bitField<0, 65535>(hash), jitter, inCell[0] - splat(i + 0.25));
        at.v = hn::NegMulAdd(bitField<16, 65535>(hash), jitter, inCell[1] - splat(j + 0.25));
        at.room = hn::Max(hn::NegMulAdd(at.u, at.u, hn::NegMulAdd(at.v, at.v, splat(1.25 * 1.25))),
                          zero());
        count += hn::AllTrue(floatTag, at.room == zero()) ? 0 : 1;
      }
    }
    return count;
  }

  // A gradient in the lattice, as slopes along x and z.
  [[nodiscard]] HWY_INLINE FloatsN<2> toGround(Floats u, Floats v) const {
    return {hn::MulAdd(a_, u, b_ * v), hn::MulSub(a_, v, b_ * u)};
  }

  // The sum, with the part of its slopes that comes from the weights.
  [[nodiscard]] HWY_INLINE Ground withWeightSlopes(const Moments& sums) const {
    return {sums.total, toGround(sums.fallU * splat(-6), sums.fallV * splat(-6))};
  }

  // Turned back, a cell's coordinates repeat with period |turn|².
  [[nodiscard]] HWY_INLINE Words hashWrappedCell(Floats u, Floats v) const {
    const Floats period = hn::MulAdd(a_, a_, b_ * b_);
    Words state = hashStart(octave_.seed);
    for (const Floats turned : toGround(u, v)) {
      state = hashEat(state, hashTerm(toWords(wrap(turned, period))));
    }
    return hashFinish(state);
  }

  detail::GullyOctave octave_;
  bool seamless_;
  Floats a_, b_, toUnit_;
};

/// Rises from about 0 like |x|/`onset`, and levels off at 1. It takes x².
HWY_INLINE Ground onsetOf(const Ground& squared, double onset) {
  const Ground soft = squared + splat(0.002 * onset * onset);
  return soft * inverseSqrt(soft * (soft + splat(onset * onset)));
}

HWY_INLINE Ground squaredLength(const std::array<Ground, 2>& v) {
  return mulAdd(v[0], v[0], v[1] * v[1]);
}

/// Level ground has no downhill to follow. It counts as a crest if it is high, or else a crease.
HWY_INLINE void beginGullies(Terrain& terrain) {
  terrain.mask = onsetOf(squaredLength(terrain.steer), 0.35);
  const Ground altitude = terrain.level + splat(-0.5);
  terrain.rest = altitude * inverseSqrt(altitude * altitude + splat(0.02));
  const Ground aboveFloor = altitude + splat(0.12);
  terrain.depth =
      aboveFloor * inverseSqrt(aboveFloor * aboveFloor + splat(0.02)) * splat(0.42) + splat(0.58);
}

HWY_INLINE void carveOctave(const GullyLattice& lattice, const detail::GullyOctave& octave,
                            Floats x, Floats z, Terrain& terrain) {
  std::array<Ground, 2>& steer = terrain.steer;
  const Ground toUnit = inverseSqrt(squaredLength(steer) + splat(0.02));
  const std::array<Ground, 2> across = {steer[1] * toUnit, steer[0] * toUnit * splat(-1)};
  const Stripes stripes = lattice.stripes(x, z, across);

  // A divisor that grows with |sine| turns the blunt cosine into straight flanks with a crisp
  // crest.
  const Ground squared = stripes.sine * stripes.sine + splat(0.001);
  const Ground profile =
      stripes.cosine * inverse(squared * inverseSqrt(squared) * splat(0.6) + splat(1.15));
  const Ground cut = mulAdd(profile + terrain.rest * splat(-1), terrain.mask, terrain.rest);
  terrain.level = mulAdd(cut * terrain.depth, splat(octave.depth), terrain.level);
  terrain.rest = cut;

  // A flank steers by its side alone, so that branches leave it at a steady angle.
  const Ground side = stripes.sine * inverseSqrt(squared + splat(0.1)) * terrain.mask *
                      splat(-0.6 * octave.steepness);
  steer = {mulAdd(side, across[0], steer[0]), mulAdd(side, across[1], steer[1])};

  // The mask closes on this octave's crests and creases, and opens a little on earlier ones.
  const Ground shut = oneMinus(terrain.mask);
  terrain.mask = oneMinus(shut * shut) * onsetOf(squared, 0.3);
}
} // namespace curlscape::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
