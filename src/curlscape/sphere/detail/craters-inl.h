// Fields of impact craters. Each lies within one cell of a lattice, so a point has only one to try.

#if defined(CURLSCAPE_CRATERS_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef CURLSCAPE_CRATERS_INL_H
#undef CURLSCAPE_CRATERS_INL_H
#else
#define CURLSCAPE_CRATERS_INL_H
#endif

#include "curlscape/noise/detail/xxhash-inl.h"
#include "curlscape/sphere/detail/sphere_frame-inl.h"
#include "curlscape/terrain/detail/steered-inl.h"

HWY_BEFORE_NAMESPACE();
namespace curlscape::HWY_NAMESPACE {

/// The height and its slope at a share of the ejecta's radius. The floor is near -1. It was drawn
/// by eye, and an old crater's rim has more `rounding`.
HWY_INLINE Dual<1> craterHeight(Floats r, Floats rounding) {
  constexpr double rim = 0.58;
  constexpr double rimHeight = 0.36;
  const Floats inside = r * splat(1 / rim);
  const Floats outside = hn::Max(splat(1) - r, zero()) * splat(1 / (1 - rim));
  const Floats squared = inside * inside;
  const Dual<1> bowl = {hn::MulAdd(squared * inside, splat(1 + rimHeight), splat(-1)),
                        {squared * splat(3 * (1 + rimHeight) / rim)}};
  const Dual<1> ejecta = {outside * outside * outside * splat(rimHeight),
                          {outside * outside * splat(-3 * rimHeight / (1 - rim))}};
  const Dual<1> excess = ejecta - bowl;
  const Taylor ramp = softRampAt(excess.value / rounding, 1);
  return ejecta - chain(excess, ramp.value * rounding, ramp.slope);
}

/// Adds one lattice's craters to a level and its gradient in the world.
HWY_INLINE void addCraters(const detail::CraterLattice& craters, const FloatsN<3>& point,
                           Floats& level, FloatsN<3>& gradient) {
  constexpr double leastRoom = 0.16; // In cells.
  const detail::SphereLattice& lattice = craters.lattice;
  const FloatsN<3> at = times(lattice.fromWorld, point);
  FloatsN<3> cell;
  for (int i = 0; i < 3; ++i) {
    cell[i] = hn::Floor(at[i] + splat(lattice.shift[i]));
  }
  const Words hash = hashCell<3>(lattice.seed, cell, {});
  const FloatsN<3> jitter = {bitField<0, 31>(hash), bitField<5, 31>(hash), bitField<10, 31>(hash)};
  FloatsN<3> center;
  for (int i = 0; i < 3; ++i) {
    cell[i] = cell[i] - splat(lattice.shift[i]);
    center[i] = hn::MulAdd(jitter[i], splat(0.5 / 31), cell[i] + splat(0.25));
  }
  // The centre moves onto the sphere, and the crater takes what room that leaves it.
  const Floats toSphere = splat(lattice.cells) / hn::Sqrt(dot(center, center) + splat(1e-12));
  Floats room = splat(1);
  FloatsN<3> away;
  for (int i = 0; i < 3; ++i) {
    const Floats inCell = hn::MulSub(center[i], toSphere, cell[i]);
    room = hn::Min(room, hn::Min(inCell, splat(1) - inCell));
    away[i] = hn::NegMulAdd(center[i], toSphere, at[i]);
  }
  const Floats distance = hn::Sqrt(dot(away, away) + splat(1e-12));
  const Mask isIn = hn::And(hn::And(room > splat(leastRoom), distance < room),
                            bitField<15, 511>(hash) < splat(512 * craters.chance));
  room = hn::Max(room, splat(leastRoom));
  const Floats youth = bitField<24, 255>(hash) * splat(1.0 / 255);
  const Floats depth = hn::IfThenElseZero(
      isIn, hn::MulAdd(youth * youth, splat(0.75), splat(0.25)) * splat(craters.depth));
  const Dual<1> height = craterHeight(hn::Min(distance / room, splat(1)),
                                      hn::NegMulAdd(youth, splat(1.1), splat(1.4)));
  level = hn::MulAdd(height.value, depth * room, level);
  const Floats steepness = height.partial[0] * depth / distance;
  const FloatsN<3> outward = times(glm::transpose(lattice.fromWorld), away);
  for (int i = 0; i < 3; ++i) {
    gradient[i] = hn::MulAdd(outward[i], steepness, gradient[i]);
  }
}

} // namespace curlscape::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
