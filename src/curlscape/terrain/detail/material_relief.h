#pragma once

#include <optional>

#include "curlscape/terrain/material.h"
#include "curlscape/terrain/region.h"

namespace curlscape::detail {

/// A fractal whose first octave has cells `size` wide, and spans about -1..1.
HeightField groundTexture(double size, double persistence, int octaves, int seed);

/// Its values on a grid, less the octaves that are much too fine for it. Those that are a little
/// too fine alias into a grain, which looks sharper than none.
std::vector<float> sampleTexture(const HeightField& texture, const GroundGrid& grid);

/// The fine shape of one material. It is immutable.
class ReliefPattern {
public:
  ReliefPattern(const Material& material, int seed);

  struct Samples {
    std::vector<float> rise;   ///< In world units.
    std::vector<float> tone;   ///< About -1..1: where the second colour shows.
    std::vector<float> shade;  ///< The share of its light that the ground keeps, about 1.
    std::vector<float> spread; ///< Moves the material's edge, so that a forest ends in whole trees.
    std::vector<float>
        steepening{}; ///< Of beds, about -1..1, so that snow and grass find their ledges.
  };
  /// `ground` has the land's heights and slopes on the grid.
  [[nodiscard]] Samples sample(const GroundGrid& grid, const Heights& ground) const;

  /// No rise is greater.
  [[nodiscard]] double tallest() const { return 3 * size_ * strength_; }

private:
  void addBeds(const GroundGrid& grid, const Heights& ground, Samples& out) const;
  void addTrees(const GroundGrid& grid, Samples& out) const;

  MaterialRelief kind_;
  float size_, strength_, fold_;
  HeightField shape_, tone_, feature_, folds_, kinks_;
  Noise beds_;
};

} // namespace curlscape::detail
