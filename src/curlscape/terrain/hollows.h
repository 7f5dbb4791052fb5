#pragma once

#include <vector>

#include "curlscape/terrain/region.h"

namespace curlscape {

/// How hollow the land is: its curvature, added up over scales from a tenth of a hill down to what
/// a grid can show. Each scale has a lattice that is fixed in the world, so grids of one spacing
/// agree where they meet. It is immutable, and may be shared between threads.
class Hollows {
public:
  explicit Hollows(const HeightField& field);

  /// A change of slope: above 0 in a valley, 0 on any plane, and below 0 on a ridge.
  [[nodiscard]] std::vector<float> sample(const GroundGrid& grid) const;

  /// The sums of the scales down to one level, on a part of that level's lattice.
  struct Lattice {
    int level = 0; ///< Its points are 2^-level apart.
    std::vector<double> x{}, z{};
    std::vector<float> sums{};
  };
  /// The same result, sooner if `known` is what a coarser grid round this one left in it. It then
  /// leaves this grid's own there.
  [[nodiscard]] std::vector<float> sample(const GroundGrid& grid, Lattice& known) const;

private:
  /// Makes `known` a lattice of `level` that covers a grid, unless it is one already.
  void sumDownTo(int level, std::span<const double> x, std::span<const double> z,
                 Lattice& known) const;

  int coarsest_;
  std::vector<HeightField> smoothed_; ///< For each level, from the coarsest.
};

} // namespace curlscape
