#pragma once

#include "curlscape/noise/settings.h"

namespace curlscape::test {

/// The value by the formulas of docs/noise.md, written out plainly in double precision. It knows no
/// fold, warp or wrapping.
double oracleValue(const NoiseSettings& settings, const glm::dvec3& point);

/// What float32 rounding may do to a result at a point whose largest coordinate is `reach`.
struct Tolerance {
  double value = 0, gradient = 0;
};
Tolerance roundingTolerance(const NoiseSettings& settings, double reach);

} // namespace curlscape::test
