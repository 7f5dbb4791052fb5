#pragma once

#include <cmath>
#include <span>
#include <vector>

#include <glm/vec3.hpp>

#include "support/random.h"

namespace curlscape::test {

/// Evenly spaced points on a straight line.
struct LinePoints {
  LinePoints(const glm::dvec3& start, const glm::dvec3& span, std::size_t steps)
      : stride(span / static_cast<double>(steps)) {
    for (std::size_t i = 0; i <= steps; ++i) {
      const glm::vec3 point = start + stride * static_cast<double>(i);
      x.push_back(point.x);
      y.push_back(point.y);
      z.push_back(point.z);
    }
  }

  /// The rise over one step, as the gradients at its ends give it.
  [[nodiscard]] double riseBySlopes(const Results& at, std::size_t step) const {
    const auto rate = [&](std::size_t i) {
      return at.dx[i] * stride.x + at.dy[i] * stride.y + at.dz[i] * stride.z;
    };
    return (rate(step) + rate(step + 1)) / 2;
  }

  /// How far the mean slope along the line, by the gradients, is from the one that its two ends
  /// give. A crease spoils only the one step that it lies in, so no line needs to be left out.
  [[nodiscard]] double slopeError(const Results& at) const {
    double rise = 0;
    for (std::size_t step = 0; step + 1 < x.size(); ++step) {
      rise += riseBySlopes(at, step);
    }
    const double length =
        std::hypot(stride.x, stride.y, stride.z) * static_cast<double>(x.size() - 1);
    return std::abs(at.value.back() - at.value.front() - rise) / length;
  }

  glm::dvec3 stride;
  std::vector<float> x, y, z;
};

} // namespace curlscape::test
