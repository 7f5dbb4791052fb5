// Terrain whose height depends on its own slope. The exact gradient then needs the noise's second
// derivatives; dual numbers carry them through everything else.

#include "curlscape/terrain/detail/erosion.h"

#include <cmath>

#include "curlscape/noise/detail/kernels.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "curlscape/terrain/detail/erosion.cpp"
#include <hwy/foreach_target.h>

#include "curlscape/noise/detail/fold-inl.h"
#include "curlscape/terrain/detail/gullies-inl.h"

HWY_BEFORE_NAMESPACE();
namespace curlscape::HWY_NAMESPACE {
namespace {

using Ground3 = std::array<Ground, 3>;
/// Where a step east and a step north lead in noise space.
using Tangents = std::array<Ground3, 2>;

template <typename T> using PerVector = std::array<T, detail::blockSize / lanes>;

struct GroundJet {
  Ground value;
  Ground3 gradient; ///< In noise space.
};

HWY_INLINE Ground follow(Floats value, const FloatsN<3>& gradient, const Tangents& tangents) {
  Ground out;
  out.value = value;
  for (int k = 0; k < 2; ++k) {
    out.partial[k] =
        dot(gradient, {tangents[k][0].value, tangents[k][1].value, tangents[k][2].value});
  }
  return out;
}

HWY_INLINE GroundJet onGround(const detail::JetBlock& jets, int first, const Tangents& tangents) {
  GroundJet out;
  FloatsN<3> gradient;
  for (int i = 0; i < 3; ++i) {
    gradient[i] = load(&jets.gradient[i][first]);
    FloatsN<3> row;
    for (int j = 0; j < 3; ++j) {
      row[j] = load(&jets.hessian[detail::hessianIndex(i, j)][first]);
    }
    out.gradient[i] = follow(gradient[i], row, tangents);
  }
  out.value = follow(load(&jets.value[first]), gradient, tangents);
  return out;
}

HWY_INLINE Ground dotGround(const Ground3& a, const Ground3& b) {
  return mulAdd(a[0], b[0], mulAdd(a[1], b[1], a[2] * b[2]));
}

HWY_INLINE Ground softSign(const Ground& n) { return n * inverseSqrt(n * n + splat(0.02)); }

/// The fold's derivative with its jumps smoothed: a jump in the steering would be a cliff.
HWY_INLINE Ground softFoldSlope(const detail::Fold& fold, const Ground& n) {
  Ground slope = constant<2>(splat(1));
  if (fold.turbulence == detail::Turbulence::Sharp) {
    slope = softSign(n);
  } else if (fold.turbulence == detail::Turbulence::Smooth) {
    slope = n * oneMinus(absolute(n)) * splat(6);
  }
  if (fold.fractal != Fractal::Sum) {
    const Ground folded = centred(fold, applyTurbulence(fold.turbulence, n));
    slope = slope * softSign(folded) * splat(fold.fractal == Fractal::Ridged ? -2 : 2);
  }
  return slope;
}

class Eroder {
public:
  Eroder(const detail::Plan& plan, const detail::Erosion& erosion)
      : plan_(plan), erosion_(erosion) {
    // The kernels leave the axes that they do not read untouched.
    if (plan.basis.dimensions < 3) {
      jets_ = {};
      if (plan.warped) {
        warp_ = {};
      }
    }
  }

  void run(const Points& points, const Samples& out) {
    count_ = static_cast<int>(points.x.size());
    place(points);
    for (int o = 0; o < plan_.octaveCount; ++o) {
      addOctave(o);
    }
    finishBase(points);
    for (int o = 0; o < erosion_.gullyOctaves; ++o) {
      carve(erosion_.gullies[o]);
    }
    for (int v = 0; v * lanes < count_; ++v) {
      const Ground& level = terrain_[v].level;
      const int first = v * lanes;
      storeAt(level.value, out.value, first);
      storeAt(level.partial[0], out.dx, first);
      storeAt(level.partial[1], out.dy, first);
    }
  }

private:
  struct Sums {
    Ground value;
    Ground3 latticeGradient, steer;
  };

  void place(const Points& points) {
    Tangents flat;
    for (int k = 0; k < 2; ++k) {
      for (int i = 0; i < 3; ++i) {
        flat[k][i] = constant<2>(splat(plan_.noiseFromWorld[k][i]));
      }
    }
    const Ground none = constant<2>(zero());
    for (int v = 0; v * lanes < count_; ++v) {
      const int first = v * lanes;
      ground_[v] = {loadAt(points.x, first), loadAt(points.y, first)};
      if (erosion_.seamless) {
        ground_[v] = {fraction(ground_[v][0]), fraction(ground_[v][1])};
      }
      for (int i = 0; i < 3; ++i) {
        store(dot(ground_[v], {flat[0][i].value, flat[1][i].value}), &points_[i][first]);
      }
      tangents_[v] = flat;
      sums_[v] = {none, {none, none, none}, {none, none, none}};
    }
    if (plan_.warped) {
      detail::warpPoints(plan_, points_, count_, true, warp_);
      for (int v = 0; v * lanes < count_; ++v) {
        for (int i = 0; i < 3; ++i) {
          const Ground3 gradient = onGround(warp_[i], v * lanes, flat).gradient;
          for (int k = 0; k < 2; ++k) {
            tangents_[v][k][i] = flat[k][i] + dotGround(gradient, flat[k]);
          }
        }
      }
    }
  }

  void addOctave(int o) {
    const detail::Octave& octave = plan_.octaves[o];
    detail::runOctave(
        {plan_.basis, plan_.permutation, octave, points_, count_, 1, false, true, jets_});
    const detail::Fold fold = plan_.fold;
    const Floats perCell = splat(1 / octave.cells);
    for (int v = 0; v * lanes < count_; ++v) {
      Sums& sums = sums_[v];
      const GroundJet jet = onGround(jets_, v * lanes, tangents_[v]);
      // Slope damping (Quilez, "Value noise derivatives"), on the gradient before any fold.
      for (int i = 0; i < 3; ++i) {
        sums.latticeGradient[i] = mulAdd(jet.gradient[i], perCell, sums.latticeGradient[i]);
      }
      const Ground steepness = dotGround(sums.latticeGradient, sums.latticeGradient);
      const Ground weight =
          inverse(steepness * splat(erosion_.slopeDamping) + splat(1)) * splat(octave.weight);
      sums.value = mulAdd(applyFold(fold, jet.value), weight, sums.value);

      const Ground steering = weight * softFoldSlope(fold, jet.value) * splat(erosion_.steering[o]);
      for (int i = 0; i < 3; ++i) {
        sums.steer[i] = mulAdd(jet.gradient[i], steering, sums.steer[i]);
      }
    }
  }

  void finishBase(const Points& points) {
    const Floats toLevel = splat(plan_.fold.isSigned ? 0.5 : 1);
    for (int v = 0; v * lanes < count_; ++v) {
      Terrain& terrain = terrain_[v];
      terrain.level = sums_[v].value * toLevel + splat(plan_.fold.isSigned ? 0.5 : 0);
      for (int k = 0; k < 2; ++k) {
        terrain.steer[k] = dotGround(sums_[v].steer, tangents_[v][k]) * toLevel;
      }
      if (erosion_.island > 0) {
        const int first = v * lanes;
        sinkEdges({loadAt(points.x, first), loadAt(points.y, first)}, terrain);
      }
      for (int k = 0; k < 2; ++k) {
        terrain.steer[k] = terrain.steer[k] * splat(erosion_.slopeUnit);
      }
      beginGullies(terrain);
    }
  }

  // Multiplies the level by 1 - island·smoothstep(r²), r being 1 at the middle of an edge.
  HWY_INLINE void sinkEdges(FloatsN<2> ground, Terrain& terrain) const {
    std::array<Ground, 2> p = {constant<2>(zero()), constant<2>(zero())};
    for (int k = 0; k < 2; ++k) {
      const Floats at = ground[k] + splat(erosion_.islandShift[k]);
      p[k].value = erosion_.seamless ? fraction(at + splat(0.5)) - splat(0.5) : at;
      p[k].partial[k] = splat(1);
    }
    Ground t = mulAdd(p[0], p[0], p[1] * p[1]) * splat(4);
    t = chain(t, hn::Min(t.value, splat(1)), hn::IfThenElseZero(t.value < splat(1), splat(1)));
    const Floats island = splat(erosion_.island);
    const Ground keep = oneMinus(t * t * (t * splat(-2) + splat(3)) * island);
    const Ground radial = t * oneMinus(t) * terrain.level * (splat(-48) * island);
    for (int k = 0; k < 2; ++k) {
      terrain.steer[k] = mulAdd(radial, p[k], terrain.steer[k] * keep);
    }
    terrain.level = terrain.level * keep;
  }

  void carve(const detail::GullyOctave octave) {
    const GullyLattice lattice(octave, erosion_.seamless);
    for (int v = 0; v * lanes < count_; ++v) {
      carveOctave(lattice, octave, ground_[v][0], ground_[v][1], terrain_[v]);
    }
  }

  detail::PointBlock points_;
  detail::JetBlock jets_;
  detail::WarpBlock warp_;
  PerVector<FloatsN<2>> ground_;
  PerVector<Tangents> tangents_;
  PerVector<Sums> sums_;
  PerVector<Terrain> terrain_;
  const detail::Plan& plan_;
  const detail::Erosion& erosion_;
  int count_ = 0;
};

void erodeBlocks(const detail::Plan& plan, const detail::Erosion& erosion, const Points& points,
                 const Samples& out) {
  Eroder eroder(plan, erosion);
  for (std::size_t first = 0; first < points.x.size(); first += detail::blockSize) {
    const std::size_t count = std::min<std::size_t>(detail::blockSize, points.x.size() - first);
    eroder.run(points.slice(first, count), out.slice(first, count));
  }
}

} // namespace
} // namespace curlscape::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace curlscape {

HWY_EXPORT(erodeBlocks);

void detail::erode(const Plan& plan, const Erosion& erosion, const Points& points,
                   const Samples& out) {
  HWY_DYNAMIC_DISPATCH(erodeBlocks)(plan, erosion, points, out);
}

} // namespace curlscape
#endif
