// The damped sum of unrotated value or Perlin noise on a grid. The rows in one strip of cells share
// their blends in x and z, which are most of the work.

#if defined(CURLSCAPE_GRID_OCTAVES_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef CURLSCAPE_GRID_OCTAVES_INL_H
#undef CURLSCAPE_GRID_OCTAVES_INL_H
#else
#define CURLSCAPE_GRID_OCTAVES_INL_H
#endif

#include "curlscape/noise/detail/lattice_strip-inl.h"
#include "curlscape/terrain/detail/octaves/damping-inl.h"

HWY_BEFORE_NAMESPACE();
namespace curlscape::HWY_NAMESPACE {

class GridOctaves {
public:
  /// For a plan that is `separable`, and at most `mostPatchRows` rows.
  GridOctaves(const detail::Plan& plan, const detail::Steering& steering,
              std::span<const float> rows)
      : plan_(plan), rows_(static_cast<int>(rows.size())),
        scale_(plan.noiseFromWorld[0][0], plan.noiseFromWorld[1][1]) {
    for (int o = 0; o < plan.octaveCount; ++o) {
      damping_[o] = dampingOf(plan, steering, o);
      for (int row = 0; row < rows_; ++row) {
        crossings_[row][o] = crossingAt(plan.octaves[o], rows[row]);
      }
    }
  }

  /// Sets each terrain's `level` to the sum, and its `steer`. Vectors run up each column in turn.
  HWY_NOINLINE void sum(const PerVector<FloatsN<2>>& ground, int vectors, PerVector<Land>& lands) {
    const int octaves = plan_.octaveCount;
    const FloatsN<2> scale = {splat(scale_.x), splat(scale_.y)};
    for (int first = 0; first < vectors; first += rows_) {
      for (int row = 0; row < rows_; ++row) {
        for (int o = 0; o < octaves; ++o) {
          if (row == 0 || crossings_[row][o].cell != crossings_[row - 1][o].cell) {
            fillStrip(o, ground[first][0] * scale[0], crossings_[row][o].cell);
          }
        }
        DampedSum total;
        total.clear();
        for (int o = 0; o < octaves; ++o) {
          total.add(jetAt(strips_[o], crossings_[row][o]), damping_[o], {});
        }
        Land& land = lands[first + row];
        land.level = stretched(total.value, scale);
        for (int k = 0; k < 2; ++k) {
          land.steer[k] = stretched(total.steer[k] * scale[k], scale);
        }
      }
    }
  }

private:
  /// One octave of one vector of columns, with its derivatives in noise space.
  struct Strip {
    Profile value, dx, dz, dxx, dxz;
  };

  /// Where a row crosses an octave's cell. The rates are for each unit of noise space.
  struct Crossing {
    float cell, t, fade;
    float tRate, fadeRate, twistRate;
    float fadeBend, twistBend;
  };

  [[nodiscard]] HWY_INLINE Crossing crossingAt(const detail::Octave& octave, float y) const {
    const auto cells = static_cast<float>(octave.cells);
    const Floats position = hn::MulAdd(splat(y * scale_.y), splat(cells), splat(octave.rest[1]));
    const Blend blend = fadeAt(plan_.basis.fade, fraction(position));
    const float fade = hn::GetLane(blend.weight);
    const float fadeRate = hn::GetLane(blend.slope) * cells;
    return {.cell = hn::GetLane(hn::Floor(position)),
            .t = hn::GetLane(fraction(position)),
            .fade = fade,
            .tRate = cells,
            .fadeRate = fadeRate,
            .twistRate = fade * cells,
            .fadeBend = hn::GetLane(blend.curvature) * cells * cells,
            .twistBend = 2 * fadeRate * cells};
  }

  template <bool Perlin, int D> HWY_NOINLINE void fillStripAs(int o, Floats x, float cellY) {
    const detail::Octave& octave = plan_.octaves[o];
    const FloatsN<3> position = {hn::MulAdd(x, splat(octave.cells), splat(octave.rest[0])),
                                 splat(cellY), splat(octave.rest[2])};
    std::array<Words, D> corner;
    FloatsN<D> r;
    for (int i = 0; i < D; ++i) {
      corner[i] = toWords(hn::Floor(position[i]), octave.whole[i]);
      r[i] = fraction(position[i]);
    }
    const CornerHashes hashes =
        hashOpenCell<D>(CornerHasher(plan_.permutation), octave, plan_.basis.decorrelate, corner);
    const Blend alongX = fadeAt(plan_.basis.fade, r[0]);
    const Blend alongZ = fadeAt(plan_.basis.fade, r[D - 1]);
    const Jet south = sideJet<Perlin, D, 0>(hashes, r, alongX, alongZ);
    const Jet southTilt = tiltJet<Perlin, D, 0>(hashes, r, alongX, alongZ);
    const Jet north = sideJet<Perlin, D, 1>(hashes, r, alongX, alongZ);
    const Jet northTilt = tiltJet<Perlin, D, 1>(hashes, r, alongX, alongZ);
    const Floats weight = splat(latticeScale<Perlin, D>());
    const Floats slopeWeight = weight * splat(octave.cells);
    const Floats bendWeight = slopeWeight * splat(octave.cells);
    Strip& strip = strips_[o];
    strip.value = profile(south.value, southTilt.value, north.value, northTilt.value, weight);
    for (int i = 0; i < 3; i += 2) {
      const int k = hessianIndex(0, i);
      (i == 0 ? strip.dx : strip.dz) =
          profile(south.gradient[i], southTilt.gradient[i], north.gradient[i],
                  northTilt.gradient[i], slopeWeight);
      (i == 0 ? strip.dxx : strip.dxz) =
          profile(south.hessian[k], southTilt.hessian[k], north.hessian[k], northTilt.hessian[k],
                  bendWeight);
    }
  }

  HWY_INLINE void fillStrip(int o, Floats x, float cellY) {
    const bool flat = plan_.basis.dimensions == 2;
    if (plan_.basis.kind == detail::BasisKind::Perlin) {
      flat ? fillStripAs<true, 2>(o, x, cellY) : fillStripAs<true, 3>(o, x, cellY);
    } else {
      flat ? fillStripAs<false, 2>(o, x, cellY) : fillStripAs<false, 3>(o, x, cellY);
    }
  }

  static HWY_INLINE Floats riseAt(const Profile& p, const Crossing& at) {
    return hn::MulAdd(p.twist, splat(at.t), p.rise);
  }

  static HWY_INLINE Floats valueAt(const Profile& p, const Crossing& at) {
    return hn::MulAdd(riseAt(p, at), splat(at.fade), hn::MulAdd(p.tilt, splat(at.t), p.base));
  }

  static HWY_INLINE Floats slopeAt(const Profile& p, const Crossing& at) {
    return dot(FloatsN<3>{p.tilt, p.twist, riseAt(p, at)},
               {splat(at.tRate), splat(at.twistRate), splat(at.fadeRate)});
  }

  /// Its slopes are along the noise's own x and y.
  static HWY_INLINE GroundJet jetAt(const Strip& strip, const Crossing& at) {
    const Floats dx = valueAt(strip.dx, at);
    const Floats dy = slopeAt(strip.value, at);
    const Floats dxy = slopeAt(strip.dx, at);
    const Floats dyy = hn::MulAdd(riseAt(strip.value, at), splat(at.fadeBend),
                                  strip.value.twist * splat(at.twistBend));
    return {{valueAt(strip.value, at), {dx, dy}},
            {Ground{dx, {valueAt(strip.dxx, at), dxy}}, Ground{dy, {dxy, dyy}},
             Ground{valueAt(strip.dz, at), {valueAt(strip.dxz, at), slopeAt(strip.dz, at)}}}};
  }

  static HWY_INLINE Ground stretched(const Ground& a, const FloatsN<2>& scale) {
    return {a.value, {a.partial[0] * scale[0], a.partial[1] * scale[1]}};
  }

  std::array<Strip, maxOctaves> strips_;
  std::array<std::array<Crossing, maxOctaves>, detail::mostPatchRows> crossings_;
  std::array<Damping, maxOctaves> damping_;
  const detail::Plan& plan_;
  int rows_;
  glm::vec2 scale_;
};

} // namespace curlscape::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
