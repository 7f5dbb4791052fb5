#pragma once

#include "curlscape/terrain/material.h"
#include "curlscape/terrain/region.h"

namespace curlscape::detail {

/// A fractal whose first octave has cells `size` wide, and spans about -1..1.
HeightField groundTexture(double size, double persistence, int octaves, int seed);

/// Its values on a grid, less the octaves that are much too fine for it. Those that are a little
/// too fine alias into a grain, which looks sharper than none. It is empty if no octave is left.
std::vector<float> sampleTexture(const HeightField& texture, const GroundGrid& grid);

/// The fine shape of one material. It is immutable.
class ReliefPattern {
public:
  ReliefPattern(const Material& material, int seed);

  /// The patterns on a grid. An empty one stands for zeros.
  struct Samples {
    std::vector<float> shape{};
    std::vector<float> tone{};    ///< About -1..1: where the second colour shows.
    std::vector<float> feature{}; ///< Cracks in rock, the distance to a tree, or crests of drifts.
    std::vector<float> beds{}, bedSlopes{};
  };
  /// Those that move the material's edge: of trees and beds. `heights` are the land's on the grid.
  [[nodiscard]] Samples sampleEdge(const GroundGrid& grid, std::span<const float> heights) const;
  /// These two add the rest, which a material that is hidden does not need.
  void sampleRise(const GroundGrid& grid, Samples& out) const;
  void sampleTone(const GroundGrid& grid, Samples& out) const;

  [[nodiscard]] float size() const { return size_; }
  [[nodiscard]] float strength() const { return strength_; }
  /// No rise is greater.
  [[nodiscard]] double tallest() const { return 3 * size_ * strength_; }

private:
  void sampleBeds(const GroundGrid& grid, std::span<const float> heights, Samples& out) const;

  MaterialRelief kind_;
  float size_, strength_, fold_;
  HeightField shape_, tone_, feature_, folds_, kinks_;
  Noise beds_;
};

} // namespace curlscape::detail
