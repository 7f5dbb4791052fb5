// The fractal sum in its domain: rotation and scale, warp, octaves, and the chain rule back.

#include "curlscape/noise/detail/kernels.h"

#include <cstring>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "curlscape/noise/detail/fractal.cpp"
#include <hwy/foreach_target.h>

#include "curlscape/noise/detail/fold-inl.h"
#include "curlscape/noise/detail/tile-inl.h"

HWY_BEFORE_NAMESPACE();
namespace curlscape::HWY_NAMESPACE {
namespace {

using detail::JetBlock;
using detail::Plan;
using detail::PointBlock;

void toNoiseSpace(const Plan& plan, const Points points, PointBlock& block) {
  const glm::mat3 m(plan.noiseFromWorld);
  for (std::size_t first = 0; first < points.x.size(); first += lanes) {
    FloatsN<3> p = {loadAt(points.x, first), loadAt(points.y, first), loadAt(points.z, first)};
    if (plan.basis.seamless) { // Before the warp rounds them, so that copies of a point agree.
      p = {fraction(p[0]), fraction(p[1]), fraction(p[2])};
    }
    for (int i = 0; i < 3; ++i) {
      store(dot(FloatsN<3>{splat(m[0][i]), splat(m[1][i]), splat(m[2][i])}, p), &block[i][first]);
    }
  }
}

/// What a block of points is summed for.
struct Request {
  bool isTile;
  bool valueOnly;
};

void toWorldSpace(const Plan& plan, const JetBlock& sums, int count, const Samples out) {
  const glm::mat3 m(plan.noiseFromWorld);
  const int dimensions = plan.basis.dimensions;
  const std::array<std::span<float>, 3> gradient = {out.dx, out.dy, out.dz};
  for (int first = 0; first < count; first += lanes) {
    FloatsN<3> g;
    for (int i = 0; i < 3; ++i) {
      g[i] = i < dimensions ? load(&sums.gradient[i][first]) : zero();
    }
    storeAt(load(&sums.value[first]), out.value, first);
    for (int i = 0; i < 3; ++i) {
      storeAt(dot(FloatsN<3>{splat(m[i][0]), splat(m[i][1]), splat(m[i][2])}, g), gradient[i],
              first);
    }
  }
}

void addFolded(const Plan& plan, int o, const JetBlock& raw, int count, bool valueOnly,
               JetBlock& sums) {
  const Floats weight = splat(plan.octaves[o].weight);
  for (int first = 0; first < count; first += lanes) {
    const Dual<1> n = applyFold(plan.fold, Dual<1>{load(&raw.value[first]), {splat(1)}}) * weight;
    store(o == 0 ? n.value : n.value + load(&sums.value[first]), &sums.value[first]);
    for (int i = 0; !valueOnly && i < plan.basis.dimensions; ++i) {
      float* total = &sums.gradient[i][first];
      store(hn::MulAdd(n.partial[0], load(&raw.gradient[i][first]), o == 0 ? zero() : load(total)),
            total);
    }
  }
}

void sumOctaves(const Plan& plan, const PointBlock& points, int count, Request request,
                JetBlock& sums) {
  const auto [isTile, valueOnly] = request;
  const detail::Bounds found =
      isTile ? boundsOf(points, count, plan.basis.dimensions) : detail::Bounds();
  const detail::Bounds* bounds = isTile ? &found : nullptr;
  JetBlock raw;
  for (int o = 0; o < plan.octaveCount; ++o) {
    const detail::Octave& octave = plan.octaves[o];
    if (plan.fold.any()) {
      detail::runOctave({plan.basis, plan.permutation, octave, points, count, 1, false, false, raw,
                         nullptr, bounds, valueOnly});
      addFolded(plan, o, raw, count, valueOnly, sums);
    } else {
      detail::runOctave({plan.basis, plan.permutation, octave, points, count, octave.weight, o > 0,
                         false, sums, nullptr, bounds, valueOnly});
    }
  }
}

void warpBlock(const Plan& plan, PointBlock& points, int count, bool hessian, bool valueOnly,
               detail::WarpBlock& warp) {
  const detail::Bounds bounds = boundsOf(points, count, plan.basis.dimensions);
  for (int i = 0; i < plan.basis.dimensions; ++i) {
    for (int o = 0; o < detail::warpOctaves; ++o) {
      const detail::Octave& octave = plan.warp[i][o];
      detail::runOctave({plan.warpBasis, plan.permutation, octave, points, count, octave.weight,
                         o > 0, hessian, warp[i], nullptr, &bounds, valueOnly});
    }
  }
  for (int i = 0; i < plan.basis.dimensions; ++i) {
    for (int first = 0; first < count; first += lanes) {
      store(load(&points[i][first]) + load(&warp[i].value[first]), &points[i][first]);
    }
  }
}

HWY_NOINLINE void sumWarpedOctaves(const Plan& plan, PointBlock& points, int count, Request request,
                                   JetBlock& sums) {
  detail::WarpBlock warp;
  warpBlock(plan, points, count, false, request.valueOnly, warp);
  sumOctaves(plan, points, count, request, sums);
  if (request.valueOnly) {
    return;
  }
  // The gradient of N(s + W(s)) is (I + ∇W)ᵀ·∇N.
  const int dimensions = plan.basis.dimensions;
  for (int first = 0; first < count; first += lanes) {
    FloatsN<3> g = {zero(), zero(), zero()};
    for (int i = 0; i < dimensions; ++i) {
      g[i] = load(&sums.gradient[i][first]);
    }
    for (int j = 0; j < dimensions; ++j) {
      Floats total = g[j];
      for (int i = 0; i < dimensions; ++i) {
        total = hn::MulAdd(g[i], load(&warp[i].gradient[j][first]), total);
      }
      store(total, &sums.gradient[j][first]);
    }
  }
}

void sampleBlocks(const Plan& plan, const Points& points, bool isTile, const Samples& out) {
  PointBlock block;
  JetBlock sums;
  const Request request{isTile, out.dx.empty() && out.dy.empty() && out.dz.empty()};
  for (std::size_t first = 0; first < points.x.size(); first += detail::blockSize) {
    const int count =
        static_cast<int>(std::min<std::size_t>(detail::blockSize, points.x.size() - first));
    toNoiseSpace(plan, points.slice(first, count), block);
    if (plan.warped) {
      sumWarpedOctaves(plan, block, count, request, sums);
    } else {
      sumOctaves(plan, block, count, request, sums);
    }
    if (request.valueOnly) {
      std::ranges::copy(std::span(sums.value).first(out.value.empty() ? 0 : count),
                        out.slice(first, count).value.begin());
    } else {
      toWorldSpace(plan, sums, count, out.slice(first, count));
    }
  }
}

void sampleTiles(const Plan& plan, const Grid& grid, const Samples& out) {
  using detail::tileSide;
  constexpr std::size_t tilesPerRun = 8; // Long runs of a row are quicker to write.
  PointBlock points;
  points[2].fill(grid.z);
  std::array<std::array<detail::Plane, 4>, tilesPerRun> tiles;
  const std::array outputs = {out.value, out.dx, out.dy, out.dz};
  const std::size_t width = grid.x.size();
  for (std::size_t top = 0; top < grid.y.size(); top += tileSide) {
    const std::size_t rows = std::min(tileSide, grid.y.size() - top);
    for (std::size_t i = 0; i < rows * tileSide; ++i) {
      points[1][i] = grid.y[top + i / tileSide];
    }
    for (std::size_t left = 0; left < width; left += tilesPerRun * tileSide) {
      const std::size_t columns = std::min(tilesPerRun * tileSide, width - left);
      for (std::size_t tile = 0; tile * tileSide < columns; ++tile) {
        std::array<float, tileSide> line;
        for (std::size_t i = 0; i < tileSide; ++i) { // Spare columns stay inside the tile.
          line[i] = grid.x[std::min(left + tile * tileSide + i, width - 1)];
        }
        for (std::size_t row = 0; row < rows; ++row) {
          std::memcpy(&points[0][row * tileSide], line.data(), sizeof(line));
        }
        const auto part = [&](int k) {
          return std::span(tiles[tile][k]).first(outputs[k].empty() ? 0 : rows * tileSide);
        };
        sampleBlocks(plan, Points{points[0], points[1], points[2]}.slice(0, rows * tileSide), true,
                     {part(0), part(1), part(2), part(3)});
      }
      for (std::size_t k = 0; k < outputs.size(); ++k) {
        for (std::size_t row = 0; !outputs[k].empty() && row < rows; ++row) {
          const std::span<float> to = outputs[k].subspan((top + row) * width + left, columns);
          for (std::size_t column = 0; column < columns; column += lanes) {
            storeAt(load(&tiles[column / tileSide][k][row * tileSide + column % tileSide]), to,
                    column);
          }
        }
      }
    }
  }
}

} // namespace
} // namespace curlscape::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace curlscape {

HWY_EXPORT(sampleBlocks);
HWY_EXPORT(sampleTiles);

HWY_EXPORT(warpBlock);

void detail::samplePoints(const Plan& plan, const Points& points, const Samples& out) {
  HWY_DYNAMIC_DISPATCH(sampleBlocks)(plan, points, false, out);
}

void detail::sampleClosePoints(const Plan& plan, const Points& points, const Samples& out) {
  HWY_DYNAMIC_DISPATCH(sampleBlocks)(plan, points, true, out);
}

void detail::sampleTiledGrid(const Plan& plan, const Grid& grid, const Samples& out) {
  HWY_DYNAMIC_DISPATCH(sampleTiles)(plan, grid, out);
}

void detail::warpPoints(const Plan& plan, PointBlock& points, int count, bool hessian,
                        WarpBlock& warp) {
  HWY_DYNAMIC_DISPATCH(warpBlock)(plan, points, count, hessian, false, warp);
}

void detail::runOctave(const OctaveJob& job) {
  switch (job.basis.kind) {
  case BasisKind::Value:
  case BasisKind::Perlin:
    return runLatticeOctave(job);
  case BasisKind::SimplexValue:
  case BasisKind::Simplex:
    return runSimplexOctave(job);
  case BasisKind::VoronoiF1:
  case BasisKind::VoronoiF2:
  case BasisKind::VoronoiF2MinusF1:
    return runVoronoiOctave(job);
  }
}

} // namespace curlscape
#endif
