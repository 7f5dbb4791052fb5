#include "curlscape/terrain/ramp.h"

#include <algorithm>
#include <cmath>

#include <glm/common.hpp>

#include "curlscape/noise/detail/require.h"

namespace curlscape {

glm::vec3 toUnit(Color color) { return glm::vec3(color.red, color.green, color.blue) / 255.0F; }

Color fromUnit(const glm::vec3& srgb) {
  const auto byte = [](float unit) {
    return static_cast<std::uint8_t>(std::lround(std::clamp(unit, 0.0F, 1.0F) * 255));
  };
  return {byte(srgb.x), byte(srgb.y), byte(srgb.z)};
}

glm::vec3 toLinear(Color color) { return decodeSrgb(toUnit(color)); }

glm::vec3 decodeSrgb(const glm::vec3& srgb) {
  const auto decode = [](float c) {
    return c <= 0.04045F ? c / 12.92F : std::pow((c + 0.055F) / 1.055F, 2.4F);
  };
  return {decode(srgb.x), decode(srgb.y), decode(srgb.z)};
}

void requireStops(const Ramp& ramp) {
  detail::require(!ramp.empty(), "curlscape::Ramp: it needs at least one stop");
}

Color colorAt(const Ramp& ramp, double position) {
  requireStops(ramp);
  const auto above = std::find_if(ramp.begin(), ramp.end(),
                                  [&](const RampStop& stop) { return stop.position >= position; });
  if (above == ramp.begin() || above == ramp.end()) {
    return (above == ramp.begin() ? ramp.front() : ramp.back()).color;
  }
  const RampStop& below = *(above - 1);
  const double blend = (position - below.position) / (above->position - below.position);
  return fromUnit(glm::mix(toUnit(below.color), toUnit(above->color), static_cast<float>(blend)));
}

} // namespace curlscape
