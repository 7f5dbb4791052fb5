// The damped sum of any noise at any points, through the noise's own kernels.

#if defined(CURLSCAPE_POINT_OCTAVES_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef CURLSCAPE_POINT_OCTAVES_INL_H
#undef CURLSCAPE_POINT_OCTAVES_INL_H
#else
#define CURLSCAPE_POINT_OCTAVES_INL_H
#endif

#include "curlscape/noise/detail/tile-inl.h"
#include "curlscape/terrain/detail/octaves/damping-inl.h"

HWY_BEFORE_NAMESPACE();
namespace curlscape::HWY_NAMESPACE {

class PointOctaves {
public:
  PointOctaves(const detail::Plan& plan, const detail::Steering& steering)
      : plan_(plan), steering_(steering) {
    for (int k = 0; k < 2; ++k) {
      for (int i = 0; i < 3; ++i) {
        flat_[k][i] = constant<2>(splat(plan.noiseFromWorld[k][i]));
      }
    }
    // The kernels leave the axes that they do not read untouched.
    if (plan.basis.dimensions < 3) {
      jets_ = {};
      if (plan.warped) {
        warp_ = {};
      }
      if (hasCreases()) {
        soft_ = {};
      }
    }
  }

  /// Where a step east and a step north lead in noise space.
  using Tangents = std::array<Ground3, 2>;

  /// Sets each terrain's `level` to the sum, and its `steer`.
  HWY_INLINE void sum(const PerVector<FloatsN<2>>& ground, int vectors, PerVector<Land>& lands) {
    for (int v = 0; v < vectors; ++v) {
      for (int i = 0; i < 3; ++i) {
        store(dot(ground[v], {flat_[0][i].value, flat_[1][i].value}),
              &points_[i][std::size_t{lanes} * v]);
      }
    }
    sumPlaced(vectors, lands);
  }

  /// For ground that is not flat, each vector of points is placed first, in noise space.
  HWY_INLINE void placeOnCurve(int v, const FloatsN<3>& point, const Tangents& tangents) {
    for (int i = 0; i < 3; ++i) {
      store(point[i], &points_[i][std::size_t{lanes} * v]);
    }
    bent_[v] = tangents;
    isCurved_ = true;
  }

  HWY_NOINLINE void sumPlaced(int vectors, PerVector<Land>& lands) {
    for (int v = 0; v < vectors; ++v) {
      sums_[v].clear();
    }
    if (plan_.warped) {
      warp(vectors);
    }
    const detail::Fold fold = plan_.fold;
    const detail::Bounds bounds = boundsOf(points_, vectors * lanes, plan_.basis.dimensions);
    for (int o = 0; o < plan_.octaveCount; ++o) {
      detail::runOctave({plan_.basis, plan_.permutation, plan_.octaves[o], points_, vectors * lanes,
                         1, false, true, jets_, &soft_, &bounds});
      const Damping damping = dampingOf(plan_, steering_, o);
      if (hasCreases()) {
        addCreased(o, damping, vectors);
        continue;
      }
      for (int v = 0; v < vectors; ++v) {
        sums_[v].add(onGround(jets_, v * lanes, tangentsOf(v)), damping, fold);
      }
    }
    for (int v = 0; v < vectors; ++v) {
      lands[v].level = sums_[v].value;
      for (int k = 0; k < 2; ++k) {
        lands[v].steer[k] = dotGround(sums_[v].steer, tangentsOf(v)[k]);
      }
    }
  }

private:
  static HWY_INLINE Ground dotGround(const Ground3& a, const Ground3& b) {
    return mulAdd(a[0], b[0], mulAdd(a[1], b[1], a[2] * b[2]));
  }

  static HWY_INLINE Ground follow(Floats value, const FloatsN<3>& gradient,
                                  const Tangents& tangents) {
    Ground out;
    out.value = value;
    for (int k = 0; k < 2; ++k) {
      out.partial[k] =
          dot(gradient, {tangents[k][0].value, tangents[k][1].value, tangents[k][2].value});
    }
    return out;
  }

  static HWY_INLINE Ground valueOnGround(const detail::JetBlock& jets, int first,
                                         const Tangents& tangents) {
    const auto& [x, y, z] = jets.gradient;
    return follow(load(&jets.value[first]), {load(&x[first]), load(&y[first]), load(&z[first])},
                  tangents);
  }

  static HWY_INLINE GroundJet onGround(const detail::JetBlock& jets, int first,
                                       const Tangents& tangents) {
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

  [[nodiscard]] bool hasCreases() const {
    return plan_.basis.isVoronoi() || plan_.basis.hasLinearFade();
  }

  /// A jump in the gradient that damps and steers would be a cliff, so a continuous one stands in:
  /// Voronoi's soft slope, or that of the cubic fade.
  HWY_NOINLINE void addCreased(int o, const Damping& damping, int vectors) {
    if (plan_.basis.hasLinearFade()) {
      detail::Basis rounded = plan_.basis;
      rounded.fade = Fade::Cubic;
      detail::runOctave({rounded, plan_.permutation, plan_.octaves[o], points_, vectors * lanes, 1,
                         false, true, soft_[0]});
    }
    for (int v = 0; v < vectors; ++v) {
      GroundJet jet;
      jet.value = valueOnGround(jets_, v * lanes, tangentsOf(v));
      if (plan_.basis.hasLinearFade()) {
        jet.gradient = onGround(soft_[0], v * lanes, tangentsOf(v)).gradient;
      } else {
        for (int i = 0; i < 3; ++i) {
          jet.gradient[i] = valueOnGround(soft_[i], v * lanes, tangentsOf(v));
        }
      }
      sums_[v].add(jet, damping, plan_.fold);
    }
  }

  [[nodiscard]] HWY_INLINE const Tangents& tangentsOf(int v) const {
    return plan_.warped || isCurved_ ? bent_[v] : flat_;
  }

  HWY_INLINE void warp(int vectors) {
    detail::warpPoints(plan_, points_, vectors * lanes, true, warp_);
    for (int v = 0; v < vectors; ++v) {
      const Tangents before = isCurved_ ? bent_[v] : flat_;
      for (int i = 0; i < 3; ++i) {
        const Ground3 gradient = onGround(warp_[i], v * lanes, before).gradient;
        for (int k = 0; k < 2; ++k) {
          bent_[v][k][i] = before[k][i] + dotGround(gradient, before[k]);
        }
      }
    }
  }

  detail::PointBlock points_;
  detail::JetBlock jets_;
  detail::WarpBlock warp_;
  detail::VectorBlock soft_;
  Tangents flat_;
  PerVector<Tangents> bent_;
  PerVector<DampedSum> sums_;
  const detail::Plan& plan_;
  const detail::Steering& steering_;
  bool isCurved_ = false;
};

} // namespace curlscape::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
