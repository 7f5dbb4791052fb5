#pragma once

#include <vector>

#include <glm/mat3x3.hpp>

#include "curlscape/terrain/detail/erosion.h"

namespace curlscape::detail {

/// A turned lattice of cubes, which the sphere cuts through. A direction p lies at `fromWorld`·p +
/// `shift`.
struct SphereLattice {
  glm::mat3 fromWorld{1};
  glm::vec3 shift{0};
  float cells = 1; ///< In one world unit.
  std::uint32_t seed = 0;
};

SphereLattice sphereLatticeOf(double cells, std::uint32_t seed);

struct CraterLattice {
  SphereLattice lattice;
  float chance = 0; ///< That a cell has a crater.
  float depth = 0;  ///< In levels, for one whose ejecta would reach a whole cell.
};

struct SpherePlan {
  Erosion erosion;
  std::array<SphereLattice, maxGullyOctaves> gullyLattices;
  std::vector<CraterLattice> craters;
  float amplitude = 0;
  bool givesResistance = false; ///< The layers', in place of the level.
};

/// Levels, and their gradients along the sphere, at up to `blockSize` unit vectors.
void sampleSphere(const Plan& noise, const SpherePlan& plan, const Points& directions,
                  bool areClose, const Samples& out);

} // namespace curlscape::detail
