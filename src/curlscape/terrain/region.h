#pragma once

#include "curlscape/terrain/height_field.h"

namespace curlscape {

/// A square of the world. The default is the one that the viewer shows.
struct Region {
  glm::dvec2 center{0}; ///< x and z.
  double extent = 1;    ///< Its width.

  bool operator==(const Region&) const = default;
};

/// HeightField::sampleGrid() for coordinates in double precision, in a region `extent` wide. A
/// point gets the same bits in every region of that width, so neighbours share their edges exactly.
/// Throws std::invalid_argument unless the extent is positive and `out` fits the grid.
void sampleRegion(const HeightField& field, double extent, std::span<const double> x,
                  std::span<const double> z, const Heights& out,
                  Quantity quantity = Quantity::Height);

/// Every pairing of an x with a z, stored with x fastest.
struct GroundGrid {
  std::span<const double> x, z;
  double spacing;    ///< Between neighbours. Finer detail is left out of what is painted there.
  double extent = 1; ///< As for sampleRegion().

  [[nodiscard]] std::size_t size() const { return x.size() * z.size(); }
};

} // namespace curlscape
