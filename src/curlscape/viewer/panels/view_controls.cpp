#include <algorithm>
#include <cmath>

#include <glm/gtx/intersect.hpp>

#include "curlscape/scene/setting.h"
#include "curlscape/viewer/panels/panels.h"
#include "curlscape/viewer/widgets/numbers.h"

namespace curlscape::viewer {
namespace {

int obstacleUnder(const Scene& scene, const Ray& ray) {
  int nearest = -1;
  float nearestDistance = FLT_MAX;
  for (int index = 0; scene.view == View::Flow && index < std::ssize(scene.flow.obstacles);
       ++index) {
    const Obstacle& obstacle = scene.flow.obstacles[index];
    float distance = 0;
    if (intersectRaySphere(ray.origin, ray.direction, glm::vec3(obstacle.center),
                           static_cast<float>(obstacle.radius * obstacle.radius), distance) &&
        distance < nearestDistance) {
      nearest = index;
      nearestDistance = distance;
    }
  }
  return nearest;
}

/// Moves a point, at its own depth, as far as it takes to cross `pixels` of the screen.
void slide(glm::dvec3& point, glm::vec2 pixels, const Viewpoint& viewpoint, double limit) {
  const float depth = dot(glm::vec3(point) - viewpoint.eye, viewpoint.forward);
  point += (viewpoint.right * pixels.x - viewpoint.up * pixels.y) * depth / viewpoint.focalPixels;
  for (int axis = 0; axis < 3; ++axis) {
    point[axis] = std::clamp(roundedTo(point[axis], -5), -limit, limit);
  }
}

} // namespace

Ray pointerRay(const Viewpoint& viewpoint, const Area& view) {
  const glm::vec2 pointer = toGlm(ImGui::GetMousePos());
  return viewpoint.rayThrough({pointer.x - view.min.x, view.max.y - pointer.y});
}

void ViewControls::update(Studio& studio, const Area& view) {
  beginPane("view", toIm(view.min), toIm(view.size()), 0, {0, 0},
            ImGuiWindowFlags_NoScrollbar | ImGuiWindowFlags_NoScrollWithMouse);
  ImGui::InvisibleButton("view", toIm(view.size()),
                         ImGuiButtonFlags_MouseButtonLeft | ImGuiButtonFlags_MouseButtonRight |
                             ImGuiButtonFlags_MouseButtonMiddle);
  layout::markItem("view");
  Scene& scene = studio.scene();
  Camera& camera = activeCamera(scene);
  const Viewpoint viewpoint(camera, view.size());
  if (ImGui::IsItemActivated()) {
    heldObstacle_ = obstacleUnder(scene, pointerRay(viewpoint, view));
  } else if (ImGui::IsItemActive()) {
    drag(scene, viewpoint);
  } else if (ImGui::IsItemHovered()) {
    if (obstacleUnder(scene, pointerRay(viewpoint, view)) >= 0) {
      ImGui::SetMouseCursor(ImGuiMouseCursor_Hand);
    }
    if (const float wheel = ImGui::GetIO().MouseWheel; wheel != 0) {
      camera.distance =
          std::clamp(roundedTo(camera.distance * std::pow(0.9, wheel), -4), 0.01, 1e5);
    }
    if (!studio.panelsHidden) {
      drawProbe(studio, view);
    }
  }
  ImGui::End();
}

void ViewControls::drag(Scene& scene, const Viewpoint& viewpoint) const {
  const glm::vec2 moved = toGlm(ImGui::GetIO().MouseDelta);
  const glm::dvec2 degrees = moved * 30.0F / px(100);
  Camera& camera = activeCamera(scene);
  if (moved == glm::vec2(0)) {
    return;
  }
  if (!ImGui::IsMouseDown(ImGuiMouseButton_Left)) {
    slide(camera.target, -moved, viewpoint, 1e4);
  } else if (heldObstacle_ >= 0 && heldObstacle_ < std::ssize(scene.flow.obstacles)) {
    slide(scene.flow.obstacles[heldObstacle_].center, moved, viewpoint, obstacleCenterLimit.max);
  } else if (ImGui::GetIO().KeyCtrl && scene.view == View::Surface) {
    LightSettings& light = scene.light;
    light.azimuth = roundedTo(std::remainder(light.azimuth + degrees.x - 180, 360) + 180, -1);
    light.elevation = std::clamp(roundedTo(light.elevation - degrees.y, -1), 0.0, 90.0);
  } else {
    camera.yaw = roundedTo(std::remainder(camera.yaw + degrees.x, 360), -1);
    camera.pitch = std::clamp(roundedTo(camera.pitch + degrees.y, -1), -90.0, 90.0);
  }
}

} // namespace curlscape::viewer
