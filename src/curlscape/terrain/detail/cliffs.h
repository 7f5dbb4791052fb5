#pragma once

#include <span>

#include "curlscape/terrain/height_image.h"

/// A cubic spline rings at a cliff. There its slopes at the samples are cut, as in a monotone cubic
/// (Fritsch and Carlson, "Monotone piecewise cubic interpolation", 1980).
namespace curlscape::detail {

/// Not 0 for each sample near a cliff, laid out as a level's coefficients. Empty if there is none.
std::vector<std::uint8_t> markCliffs(std::span<const float> samples, const glm::ivec2& size,
                                     const CliffRule& rule, const Progress& progress);

/// Turns those marks, in the level's `slopeCuts`, into the cuts.
void cutSlopes(HeightImage::Level& level, const Progress& progress);

/// Tight bounds, from the Bézier control points of the level's patches.
Interval controlPointRange(const HeightImage::Level& level, const Progress& progress);

} // namespace curlscape::detail
