#pragma once

#include <array>
#include <cstddef>

/// Engines keep a point's coordinates side by side, and the kernels want an array for each axis.
namespace curlscape::c_api {

inline constexpr std::size_t batchSize = 1024;

struct alignas(64) Axes : std::array<std::array<float, batchSize>, 3> {};

/// Splits up to `batchSize` points of 2 or 3 coordinates. Returns whether every coordinate is a
/// number no larger than `largest`.
bool deinterleave(const float* points, std::size_t count, int dimensions, float largest,
                  Axes& axes);
bool deinterleave(const double* points, std::size_t count, int dimensions, float largest,
                  Axes& axes);

void interleave(const Axes& axes, std::size_t count, float* vectors);

} // namespace curlscape::c_api
