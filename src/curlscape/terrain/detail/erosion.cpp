// Terrain whose height depends on its own slope. The exact gradient then needs the noise's second
// derivatives; dual numbers carry them through everything else.

#include "curlscape/terrain/detail/erosion.h"

#include <cmath>

#include "curlscape/noise/detail/kernels.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "curlscape/terrain/detail/erosion.cpp"
#include <hwy/foreach_target.h>

#include "curlscape/terrain/detail/gullies/gullies-inl.h"
#include "curlscape/terrain/detail/layers/layers-inl.h"
#include "curlscape/terrain/detail/octaves/grid_octaves-inl.h"
#include "curlscape/terrain/detail/octaves/point_octaves-inl.h"
#include "curlscape/terrain/detail/rivers/rivers-inl.h"

HWY_BEFORE_NAMESPACE();
namespace curlscape::HWY_NAMESPACE {
namespace {

using detail::Carving;

/// One block of points on its way from the sum of octaves to a carved level.
class Eroder {
public:
  Eroder(const detail::Plan& plan, const detail::Erosion& erosion)
      : erosion_(erosion), isSigned_(plan.fold.isSigned) {}

  void runPoints(PointOctaves& octaves, const Points& points, const Samples& out) {
    vectors_ = vectorsFor(points.x.size());
    for (int v = 0; v < vectors_; ++v) {
      const int first = v * lanes;
      place(v, loadAt(points.x, first), loadAt(points.y, first));
    }
    shape(octaves);
    for (int v = 0; v < vectors_; ++v) {
      emit(v, out, v * lanes);
    }
  }

  /// Blocks are tiles rather than rows, so that their points share most of their cells.
  template <typename Octaves>
  void runPatch(Octaves& octaves, const Grid& patch, const Samples& out, std::size_t stride) {
    const int rows = static_cast<int>(patch.y.size());
    const std::size_t tileWidth = lands_.size() / patch.y.size() * lanes;
    for (std::size_t west = 0; west < patch.x.size(); west += tileWidth) {
      const std::size_t width = std::min(tileWidth, patch.x.size() - west);
      placeTile(patch.x.subspan(west, width), patch.y);
      shape(octaves);
      for (int row = 0; row < rows; ++row) {
        const Samples line = out.slice(row * stride + west, width);
        for (int v = row, first = 0; v < vectors_; v += rows, first += lanes) {
          emit(v, line, first);
        }
      }
    }
  }

private:
  HWY_INLINE void place(int v, Floats x, Floats z) {
    given_[v] = {x, z};
    ground_[v] = erosion_.seamless ? FloatsN<2>{fraction(x), fraction(z)} : given_[v];
  }

  void placeTile(std::span<const float> xs, std::span<const float> zs) {
    vectors_ = 0;
    for (std::size_t first = 0; first < xs.size(); first += lanes) {
      // Spare lanes stay inside the tile.
      const Mask used = hn::FirstN(floatTag, xs.size() - first);
      const Floats x = hn::IfThenElse(used, loadAt(xs, first), splat(xs.back()));
      for (const float z : zs) {
        place(vectors_++, x, splat(z));
      }
    }
  }

  template <typename Octaves> HWY_INLINE void shape(Octaves& octaves) {
    const Carving carving = erosion_.rivers ? carvingAt(erosion_, given_, vectors_) : Carving::None;
    if (carving == Carving::Whole && !erosion_.coast) {
      clearLand();
    } else {
      octaves.sum(ground_, vectors_, lands_);
      raiseLand();
    }
    if (erosion_.rivers) {
      carveRivers(carving);
    }
    carveGullies();
  }

  HWY_NOINLINE void clearLand() {
    const Ground none = constant<2>(zero());
    for (int v = 0; v < vectors_; ++v) {
      lands_[v].level = none;
      lands_[v].steer = {none, none};
      reliefs_[v] = {none, none, none};
    }
  }

  /// From the sum of octaves to the land that rivers start from.
  HWY_NOINLINE void raiseLand() {
    const Floats toLevel = splat(isSigned_ ? 0.5 : 1);
    const Floats lift = splat(isSigned_ ? 0.5 : 0) + splat(erosion_.lostMean) * toLevel;
    for (int v = 0; v < vectors_; ++v) {
      Land& land = lands_[v];
      land.level = land.level * toLevel + lift;
      land.steer = {land.steer[0] * toLevel, land.steer[1] * toLevel};
      if (erosion_.island > 0) {
        sinkEdges(given_[v], land);
      }
    }
    layer(erosion_.rivers ? detail::LayerPass::BeforeRivers : detail::LayerPass::All);
  }

  HWY_NOINLINE void carveRivers(Carving carving) {
    for (int v = 0; v < vectors_; ++v) {
      if (!erosion_.layers) {
        reliefs_[v] = {lands_[v].level + splat(-0.5), constant<2>(splat(1)), constant<2>(splat(1))};
      }
      const Steered uncarved{lands_[v].level, lands_[v].steer};
      if (carving != Carving::None) {
        applyRivers(erosion_, given_[v], carving == Carving::Whole, lands_[v], reliefs_[v]);
      }
      if (erosion_.coast) {
        keepCoast(*erosion_.coast, uncarved, v);
      }
    }
    layer(detail::LayerPass::AfterRivers);
    layer(detail::LayerPass::Kept);
  }

  HWY_NOINLINE void carveGullies() {
    for (int v = 0; erosion_.gullyOctaves > 0 && v < vectors_; ++v) {
      if (erosion_.coast && !erosion_.rivers) {
        keepCoast(*erosion_.coast, {lands_[v].level, lands_[v].steer}, v);
      }
      if (erosion_.layers || erosion_.rivers) {
        beginLayeredGullies(erosion_, reliefs_[v], lands_[v]);
      } else {
        beginGullies(erosion_, lands_[v].level + splat(-0.5), lands_[v]);
      }
    }
    for (int o = 0; o < erosion_.gullyOctaves; ++o) {
      carveOctave(erosion_, o, ground_, vectors_, lands_);
    }
  }

  /// Takes back what rivers did to the sea and its shore, and keeps gullies off them.
  HWY_NOINLINE void keepCoast(Interval coast, const Steered& uncarved, int v) {
    const Steered inland = ease(uncarved, coast.min, coast.max);
    const Steered land = uncarved + inland * (Steered{lands_[v].level, lands_[v].steer} - uncarved);
    lands_[v].level = land.value;
    lands_[v].steer = land.steer;
    reliefs_[v].cut = reliefs_[v].cut * inland.value;
  }

  void layer(detail::LayerPass pass) {
    if (erosion_.layers) {
      applyLayers(*erosion_.layers, pass, erosion_.shift, given_, vectors_, lands_, reliefs_);
    }
  }

  // Multiplies the level by 1 - island·smoothstep(r²), r being 1 at the middle of an edge.
  HWY_INLINE void sinkEdges(FloatsN<2> ground, Land& land) const {
    std::array<Ground, 2> p = {constant<2>(zero()), constant<2>(zero())};
    for (int k = 0; k < 2; ++k) {
      const Floats at = ground[k] + splat(erosion_.shift[k]);
      p[k].value = erosion_.seamless ? fraction(at + splat(0.5)) - splat(0.5) : at;
      p[k].partial[k] = splat(1);
    }
    Ground t = mulAdd(p[0], p[0], p[1] * p[1]) * splat(4);
    t = chain(t, hn::Min(t.value, splat(1)), hn::IfThenElseZero(t.value < splat(1), splat(1)));
    const Floats island = splat(erosion_.island);
    const Ground keep = oneMinus(t * t * (t * splat(-2) + splat(3)) * island);
    const Ground radial = t * oneMinus(t) * land.level * (splat(-48) * island);
    for (int k = 0; k < 2; ++k) {
      land.steer[k] = mulAdd(radial, p[k], land.steer[k] * keep);
    }
    land.level = land.level * keep;
  }

  HWY_INLINE void emit(int v, const Samples& out, int first) const {
    const Ground& level = lands_[v].level;
    storeAt(level.value, out.value, first);
    storeAt(level.partial[0], out.dx, first);
    storeAt(level.partial[1], out.dy, first);
  }

  PerVector<FloatsN<2>> given_;
  PerVector<FloatsN<2>> ground_; ///< The same points, wrapped if the terrain is seamless.
  PerVector<Land> lands_;
  PerVector<Relief> reliefs_;
  const detail::Erosion& erosion_;
  bool isSigned_;
  int vectors_ = 0;
};

void erodeBlocks(const detail::Plan& plan, const detail::Erosion& erosion, const Points& points,
                 const Samples& out) {
  Eroder eroder(plan, erosion);
  PointOctaves octaves(plan, erosion.steering);
  for (std::size_t first = 0; first < points.x.size(); first += detail::blockSize) {
    const std::size_t count = std::min<std::size_t>(detail::blockSize, points.x.size() - first);
    eroder.runPoints(octaves, points.slice(first, count), out.slice(first, count));
  }
}

void erodeTiles(const detail::Plan& plan, const detail::Erosion& erosion, const Grid& patch,
                const Samples& out, std::size_t stride) {
  Eroder eroder(plan, erosion);
  if (plan.separable && !plan.basis.hasLinearFade()) {
    GridOctaves octaves(plan, erosion.steering, patch.y);
    eroder.runPatch(octaves, patch, out, stride);
  } else {
    PointOctaves octaves(plan, erosion.steering);
    eroder.runPatch(octaves, patch, out, stride);
  }
}

} // namespace
} // namespace curlscape::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace curlscape {

HWY_EXPORT(erodeBlocks);
HWY_EXPORT(erodeTiles);

void detail::erode(const Plan& plan, const Erosion& erosion, const Points& points,
                   const Samples& out) {
  HWY_DYNAMIC_DISPATCH(erodeBlocks)(plan, erosion, points, out);
}

void detail::erodePatch(const Plan& plan, const Erosion& erosion, const Grid& patch,
                        const Samples& out, std::size_t stride) {
  HWY_DYNAMIC_DISPATCH(erodeTiles)(plan, erosion, patch, out, stride);
}

} // namespace curlscape
#endif
