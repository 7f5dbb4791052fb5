// A flow over level ground, carried onto the land by the Piola transform, which keeps it free of
// divergence. The levels are after Schär and others, "A new terrain-following vertical coordinate
// formulation for atmospheric prediction models", 2002.

#include "curlscape/flow/detail/terrain_flow.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "curlscape/flow/detail/terrain_flow.cpp"
#include <hwy/foreach_target.h>

#include "curlscape/flow/detail/potential-inl.h"

HWY_BEFORE_NAMESPACE();
namespace curlscape::HWY_NAMESPACE {
namespace {

using detail::TerrainBlock;
using detail::TerrainWind;

/// A particle keeps this far above the ground, which is more than rounding can undo.
constexpr double leastAltitude = 1e-5;
/// The field runs on smoothly this far underground, and is zero from twice as deep.
constexpr double crust = 0.002;

void readSplines(const TerrainWind& wind, TerrainBlock& block, std::size_t count) {
  constexpr int side = WindTerrain::side;
  constexpr auto perUnit = static_cast<float>(1 / WindTerrain::spacing);
  const glm::vec2 middle =
      glm::dvec2(block.origin.x, block.origin.z) / WindTerrain::spacing + (side - 1) / 2.0;
  for (std::size_t i = 0; i < count; ++i) {
    std::array<int, 2> first;
    std::array<std::array<float, 3>, 2> weights;
    std::array<std::array<float, 3>, 2> slopes;
    for (int axis = 0; axis < 2; ++axis) {
      const float unbounded = (axis == 0 ? block.x[i] : block.z[i]) * perUnit + middle[axis];
      const float at = std::min(unbounded > 1 ? unbounded : 1, side - 2.0F) - 0.5F;
      first[axis] = static_cast<int>(at);
      const float t = at - static_cast<float>(first[axis]);
      weights[axis] = {(1 - t) * (1 - t) / 2, 0.5F + t * (1 - t), t * t / 2};
      slopes[axis] = {(t - 1) * perUnit, (1 - 2 * t) * perUnit, t * perUnit};
    }
    std::array<TerrainWind::Node, 3> sums{};
    for (int row = 0; row < 3; ++row) {
      const TerrainWind::Node* n = &wind.nodes[(first[1] + row) * side + first[0]];
      for (int c = 0; c < 4; ++c) {
        const float value =
            n[0][c] * weights[0][0] + n[1][c] * weights[0][1] + n[2][c] * weights[0][2];
        const float east = n[0][c] * slopes[0][0] + n[1][c] * slopes[0][1] + n[2][c] * slopes[0][2];
        sums[0][c] += value * weights[1][row];
        sums[1][c] += east * weights[1][row];
        sums[2][c] += value * slopes[1][row];
      }
    }
    for (int c = 0; c < TerrainWind::ChannelCount; ++c) {
      for (int part = 0; part < 3; ++part) {
        block.splines[c][part][i] = sums[part][c];
      }
    }
  }
}

/// (1 - t/4)⁴, which is like exp(-t) but ends at 4, and how fast it falls.
struct Decay {
  Floats value, fall;

  HWY_INLINE Decay(Floats height, float depth) {
    const Floats left =
        hn::Min(hn::Max(hn::MulAdd(height, splat(-0.25 / depth), splat(1)), zero()), splat(2));
    const Floats cubed = left * left * left;
    value = cubed * left;
    fall = cubed * splat(1 / depth);
  }
};

HWY_INLINE Scalar decayOf(const Scalar& height, float depth) {
  const Decay decay(height.value, depth);
  return chain(height, decay.value, hn::Neg(decay.fall));
}

/// The levels above some points of the ground.
struct Column {
  const TerrainWind& wind;
  Floats mountain, bump;

  struct Level {
    Floats value, rate; ///< The rate is with height, and always above ½.
    Floats mountainShare, bumpShare;
  };

  [[nodiscard]] HWY_INLINE Level at(Floats altitude) const {
    const Decay high(altitude, wind.mountainDepth);
    const Decay low(altitude, wind.bumpDepth);
    const Floats mountainShare = splat(1) - high.value;
    const Floats bumpShare = splat(1) - low.value;
    return {hn::MulAdd(mountain, mountainShare, hn::MulAdd(bump, bumpShare, altitude)),
            hn::MulAdd(mountain, high.fall, hn::MulAdd(bump, low.fall, splat(1))), mountainShare,
            bumpShare};
  }

  /// By Newton's method, from the ground up.
  [[nodiscard]] HWY_INLINE Floats altitudeOf(Floats level) const {
    Floats altitude = zero();
    for (int step = 0; step < 4; ++step) {
      const Level found = at(altitude);
      altitude = hn::Max(altitude + (level - found.value) / found.rate, zero());
    }
    return altitude;
  }
};

void bendLanes(const TerrainWind& wind, TerrainBlock& block, std::size_t count, bool fromLevel) {
  readSplines(wind, block, count);
  const auto& mountains = block.splines[TerrainWind::Mountain];
  for (std::size_t i = 0; i < count; i += lanes) {
    const auto read = [&](const detail::Plane& plane) HWY_ATTR {
      return loadAt({plane.data(), count}, i);
    };
    const Mask isDry = read(block.ground) > splat(wind.sea);
    const Floats ground = hn::Max(read(block.ground), splat(wind.sea));
    const Floats mountain = read(mountains[0]);
    // A bump counts for at most half of its depth, which keeps the levels in order anywhere.
    const Floats bump = ground - splat(wind.base) - mountain;
    const Floats ratio = bump * splat(2 / wind.bumpDepth);
    const Floats limit = splat(1) / hn::Sqrt(hn::MulAdd(ratio, ratio, splat(1)));
    const Column column{wind, mountain, bump * limit};

    const Floats given = read(fromLevel ? block.level : block.y);
    Floats altitude = hn::Max(given - ground, splat(-2 * crust));
    if (fromLevel) {
      altitude = hn::Max(hn::IfThenElse(given < zero(), hn::Neg(given), column.altitudeOf(given)),
                         hn::MulAdd(hn::Abs(ground), splat(1e-6), splat(leastAltitude)));
      store(ground + altitude, &block.y[i]);
    }
    const Column::Level level = column.at(altitude);
    store(fromLevel ? hn::IfThenElse(given < zero(), level.value, given) : level.value,
          &block.level[i]);
    store(ground, &block.ground[i]);
    store(level.rate, &block.levelGradient[1][i]);
    for (std::size_t axis = 0; axis < 2; ++axis) {
      const Floats slope = hn::IfThenElseZero(isDry, read(block.slope[axis]));
      const Floats mountainSlope = read(mountains[1 + axis]);
      const Floats bumpSlope = (slope - mountainSlope) * limit * limit * limit;
      store(hn::MulAdd(level.mountainShare, mountainSlope,
                       hn::MulSub(level.bumpShare, bumpSlope, level.rate * slope)),
            &block.levelGradient[2 * axis][i]);
    }
  }
}

/// Adds air that rises about a leaning axis, slows with height, and is drawn in along the ground.
HWY_INLINE void addUpdraft(const TerrainWind::Updraft& updraft, const Potential& p,
                           Potential& psi) {
  constexpr double slowingRadii = 8;
  constexpr double inflowRadii = 0.25;
  const Scalar slowing = chain(p[1], hn::Max(p[1].value, zero()), splat(1)) *
                         splat(1 / (slowingRadii * updraft.radius));
  const Scalar drift = mulAdd(p[1], slowing * splat(0.5), p[1]);
  const Scalar x = mulAdd(drift, splat(-updraft.lean.x), p[0] + splat(-updraft.foot.x));
  const Scalar z = mulAdd(drift, splat(-updraft.lean.y), p[2] + splat(-updraft.foot.y));
  const Scalar away = mulAdd(x, x, z * z) * splat(1 / (updraft.radius * updraft.radius));
  const Scalar strength = smoothRamp(p[1] * splat(1 / (inflowRadii * updraft.radius))) *
                          inverse((away + splat(1)) * (slowing + splat(1))) *
                          splat(updraft.speed / 2);
  psi[0] = mulAdd(strength, z, psi[0]);
  psi[2] = psi[2] - strength * x;
}

HWY_INLINE Vector crossOf(const Vector& a, const Vector& b) {
  return {a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]};
}

/// Fades the potential out on each obstacle, whose curl then runs along it. On the ground the
/// potential points along the normal, so this adds no flow through that.
HWY_NOINLINE Vector passObstacles(const FlowSettings& settings, const TerrainWind& wind,
                                  const Vector& point, const Vector& levelGradient,
                                  const Potential& flatPsi, Vector v) {
  Vector psi = {flatPsi[0].value, zero(), flatPsi[2].value};
  for (int c = 0; c < 3; ++c) {
    psi[c] = hn::MulAdd(flatPsi[1].value, levelGradient[c], psi[c]);
  }
  for (std::size_t index = 0; index < settings.obstacles.size(); ++index) {
    const Scalar open =
        boundaryOf(settings.obstacles[index], settings.obstacleReach, variables(point)).openness;
    Vector own;
    for (int c = 0; c < 3; ++c) {
      own[c] = hn::MulAdd(splat(wind.gauges[index]), levelGradient[c], psi[c]);
    }
    const Vector round = crossOf(open.partial, own);
    for (int c = 0; c < 3; ++c) {
      v[c] = hn::MulAdd(v[c], open.value, round[c]);
      psi[c] = hn::MulAdd(own[c], open.value - splat(1), psi[c]);
    }
  }
  return v;
}

void terrainVelocityLanes(const FlowSettings& settings, const TerrainWind& wind,
                          const detail::PotentialBlock& potential, TerrainBlock& block,
                          const Vectors& velocities) {
  const std::size_t count = velocities.x.size();
  const NoiseTerm noise(settings, potential, count);
  for (std::size_t i = 0; i < count; i += lanes) {
    const auto read = [&](const detail::Plane& plane) HWY_ATTR {
      return loadAt({plane.data(), count}, i);
    };
    const auto spline = [&](TerrainWind::Channel channel) HWY_ATTR {
      const auto& planes = block.splines[channel];
      return Scalar{read(planes[0]), {read(planes[1]), zero(), read(planes[2])}};
    };
    const Vector point = {read(block.x) + splat(block.origin.x), read(block.y),
                          read(block.z) + splat(block.origin.z)};
    const Potential p = variables({point[0], read(block.level), point[2]});
    const Scalar underLid = decayOf(p[1], wind.lid);
    const Scalar roughness = (spline(TerrainWind::Roughness) + splat(-1)) * underLid + splat(1);
    const Scalar aloft = smoothRamp(p[1] * splat(1 / wind.noiseDepth)) * roughness;

    Potential psi = {constant<3>(zero()),
                     p[0] * splat(settings.wind.z) - p[2] * splat(settings.wind.x) -
                         spline(TerrainWind::Detour) * underLid,
                     constant<3>(zero())};
    if (wind.updraft.speed != 0) {
      addUpdraft(wind.updraft, p, psi);
    }
    Vector u;
    if (noise.hasPotential()) {
      const Potential stir = noise.centredPotential(i);
      psi = {mulAdd(stir[0], aloft, psi[0]), mulAdd(stir[1], roughness, psi[1]),
             mulAdd(stir[2], aloft, psi[2])};
      u = curlOf(psi);
    } else {
      const Vector stir = noise.velocity(i);
      u = curlOf(psi);
      for (int c = 0; c < 3; ++c) {
        u[c] = hn::MulAdd(stir[c], (c == 1 ? aloft : roughness).value, u[c]);
      }
    }

    const Vector g = {read(block.levelGradient[0]), read(block.levelGradient[1]),
                      read(block.levelGradient[2])};
    Vector v = {g[1] * u[0], u[1] - g[0] * u[0] - g[2] * u[2], g[1] * u[2]};
    Floats climb = g[1] * u[1];
    if (!settings.obstacles.empty()) {
      v = passObstacles(settings, wind, point, g, psi, v);
      climb = dot(v, g);
    }
    const Floats inAir = clamp01((point[1] - read(block.ground)) * splat(1 / crust) + splat(2));
    store(climb, &block.climb[i]);
    storeAt(v[0] * inAir, velocities.x, i);
    storeAt(v[1] * inAir, velocities.y, i);
    storeAt(v[2] * inAir, velocities.z, i);
  }
}

} // namespace
} // namespace curlscape::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace curlscape {

HWY_EXPORT(bendLanes);
HWY_EXPORT(terrainVelocityLanes);

void detail::bendSpace(const TerrainWind& wind, TerrainBlock& block, std::size_t count,
                       bool fromLevel) {
  HWY_DYNAMIC_DISPATCH(bendLanes)(wind, block, count, fromLevel);
}

void detail::velocityOverTerrain(const FlowSettings& settings, const TerrainWind& wind,
                                 const PotentialBlock& potential, TerrainBlock& block,
                                 const Vectors& velocities) {
  HWY_DYNAMIC_DISPATCH(terrainVelocityLanes)(settings, wind, potential, block, velocities);
}

} // namespace curlscape
#endif
