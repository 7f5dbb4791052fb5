#pragma once

#include <array>

#include "curlscape/noise/detail/plan.h"
#include "curlscape/noise/noise.h"

namespace curlscape::detail {

/// Points go through the kernels in blocks that stay in the L1 cache. Kernels work on whole
/// vectors, so a block's inputs are defined up to the next multiple of the vector length.
inline constexpr int blockSize = 256;

struct alignas(64) Plane : std::array<float, blockSize> {};

using PointBlock = std::array<Plane, 3>;

/// A value with its first and second derivatives. Only the axes that are read are written.
struct JetBlock {
  Plane value;
  std::array<Plane, 3> gradient;
  std::array<Plane, 6> hessian;
};

/// xx, yy, zz, xy, xz, yz.
constexpr int hessianIndex(int i, int j) { return i == j ? i : 2 + i + j; }

/// A vector at each point, as the value and gradient of each component.
using VectorBlock = std::array<JetBlock, 3>;

struct Bounds {
  glm::vec3 low{0}, high{0};
};

/// One octave over one block of points in noise space.
struct OctaveJob {
  const Basis& basis;
  const Permutation& permutation;
  const Octave& octave;
  const PointBlock& points;
  int count;
  float weight;
  bool accumulate; ///< Adds to `out`, rather than replacing it.
  bool hessian;
  JetBlock& out;
  /// Voronoi's gradient jumps, so in place of a `hessian` it fills this: the gradient, faded to
  /// zero at each crease.
  VectorBlock* softSlope = nullptr;
  const Bounds* bounds = nullptr; ///< Of the points. With them, a compact block is quicker.
  bool valueOnly = false;         ///< The gradient is left as it is.
};

void runOctave(const OctaveJob& job);
void runLatticeOctave(const OctaveJob& job);
void runSimplexOctave(const OctaveJob& job);
void runVoronoiOctave(const OctaveJob& job);

/// One point, with an octave in each lane. The basis is not seamless.
struct alignas(64) OctaveLanes {
  template <typename T> using Lanes = std::array<T, maxOctaves>;
  std::array<Lanes<float>, 3> offset; ///< From the cell's corner.
  std::array<Lanes<std::uint32_t>, 3> cell;
  std::array<Lanes<float>, 4> result; ///< The value, then its gradient for each cell.
};
void runLatticeLanes(const Plan& plan, OctaveLanes& octaves);
void runSimplexLanes(const Plan& plan, OctaveLanes& octaves);
void runVoronoiLanes(const Plan& plan, OctaveLanes& octaves);

/// How far the warp moves each point along each axis, with derivatives.
using WarpBlock = VectorBlock;

/// Moves `points` by the plan's warp.
void warpPoints(const Plan& plan, PointBlock& points, int count, bool hessian, WarpBlock& warp);

void samplePoints(const Plan& plan, const Points& points, const Samples& out);
/// The same, but quicker if each block of them lies close together.
void sampleClosePoints(const Plan& plan, const Points& points, const Samples& out);
void sampleSeparableGrid(const Plan& plan, const Grid& grid, const Samples& out);
/// Any grid, in tiles of this many rows.
inline constexpr std::size_t tileSide = 16;
void sampleTiledGrid(const Plan& plan, const Grid& grid, const Samples& out);
/// The noise at a point of its own space, before any offset. It must be neither seamless nor
/// warped.
NoiseSample sampleOnePoint(const Plan& plan, const glm::dvec3& point);

} // namespace curlscape::detail
