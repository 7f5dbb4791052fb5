#include "curlscape/render/camera.h"

#include <algorithm>
#include <cmath>

#include <glm/ext/matrix_transform.hpp>

namespace curlscape {

Viewpoint::Viewpoint(const Camera& camera, glm::ivec2 picture, glm::ivec2 tileOrigin,
                     glm::ivec2 tileSize)
    : pictureSize(picture), origin(tileOrigin), size(tileSize) {
  const double yaw = glm::radians(camera.yaw);
  const glm::dvec3 ahead = aheadOf(camera);
  const glm::dvec3 side(std::cos(yaw), 0, -std::sin(yaw));
  const glm::dvec3 above = glm::cross(ahead, side);
  const glm::dvec3 position = eyeOf(camera);
  const double focal =
      std::min(picture.x, picture.y) / (2 * std::tan(glm::radians(camera.fov) / 2));

  const glm::dvec2 scale = 2 * focal / glm::dvec2(size);
  const glm::dvec2 shift = glm::dvec2(picture - 2 * origin - size) / glm::dvec2(size);
  const glm::dmat4 projection({scale.x, 0, 0, 0}, {0, scale.y, 0, 0}, {shift.x, shift.y, 0, 1},
                              {0, 0, nearPlaneOf(camera), 0});
  nearPlane = static_cast<float>(nearPlaneOf(camera));
  clipFromWorld = projection * glm::lookAtLH(position, camera.target, above);
  clipFromEye = projection * glm::lookAtLH(glm::dvec3(0), ahead, above);
  exactEye = position;
  eye = position;
  right = side;
  up = above;
  forward = ahead;
  focalPixels = static_cast<float>(focal);
}

Viewpoint Viewpoint::measuredFrom(const glm::dvec3& anchor) const {
  Viewpoint moved = *this;
  moved.eye = moved.exactEye = exactEye - anchor;
  moved.clipFromWorld = glm::translate(clipFromEye, -moved.exactEye);
  return moved;
}

Ray Viewpoint::rayThrough(glm::vec2 pixel) const {
  const glm::vec2 fromCenter = pixel - glm::vec2(pictureSize) / 2.0F;
  return {eye, glm::normalize(forward * focalPixels + right * fromCenter.x + up * fromCenter.y)};
}

float Viewpoint::hairline() const {
  return std::max(static_cast<float>(std::min(pictureSize.x, pictureSize.y)) / 720, 0.6F);
}

glm::dvec3 aheadOf(const Camera& camera) {
  const double yaw = glm::radians(camera.yaw);
  const double pitch = glm::radians(camera.pitch);
  return {std::sin(yaw) * std::cos(pitch), -std::sin(pitch), std::cos(yaw) * std::cos(pitch)};
}

void frameSphere(Camera& camera, const glm::dvec3& center, double radius) {
  camera.target = glm::clamp(center, -1e4, 1e4);
  camera.distance = std::clamp(radius / std::sin(glm::radians(camera.fov) / 2), 0.05, 1e5);
}

double shortfallOf(const Camera& camera, const TerrainCollider& ground) {
  // Ground within reach of the near plane would be cut open.
  const double leastClearance = ground.isDetailed() ? 1e-5 : 0.002;
  return -ground.clearanceOf(eyeOf(camera), 1.5 * nearPlaneOf(camera) + leastClearance);
}

double liftOutOfGround(const Camera& camera, const TerrainCollider& ground) {
  constexpr double tolerance = 0.1; // Of the near plane: a camera may rest on the ground.
  constexpr double headroom = 0.1;  // Of the distance, along the first half of the line of sight.
  const glm::dvec3 eye = eyeOf(camera);
  if (!ground.exists() || ground.isBeneath(eye)) {
    return 0;
  }
  double lift = shortfallOf(camera, ground);
  if (lift <= tolerance * nearPlaneOf(camera)) {
    return 0;
  }
  for (const double along : {0.125, 0.25, 0.5}) {
    lift = std::max(lift, -ground.clearanceOf(glm::mix(eye, camera.target, along)));
  }
  return lift + headroom * camera.distance;
}

bool backOutOfPlanet(Camera& camera, const PlanetCollider& planet) {
  constexpr double farthest = 1e5;
  const double before = camera.distance;
  while (planet.altitudeOf(eyeOf(camera)) < 1.5 * nearPlaneOf(camera) &&
         camera.distance < farthest) {
    camera.distance = std::min(std::ceil(camera.distance * 1002) / 1000, farthest);
  }
  return camera.distance != before;
}

std::vector<Camera> flightOf(const Camera& start, const glm::dvec3& end, int frames,
                             const TerrainCollider& ground) {
  constexpr double steepestClimb = 0.3;
  const glm::dvec3 step = (end - start.target) / std::max(frames - 1.0, 1.0);
  std::vector<Camera> cameras(frames, start);
  std::vector<double> lifts(frames);
  for (int frame = 0; frame < frames; ++frame) {
    cameras[frame].target += step * static_cast<double>(frame);
    lifts[frame] = ground.exists() ? std::max(shortfallOf(cameras[frame], ground), 0.0) : 0;
  }
  const double climb = steepestClimb * glm::length(step);
  for (int frame = 1; frame < frames; ++frame) {
    lifts[frame] = std::max(lifts[frame], lifts[frame - 1] - climb);
  }
  for (int frame = frames - 1; frame >= 0; --frame) {
    lifts[frame] = std::max(lifts[frame], frame + 1 < frames ? lifts[frame + 1] - climb : 0);
    cameras[frame].target.y += lifts[frame];
  }
  return cameras;
}

} // namespace curlscape
