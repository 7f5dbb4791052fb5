#include "curlscape/viewer/planet/globe_navigation.h"

#include <algorithm>

#include <glm/trigonometric.hpp>

#include "curlscape/viewer/model/typed_number.h"

namespace curlscape::viewer {
namespace {

/// The yaw and the pitch of a camera that stands over a point.
glm::dvec2 anglesOver(const glm::dvec3& point) { return placeOnMap(point) * glm::dvec2(-360, 180); }

void turnCamera(Camera& camera, glm::dvec2 degrees) {
  camera.yaw = roundedTo(std::remainder(camera.yaw + degrees.x, 360), -3);
  camera.pitch = std::clamp(roundedTo(camera.pitch + degrees.y, -3), -90.0, 90.0);
}

void scaleAltitude(Camera& camera, const PlanetCollider& planet, double factor) {
  const double altitude = std::max(planet.altitudeOf(eyeOf(camera)), 0.01);
  camera.distance = std::clamp(roundedTo(camera.distance + altitude * (factor - 1), -4), 0.03, 1e5);
  backOutOfPlanet(camera, planet);
}

} // namespace

void orbitGlobe(Camera& camera, const PlanetCollider& planet, glm::dvec2 degrees) {
  constexpr double fullSpeedAltitude = 4;
  turnCamera(camera, degrees * std::clamp(planet.altitudeOf(eyeOf(camera)) / fullSpeedAltitude,
                                          0.005, 1.0));
  backOutOfPlanet(camera, planet);
}

void zoomGlobe(Camera& camera, const PlanetCollider& planet, const Ray& pointer, double factor) {
  const std::optional<glm::dvec3> before = planet.under(eyeOf(camera), pointer.direction);
  scaleAltitude(camera, planet, factor);
  const std::optional<glm::dvec3> after = planet.under(eyeOf(camera), pointer.direction);
  // Near a pole, a small slip would take a great turn.
  constexpr double mostTurn = 8;
  if (before && after && camera.target == glm::dvec3(0)) {
    const glm::dvec2 slip = anglesOver(*before) - anglesOver(*after);
    turnCamera(camera,
               glm::clamp(glm::dvec2(std::remainder(slip.x, 360), slip.y), -mostTurn, mostTurn));
    backOutOfPlanet(camera, planet);
  }
}

Camera cameraOver(const Camera& camera, const PlanetCollider& planet, const glm::dvec3& point) {
  constexpr double approach = 0.45;
  Camera there{0, 0, glm::length(eyeOf(camera)), glm::dvec3(0), camera.fov};
  turnCamera(there, anglesOver(point));
  scaleAltitude(there, planet, approach);
  return there;
}

} // namespace curlscape::viewer
