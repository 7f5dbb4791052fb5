// The stripes of gullies on a sphere. A lattice of cubes has no seam: each corner sends out a wave
// with a random phase, and the eight are blended. The profile and the steering are the square's.

#if defined(CURLSCAPE_SPHERE_GULLIES_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef CURLSCAPE_SPHERE_GULLIES_INL_H
#undef CURLSCAPE_SPHERE_GULLIES_INL_H
#else
#define CURLSCAPE_SPHERE_GULLIES_INL_H
#endif

#include "curlscape/sphere/detail/sphere_frame-inl.h"
#include "curlscape/terrain/detail/gullies/gullies-inl.h"
#include "curlscape/terrain/detail/steered-inl.h"

HWY_BEFORE_NAMESPACE();
namespace curlscape::HWY_NAMESPACE {

/// A complex number, with its slopes.
struct Phasor {
  Ground real, imaginary;
};

HWY_INLINE Phasor timesPlus(const Phasor& a, const Phasor& b, const Phasor& c) {
  return {mulAdd(a.real, b.real, c.real) - a.imaginary * b.imaginary,
          mulAdd(a.real, b.imaginary, mulAdd(a.imaginary, b.real, c.imaginary))};
}

/// weight·exp(i·phase), for a phase of up to `gullyWave`.
HWY_INLINE Phasor weightedWave(const Ground& weight, const Ground& phase) {
  const Floats squared = phase.value * phase.value;
  const Floats cosine = polynomial(squared, cosineTerms);
  const Floats sine = phase.value * polynomial(squared, sineTerms);
  return {chain(phase, cosine, hn::Neg(sine)) * weight, chain(phase, sine, cosine) * weight};
}

/// The blend of waves whose crests run along `uphill`. It is separable, so it takes six sines.
HWY_INLINE Stripes sphereStripes(const detail::SphereLattice& lattice, const SphereFrame& world,
                                 const std::array<Ground, 2>& uphill) {
  constexpr double cancellation = 0.06; // Keeps the result smooth where the waves cancel.
  const SphereFrame frame = world.mapped(lattice.fromWorld);
  const Floats toWave = splat(detail::gullyWave / lattice.cells);
  const std::array<Ground, 2> across = {uphill[1] * toWave, uphill[0] * hn::Neg(toWave)};
  std::array<std::array<Phasor, 2>, 3> waves;
  std::array<std::array<Words, 2>, 3> terms;
  for (int i = 0; i < 3; ++i) {
    Ground t = frame.coordinate(i) + splat(lattice.shift[i]);
    const Floats corner = hn::Floor(t.value);
    t.value = t.value - corner;
    terms[i][0] = hashTerm(toWords(corner));
    terms[i][1] = terms[i][0] + word(hashPrime3);
    const Ground wave = mulAdd(across[0], frame.tangent(0, i), across[1] * frame.tangent(1, i));
    const Taylor fade = easeAt(t.value);
    const Ground far = chain(t, fade.value, fade.slope);
    const Ground phase = wave * t;
    waves[i] = {weightedWave(oneMinus(far), phase), weightedWave(far, phase - wave)};
  }
  const Phasor none = {constant<2>(zero()), constant<2>(zero())};
  Phasor total = none;
  for (int x = 0; x < 2; ++x) {
    const Words afterX = hashEat(hashStart(lattice.seed), terms[0][x]);
    Phasor face = none;
    for (int y = 0; y < 2; ++y) {
      const Words afterY = hashEat(afterX, terms[1][y]);
      Phasor edge = none;
      for (int z = 0; z < 2; ++z) {
        const Words hash = hashFinish(hashEat(afterY, terms[2][z]));
        const Floats real = hn::MulAdd(bitField<0, 255>(hash), splat(2.45 / 255), splat(-1.225));
        const Floats imaginary =
            hn::MulAdd(bitField<8, 255>(hash), splat(2.45 / 255), splat(-1.225));
        const Phasor& wave = waves[2][z];
        edge = {mulAdd(wave.real, real, mulAdd(wave.imaginary, hn::Neg(imaginary), edge.real)),
                mulAdd(wave.real, imaginary, mulAdd(wave.imaginary, real, edge.imaginary))};
      }
      face = timesPlus(edge, waves[1][y], face);
    }
    total = timesPlus(face, waves[0][x], total);
  }
  const auto unit = softUnit<2>({total.real, total.imaginary}, splat(cancellation));
  return {unit[0], unit[1]};
}

HWY_NOINLINE inline void carveSphereOctave(const detail::SpherePlan& plan, int o,
                                           const PerVector<SphereFrame>& frames, int vectors,
                                           PerVector<Land>& lands) {
  const detail::GullyOctave octave = plan.erosion.gullies[o];
  const detail::SphereLattice lattice = plan.gullyLattices[o];
  const bool isLast = o + 1 == plan.erosion.gullyOctaves;
  for (int v = 0; v < vectors; ++v) {
    const std::array<Ground, 2> uphill = softUnit(lands[v].steer, splat(gully::levelGroundFloor));
    carveStripes(sphereStripes(lattice, frames[v], uphill), uphill, octave, isLast, lands[v]);
  }
}

} // namespace curlscape::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
