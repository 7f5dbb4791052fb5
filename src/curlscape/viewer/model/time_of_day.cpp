#include "curlscape/viewer/model/time_of_day.h"

#include <algorithm>

#include <glm/trigonometric.hpp>

#include "curlscape/viewer/model/typed_number.h"

namespace curlscape::viewer {
namespace {

constexpr double siteLatitude = glm::radians(46.0);
constexpr double declination = glm::radians(15.0);
constexpr double radiansPerHour = glm::radians(15.0);
constexpr double lowestSun = 1; // Degrees.

double hoursFromNoon(double elevation) {
  const double cosine =
      (std::sin(glm::radians(elevation)) - std::sin(siteLatitude) * std::sin(declination)) /
      (std::cos(siteLatitude) * std::cos(declination));
  return std::acos(std::clamp(cosine, -1.0, 1.0)) / radiansPerHour;
}

} // namespace

Interval daylightHours() {
  const double half = std::floor(10 * hoursFromNoon(lowestSun)) / 10;
  return {12 - half, 12 + half};
}

void setTimeOfDay(double hour, LightSettings& light) {
  const double turn = (hour - 12) * radiansPerHour;
  const double meridian = std::cos(declination) * std::cos(turn);
  const double up =
      std::sin(siteLatitude) * std::sin(declination) + std::cos(siteLatitude) * meridian;
  const double south =
      std::sin(siteLatitude) * meridian - std::cos(siteLatitude) * std::sin(declination);
  light.elevation = roundedTo(glm::degrees(std::asin(up)), -2);
  light.azimuth =
      roundedTo(180 + glm::degrees(std::atan2(std::cos(declination) * std::sin(turn), south)), -1);
}

double timeOfDayOf(const LightSettings& light) {
  const double side = std::sin(glm::radians(light.azimuth)) > 0 ? -1 : 1;
  return roundedTo(12 + side * hoursFromNoon(light.elevation), -2);
}

} // namespace curlscape::viewer
