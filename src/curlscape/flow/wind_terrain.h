#pragma once

#include <array>
#include <memory>
#include <mutex>
#include <optional>

#include "curlscape/terrain/height_field.h"

namespace curlscape {

/// The land as the wind meets it: the exact ground, and its mountains on a coarse grid about the
/// origin. Beyond that grid the wind still follows the ground, but is neither channelled nor
/// sheltered. It is immutable, and may be shared between threads.
class WindTerrain {
public:
  static constexpr int side = 129;
  static constexpr double width = 2.5;
  static constexpr double spacing = width / (side - 1);
  /// A value for each node, with x fastest, from the south-west.
  using Grid = std::vector<float>;

  /// A Gaussian of two nodes, which is about 0.04 world units.
  [[nodiscard]] static Grid blurred(Grid grid);

  /// The wind blows over the sea, where that is above the land.
  explicit WindTerrain(HeightField field, std::optional<double> seaLevel = {});

  [[nodiscard]] const HeightField& field() const { return field_; }
  /// Minus infinity if there is none.
  [[nodiscard]] float seaLevel() const { return sea_; }
  /// The land's height, or the sea's.
  [[nodiscard]] float groundAt(double x, double z) const;

  [[nodiscard]] const Grid& heights() const { return heights_; }
  /// The heights, blurred.
  [[nodiscard]] const Grid& mountains() const { return mountains_; }
  /// The lowest and highest of the heights on the square.
  [[nodiscard]] Interval range() const { return range_; }
  /// Their difference, and never 0.
  [[nodiscard]] double relief() const;
  /// Air that is channelled lies under a lid, this far above the lowest ground.
  [[nodiscard]] double lid() const { return 0.6 * relief(); }

  /// What channelling adds to the stream function of a unit wind along x, and of one along z. The
  /// first call solves for them.
  [[nodiscard]] const std::array<Grid, 2>& detours() const;

private:
  HeightField field_;
  float sea_;
  Grid heights_, mountains_;
  Interval range_;
  mutable std::once_flag solved_;
  mutable std::array<Grid, 2> detours_;
};

using SharedWindTerrain = std::shared_ptr<const WindTerrain>;

} // namespace curlscape
