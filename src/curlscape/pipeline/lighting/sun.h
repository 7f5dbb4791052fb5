#pragma once

#include <cmath>

#include <glm/trigonometric.hpp>

#include "curlscape/scene/scene.h"

namespace curlscape {

/// The unit vector toward the sun.
inline glm::vec3 toSunOf(const LightSettings& light) {
  const double azimuth = glm::radians(light.azimuth);
  const double elevation = glm::radians(light.elevation);
  return {std::sin(azimuth) * std::cos(elevation), std::sin(elevation),
          std::cos(azimuth) * std::cos(elevation)};
}

} // namespace curlscape
