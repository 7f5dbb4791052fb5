#pragma once

#include <algorithm>
#include <cmath>

namespace curlscape::test {

/// Counts how often an exact slope disagrees with finite differences of the value.
class SlopeCheck {
public:
  /// `along(t)` gives the value and the exact slope at a distance t along a line. A crease within
  /// the step shows as a slope that is not locally linear, and such a place is not counted.
  template <typename Along> void add(const Along& along, double step, double typicalSlope) {
    const auto [valueBefore, slopeBefore] = along(-step);
    const auto [valueAfter, slopeAfter] = along(step);
    const double slope = along(0).second;
    const double tolerance = 0.01 * (typicalSlope + std::abs(slope));
    ++tried_;
    if (std::abs(slopeBefore + slopeAfter - 2 * slope) > tolerance) {
      return;
    }
    ++compared_;
    wrong_ += std::abs((valueAfter - valueBefore) / (2 * step) - slope) <= tolerance ? 0 : 1;
  }

  [[nodiscard]] int wrong() const { return wrong_; }
  [[nodiscard]] double shareCompared() const { return static_cast<double>(compared_) / tried_; }

private:
  int tried_ = 0, compared_ = 0, wrong_ = 0;
};

} // namespace curlscape::test
