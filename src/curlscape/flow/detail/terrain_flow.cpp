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

using detail::Given;
using detail::TerrainBlock;
using detail::TerrainWind;

/// A particle keeps this far above the ground, which is more than rounding can undo.
constexpr double leastAltitude = 1e-5;
/// The field runs on smoothly this far underground, and is zero from twice as deep.
constexpr double crust = 0.002;

/// The first of the three nodes round each point along one axis, and their weights and slopes.
struct SplineAxis {
  detail::Plane first;
  std::array<detail::Plane, 3> weights, slopes;

  HWY_INLINE SplineAxis(std::span<const float> coordinates, double origin) {
    constexpr double perUnit = 1 / WindTerrain::spacing;
    const Floats middle = splat(origin * perUnit + (WindTerrain::side - 1) / 2.0);
    for (std::size_t i = 0; i < coordinates.size(); i += lanes) {
      const Floats free = hn::MulAdd(loadAt(coordinates, i), splat(perUnit), middle);
      const Floats at =
          hn::Min(hn::IfThenElse(free > splat(1), free, splat(1)), splat(WindTerrain::side - 2)) -
          splat(0.5);
      const Floats t = fraction(at);
      const Floats rest = splat(1) - t;
      store(hn::Floor(at), &first[i]);
      store(rest * rest * splat(0.5), &weights[0][i]);
      store(hn::MulAdd(t, rest, splat(0.5)), &weights[1][i]);
      store(t * t * splat(0.5), &weights[2][i]);
      store(rest * splat(-perUnit), &slopes[0][i]);
      store((rest - t) * splat(perUnit), &slopes[1][i]);
      store(t * splat(perUnit), &slopes[2][i]);
    }
  }
};

// A node's channels lie side by side, so one short vector blends them all, with no gathers.
void readSplines(const TerrainWind& wind, TerrainBlock& block, std::size_t count) {
  constexpr hn::CappedTag<float, 4> nodeTag;
  const auto all = [&](float value) HWY_ATTR { return hn::Set(nodeTag, value); };
  const SplineAxis east({block.x.data(), count}, block.origin.x);
  const SplineAxis north({block.z.data(), count}, block.origin.z);
  std::array<std::array<float, std::size_t{4} * detail::blockSize>, 3> sums;
  for (std::size_t i = 0; i < count; ++i) {
    const TerrainWind::Node* nodes =
        &wind.nodes[static_cast<int>(north.first[i] * WindTerrain::side + east.first[i])];
    for (std::size_t c = 0; c < 4; c += hn::Lanes(nodeTag)) {
      auto value = all(0), alongX = all(0), alongZ = all(0);
      for (int row = 0; row < 3; ++row) {
        auto blended = all(0), sloped = all(0);
        for (int column = 0; column < 3; ++column) {
          const auto node = hn::Load(nodeTag, &nodes[row * WindTerrain::side + column][c]);
          blended = hn::MulAdd(node, all(east.weights[column][i]), blended);
          sloped = hn::MulAdd(node, all(east.slopes[column][i]), sloped);
        }
        value = hn::MulAdd(blended, all(north.weights[row][i]), value);
        alongX = hn::MulAdd(sloped, all(north.weights[row][i]), alongX);
        alongZ = hn::MulAdd(blended, all(north.slopes[row][i]), alongZ);
      }
      hn::StoreU(value, nodeTag, &sums[0][4 * i + c]);
      hn::StoreU(alongX, nodeTag, &sums[1][4 * i + c]);
      hn::StoreU(alongZ, nodeTag, &sums[2][4 * i + c]);
    }
  }
  for (std::size_t part = 0; part < 3; ++part) {
    std::fill_n(sums[part].data() + 4 * count, 4 * (hwy::RoundUpTo(count, lanes) - count), 0.0F);
    for (std::size_t i = 0; i < count; i += lanes) {
      FloatsN<4> channels;
      hn::LoadInterleaved4(floatTag, &sums[part][4 * i], channels[0], channels[1], channels[2],
                           channels[3]);
      for (int c = 0; c < TerrainWind::ChannelCount; ++c) {
        store(channels[c], &block.splines[c][part][i]);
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

void bendLanes(const TerrainWind& wind, TerrainBlock& block, std::size_t count, Given given) {
  const bool fromLevel = given != Given::Y;
  readSplines(wind, block, count);
  const auto& mountains = block.splines[TerrainWind::Mountain];
  for (std::size_t i = 0; i < count; i += lanes) {
    const auto read = [&](const detail::Plane& plane) HWY_ATTR {
      return loadAt({plane.data(), count}, i);
    };
    const Floats mountain = read(mountains[0]);
    const Floats smooth = mountain + splat(wind.base);
    const Mask isDry = read(block.ground) > splat(wind.sea);
    Floats ground = hn::Max(read(block.ground), splat(wind.sea));
    if (given == Given::LevelAndBump) {
      ground = hn::IfThenElse(hn::IsNaN(read(block.bump)), ground, smooth + read(block.bump));
    }
    const Floats bump = ground - smooth;
    store(bump, &block.bump[i]);
    // A bump counts in full up to 0.4 of its depth, and never for more than half, which keeps the
    // levels in order anywhere.
    const Floats inFull =
        hn::Min(hn::Max(bump, splat(-0.4 * wind.bumpDepth)), splat(0.4 * wind.bumpDepth));
    const Floats ratio = (bump - inFull) * splat(10 / wind.bumpDepth);
    const Floats limit = splat(1) / hn::Sqrt(hn::MulAdd(ratio, ratio, splat(1)));
    const Column column{wind, mountain, hn::MulAdd(bump - inFull, limit, inFull)};

    const Floats height = read(fromLevel ? block.level : block.y);
    Floats altitude = hn::Max(height - ground, splat(-2 * crust));
    if (fromLevel) {
      altitude =
          hn::Max(hn::IfThenElse(height < zero(), hn::Neg(height), column.altitudeOf(height)),
                  hn::MulAdd(hn::Abs(ground), splat(1e-6), splat(leastAltitude)));
      store(ground + altitude, &block.y[i]);
    }
    const Column::Level level = column.at(altitude);
    store(fromLevel ? hn::IfThenElse(height < zero(), level.value, height) : level.value,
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

/// Adds air that rises about a leaning axis, slows and widens with height, and is drawn in along
/// the ground.
HWY_INLINE void addUpdraft(const TerrainWind::Updraft& updraft, const Potential& p,
                           Potential& psi) {
  constexpr double slowingRadii = 8;
  constexpr double widening = 3; // Radii, over that height.
  constexpr double inflowRadii = 0.25;
  const Scalar slowing = chain(p[1], hn::Max(p[1].value, zero()), splat(1)) *
                         splat(1 / (slowingRadii * updraft.radius));
  const Scalar drift = mulAdd(p[1], slowing * splat(0.5), p[1]);
  const Scalar x = mulAdd(drift, splat(-updraft.lean.x), p[0] + splat(-updraft.foot.x));
  const Scalar z = mulAdd(drift, splat(-updraft.lean.y), p[2] + splat(-updraft.foot.y));
  const Scalar radius =
      mulAdd(slowing, splat(widening * updraft.radius), constant<3>(splat(updraft.radius)));
  const Scalar away = mulAdd(x, x, z * z) * inverse(radius * radius);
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
                       Given given) {
  HWY_DYNAMIC_DISPATCH(bendLanes)(wind, block, count, given);
}

void detail::velocityOverTerrain(const FlowSettings& settings, const TerrainWind& wind,
                                 const PotentialBlock& potential, TerrainBlock& block,
                                 const Vectors& velocities) {
  HWY_DYNAMIC_DISPATCH(terrainVelocityLanes)(settings, wind, potential, block, velocities);
}

} // namespace curlscape
#endif
