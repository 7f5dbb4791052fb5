#pragma once

#include <array>
#include <cstdint>

namespace curlscape::detail {

/// A permutation of 0..255, repeated so that a four-byte read at any sum of two bytes stays inside.
using Permutation = std::array<std::uint8_t, 516>;

/// SplitMix64 (Steele, Lea and Flood, 2014): the same numbers with every compiler.
std::uint64_t nextRandom(std::uint64_t& state);

/// Perlin's table for seed 0; otherwise its Fisher-Yates shuffle, as docs/noise.md defines it.
Permutation makePermutation(int seed);

} // namespace curlscape::detail
