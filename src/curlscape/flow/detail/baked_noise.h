#pragma once

#include <array>

#include <glm/vec2.hpp>

#include "curlscape/noise/noise.h"

namespace curlscape::detail {

/// Peter Werner's way: seamless 2D noise in a small wrapping table, as a shader would read it.
struct BakedNoise {
  static constexpr int side = 64;

  explicit BakedNoise(NoiseSettings settings);

  std::array<float, std::size_t{side} * side> texels{};
};

/// Filters bilinearly, and takes differences across one texel. The table has no z.
void sampleBaked(const BakedNoise& baked, glm::vec2 shift, const Points& points,
                 const Samples& out);

} // namespace curlscape::detail
