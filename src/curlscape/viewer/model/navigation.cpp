#include "curlscape/viewer/model/navigation.h"

#include <algorithm>
#include <cmath>

#include "curlscape/pipeline/drawables.h"
#include "curlscape/scene/views.h"
#include "curlscape/viewer/model/typed_number.h"
#include "curlscape/viewer/planet/globe_navigation.h"

namespace curlscape::viewer {
namespace {

constexpr double farthestZoom = 1e5;
constexpr double farthestTarget = 1e4;
constexpr double leastClearance = 0.002;
constexpr double pitchStep = 0.1;

} // namespace

Navigator::Navigator(Scene& scene, const Mesh* mesh, const ChunkBaker* baker)
    : camera_(activeCamera(scene)), view_(scene.view), ground_(scene, mesh, baker) {}

Navigator::Navigator(Scene& scene, const Drawables& drawables)
    : Navigator(scene, drawables.mesh.get(), drawables.baker.get()) {
  if (viewOf(scene).hasPlanet && drawables.planet.land) {
    planet_.emplace(scene, drawables.planet.land->mesh);
  }
}

double Navigator::nearest() const { return ground_.isDetailed() ? 0.0005 : 0.03; }

double Navigator::tidied(double length) const {
  return roundedTo(length, ground_.isDetailed() ? -8 : -5);
}

double Navigator::shortfall() const {
  if (ground_.exists()) {
    return shortfallOf(camera_, ground_);
  }
  return traitsOf(view_).hasPicture ? 1.5 * nearPlaneOf(camera_) + leastClearance - eyeOf(camera_).y
                                    : 0;
}

void Navigator::lift() {
  if (planet_) {
    backOutOfPlanet(camera_, *planet_);
  }
  camera_.target.y += std::max(shortfall(), 0.0);
  for (int axis = 0; axis < 3; ++axis) {
    camera_.target[axis] =
        std::clamp(tidied(camera_.target[axis]), -farthestTarget, farthestTarget);
  }
}

void Navigator::orbit(double yaw, double pitch) {
  if (planet_) {
    return orbitGlobe(camera_, *planet_, {yaw, pitch});
  }
  camera_.yaw = roundedTo(std::remainder(camera_.yaw + yaw, 360), -1);
  camera_.pitch = std::clamp(roundedTo(camera_.pitch + pitch, -1), -90.0, 90.0);
  while (shortfall() > 0 && camera_.pitch < 90) {
    camera_.pitch = std::min(roundedTo(camera_.pitch + pitchStep, -1), 90.0);
  }
  lift();
}

void Navigator::pan(const glm::dvec3& by) {
  camera_.target += by;
  lift();
}

std::optional<glm::dvec3> Navigator::solidUnder(const Ray& ray) const {
  return traitsOf(view_).hasPicture ? onSquareAt(0, eyeOf(camera_), ray.direction)
                                    : ground_.under(eyeOf(camera_), ray.direction);
}

void Navigator::zoom(const Ray& pointer, double factor) {
  if (planet_) {
    return zoomGlobe(camera_, *planet_, pointer, factor);
  }
  const glm::dvec3 eye = eyeOf(camera_);
  const glm::dvec3 ahead = aheadOf(camera_);
  const glm::dvec3 direction = pointer.direction;
  const glm::dvec3 anchor =
      solidUnder(pointer).value_or(eye + direction * camera_.distance / glm::dot(direction, ahead));
  // The target moves to the anchor's depth, so that the next orbit goes round what is in view.
  const double depth = glm::dot(anchor - eye, ahead);
  const double distance = std::clamp(depth * factor, std::min(nearest(), depth), farthestZoom);
  if (distance < nearest() && factor < 1) {
    return;
  }
  camera_.distance = std::max(tidied(distance), nearest());
  camera_.target = anchor + (eye - anchor) * (distance / depth) + ahead * camera_.distance;
  lift();
}

void Navigator::look(double yaw, double pitch) {
  const glm::dvec3 eye = eyeOf(camera_);
  camera_.yaw = roundedTo(std::remainder(camera_.yaw + yaw, 360), -2);
  camera_.pitch = std::clamp(roundedTo(camera_.pitch + pitch, -2), -90.0, 90.0);
  camera_.target = eye + aheadOf(camera_) * camera_.distance;
  lift();
}

double Navigator::clearance() const {
  return ground_.exists() ? std::max(ground_.clearanceOf(eyeOf(camera_)), 0.0) : camera_.distance;
}

void Navigator::fly(const glm::dvec3& way, double seconds) {
  constexpr double heightsPerSecond = 1.5;
  constexpr double heightsToTarget = 4;
  const double yaw = glm::radians(camera_.yaw);
  const glm::dvec3 along = way.x * glm::dvec3(std::cos(yaw), 0, -std::sin(yaw)) +
                           glm::dvec3(0, way.y, 0) + way.z * aheadOf(camera_);
  const double height = std::max(clearance(), 2 * nearest());
  const glm::dvec3 eye = eyeOf(camera_) + along * height * heightsPerSecond * seconds;
  // The near plane follows the distance, and the next orbit goes round what is ahead.
  if (ground_.exists()) {
    camera_.distance = tidied(std::min(heightsToTarget * height, farthestZoom));
  }
  camera_.target = eye + aheadOf(camera_) * camera_.distance;
  lift();
}

std::optional<Camera> Navigator::cameraAt(const Ray& pointer) const {
  constexpr double approach = 0.35;
  if (planet_) {
    const std::optional<glm::dvec3> spot = planet_->under(eyeOf(camera_), pointer.direction);
    return spot ? std::optional(cameraOver(camera_, *planet_, *spot)) : std::nullopt;
  }
  const std::optional<glm::dvec3> spot = solidUnder(pointer);
  if (!spot) {
    return std::nullopt;
  }
  Camera there = camera_;
  there.target = *spot;
  there.distance = std::max(tidied(approach * glm::distance(*spot, eyeOf(camera_))), nearest());
  constexpr double leastPitch = 8;
  there.pitch = std::max(there.pitch, leastPitch);
  while (ground_.exists() && shortfallOf(there, ground_) > 0 && there.pitch < 90) {
    there.pitch = std::min(there.pitch + 1, 90.0);
  }
  return there;
}

} // namespace curlscape::viewer
