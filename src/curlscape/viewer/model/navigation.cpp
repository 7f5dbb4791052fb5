#include "curlscape/viewer/model/navigation.h"

#include <algorithm>
#include <cmath>

#include "curlscape/pipeline/drawables.h"
#include "curlscape/scene/views.h"
#include "curlscape/viewer/model/typed_number.h"

namespace curlscape::viewer {
namespace {

constexpr Interval zoomRange{0.03, 1e5};
constexpr double farthestTarget = 1e4;
constexpr double leastClearance = 0.002;
constexpr double pitchStep = 0.1;

} // namespace

Navigator::Navigator(Scene& scene, const Mesh* mesh)
    : camera_(activeCamera(scene)), view_(scene.view),
      mesh_(traitsOf(view_).hasMesh ? mesh : nullptr),
      water_(showsWater(scene) ? waterLevelOf(scene) : -HUGE_VAL) {}

double Navigator::shortfall() const {
  const glm::dvec3 eye = eyeOf(camera_);
  // Ground within reach of the near plane would be cut open.
  const double reach = 1.5 * nearPlaneOf(camera_) + leastClearance;
  if (mesh_ == nullptr) {
    return traitsOf(view_).hasPicture ? reach - eye.y : 0;
  }
  double lowest = mesh_->heightRange.min;
  if (std::max(std::abs(eye.x), std::abs(eye.z)) < 0.5 + reach) {
    for (const double east : {-reach, 0.0, reach}) {
      for (const double north : {-reach, 0.0, reach}) {
        const double ground =
            mesh_->heightAt(static_cast<float>(eye.x + east), static_cast<float>(eye.z + north));
        lowest = std::max(lowest, std::max(ground, water_) + reach);
      }
    }
  }
  return lowest - eye.y;
}

void Navigator::lift() {
  camera_.target.y += std::max(shortfall(), 0.0);
  for (int axis = 0; axis < 3; ++axis) {
    camera_.target[axis] =
        std::clamp(roundedTo(camera_.target[axis], -5), -farthestTarget, farthestTarget);
  }
}

void Navigator::orbit(double yaw, double pitch) {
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
  const auto onSquareAt = [&](double height) -> std::optional<glm::dvec3> {
    const double distance = (height - ray.origin.y) / ray.direction.y;
    const glm::dvec3 point = glm::dvec3(ray.origin) + distance * glm::dvec3(ray.direction);
    const bool hits = distance > 0 && std::abs(point.x) <= 0.5 && std::abs(point.z) <= 0.5;
    return hits ? std::optional(point) : std::nullopt;
  };
  if (mesh_ == nullptr) {
    return traitsOf(view_).hasPicture ? onSquareAt(0) : std::nullopt;
  }
  const std::optional<glm::vec3> ground = pick(*mesh_, ray);
  return ground && ground->y >= water_ ? std::optional<glm::dvec3>(*ground) : onSquareAt(water_);
}

void Navigator::zoom(const Ray& pointer, double factor) {
  const glm::dvec3 eye = eyeOf(camera_);
  const glm::dvec3 ahead = aheadOf(camera_);
  const glm::dvec3 direction = pointer.direction;
  const glm::dvec3 anchor =
      solidUnder(pointer).value_or(eye + direction * camera_.distance / glm::dot(direction, ahead));
  // The target moves to the anchor's depth, so that the next orbit goes round what is in view.
  const double depth = glm::dot(anchor - eye, ahead);
  const double distance = std::clamp(depth * factor, std::min(zoomRange.min, depth), zoomRange.max);
  if (distance < zoomRange.min && factor < 1) {
    return;
  }
  camera_.distance = std::max(roundedTo(distance, -5), zoomRange.min);
  camera_.target = anchor + (eye - anchor) * (distance / depth) + ahead * camera_.distance;
  lift();
}

} // namespace curlscape::viewer
