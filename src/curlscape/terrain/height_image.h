#pragma once

#include <cmath>
#include <cstdint>
#include <memory>
#include <vector>

#include <glm/vec2.hpp>

#include "curlscape/noise/noise.h"
#include "curlscape/noise/progress.h"

namespace curlscape {

inline constexpr int maxImageSide = 16385;

/// The steps between neighbouring samples that are cliffs, along a row and down a column.
struct CliffRule {
  glm::vec2 leastStep{HUGE_VALF};  ///< Where the ground beside it is far gentler.
  glm::vec2 leastShore{HUGE_VALF}; ///< Where it rises from a level sea.
  float seaLevel = -HUGE_VALF;
};

/// A grid of heights as a surface with two continuous derivatives: the cubic B-spline through its
/// samples (Unser, "Splines: a perfect fit for signal and image processing", 1999).
class HeightImage {
public:
  /// Coefficients on each side of a level, which carry its slopes straight on.
  static constexpr int border = 2;

  /// The spline's coefficients, north row first. Every level spans the same ground.
  struct Level {
    glm::ivec2 size{0};
    std::vector<float> coefficients{};
    /// For each coefficient: how much of the slope at its sample is taken away. The low four bits
    /// are for the row's, and the high four for the column's. It is empty if there are no cliffs.
    std::vector<std::uint8_t> slopeCuts{};
    Interval range{}; ///< Bounds that a HeightImage's level never passes.
    static constexpr int wholeCut = 15;

    [[nodiscard]] int stride() const { return size.x + 2 * border; }
    [[nodiscard]] std::size_t index(int column, int row) const {
      return static_cast<std::size_t>(row + border) * stride() + column + border;
    }
  };

  /// Reserve this much for the samples, and they become the spline without a copy.
  static std::size_t capacityFor(const glm::ivec2& size);

  /// `samples` are finite and span about 0..1, north row first. `aspect` is the distance from the
  /// first row to the last, over that from the first column to the last. Throws
  /// std::invalid_argument unless each side is from 2 to `maxImageSide`, and the samples fit.
  HeightImage(std::vector<float> samples, const glm::ivec2& size, double aspect,
              const Progress& progress = {});
  /// The same, but it does not overshoot at cliffs. Near those it has one continuous derivative.
  HeightImage(std::vector<float> samples, const glm::ivec2& size, double aspect,
              const CliffRule& cliffs, const Progress& progress);

  [[nodiscard]] const glm::ivec2& size() const { return levels_.front().size; }
  [[nodiscard]] double aspect() const { return aspect_; }
  /// Bounds that no level passes. A spline overshoots its samples.
  [[nodiscard]] Interval range() const { return range_; }
  /// The root mean square of the slope, for a width of 1.
  [[nodiscard]] double typicalSlope() const { return typicalSlope_; }

  /// The coarsest level whose cells are no wider than `spacing`, in shares of the width, or else
  /// the samples' own. Each level is a blur of the one before, with half as many cells a side.
  [[nodiscard]] const Level& levelFor(double spacing) const;

private:
  std::vector<Level> levels_;
  double aspect_;
  Interval range_;
  double typicalSlope_ = 0;
};

using SharedHeightImage = std::shared_ptr<const HeightImage>;

} // namespace curlscape
