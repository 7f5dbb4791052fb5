#pragma once

#include <glm/vec3.hpp>
#include <vector>

namespace curlscape {

/// The light of a clear sky under one sun, in linear RGB. It is scaled so that a white surface that
/// faces a high sun shows as about 1, and brightened toward dusk, as a camera would.
struct Sky {
  static constexpr int columns = 32; ///< By the sine of half the angle round from the sun.
  static constexpr int rows = 32;    ///< By the root of the sine of the elevation.

  std::vector<glm::vec3> map; ///< From the horizon up.
  glm::vec3 sun;              ///< What is left of its light at the ground.
  glm::vec3 ambient;          ///< The sky's light on level ground.
};

Sky traceSky(double sunElevationDegrees);

} // namespace curlscape
