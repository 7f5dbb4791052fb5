#include <algorithm>
#include <cmath>

#include <glm/gtx/intersect.hpp>

#include "curlscape/scene/setting.h"
#include "curlscape/scene/views.h"
#include "curlscape/viewer/panels/panels.h"
#include "curlscape/viewer/panels/view_controls.h"
#include "curlscape/viewer/widgets/numbers.h"

namespace curlscape::viewer {
namespace {

int obstacleUnder(const Scene& scene, const Ray& ray) {
  int nearest = -1;
  float nearestDistance = FLT_MAX;
  for (int index = 0; showsVolumeFlow(scene) && scene.display.obstacles &&
                      index < std::ssize(scene.flow.obstacles);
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

/// The move that takes a point, at its own depth, across `pixels` of the screen.
glm::dvec3 slideOf(const glm::dvec3& point, glm::vec2 pixels, const Viewpoint& viewpoint) {
  const float depth = dot(glm::vec3(point - viewpoint.exactEye), viewpoint.forward);
  return (viewpoint.right * pixels.x - viewpoint.up * pixels.y) * depth / viewpoint.focalPixels;
}

} // namespace

Ray pointerRay(const Viewpoint& viewpoint, const Area& view) {
  const glm::vec2 pointer = toGlm(ImGui::GetMousePos());
  return viewpoint.rayThrough({pointer.x - view.min.x, view.max.y - pointer.y});
}

void ViewControls::keepCameraAboveGround(App& app) {
  Scene& scene = app.scene();
  const Drawables& land = *app.live.drawables;
  Camera& camera = scene.camera.surface;
  const bool isNewLand =
      std::exchange(checkedLand_, app.live.drawables).lock() != app.live.drawables;
  if (!land.terrain || (!isNewLand && (camera == checkedCamera_ || ImGui::IsAnyItemActive()))) {
    return;
  }
  if (land.planet.land && viewOf(scene).hasPlanet &&
      (staleBetween(land.scene, scene) & stale::ground) == 0) {
    backOutOfPlanet(camera, {scene, land.planet.land->mesh});
  }
  // A scene that was only opened is not judged by a draft of its land, or by the last scene's.
  const bool isEdited = (staleBetween(app.document.opened(), scene) & stale::ground) != 0;
  if (isEdited ||
      (!land.terrain->isDraft && (staleBetween(land.scene, scene) & stale::ground) == 0)) {
    if (const double lift = liftOutOfGround(camera, {scene, land}); lift > 0) {
      camera.target.y = std::min(roundedTo(camera.target.y + lift, -6), 1e4);
    }
  }
  checkedCamera_ = camera;
}

void ViewControls::update(App& app, const Area& view) {
  beginPane("view", toIm(view.min), toIm(view.size()), 0, {0, 0},
            ImGuiWindowFlags_NoScrollbar | ImGuiWindowFlags_NoScrollWithMouse);
  ImGui::InvisibleButton("view", toIm(view.size()),
                         ImGuiButtonFlags_MouseButtonLeft | ImGuiButtonFlags_MouseButtonRight |
                             ImGuiButtonFlags_MouseButtonMiddle);
  layout::markItem("view");
  Scene& scene = app.scene();
  Navigator navigator(scene, *app.live.drawables);
  keepCameraAboveGround(app);
  const Viewpoint viewpoint(activeCamera(scene), view.size());
  const std::optional<PlanetCollider>& planet = navigator.planet();
  const bool isOnLayer = isSphere(scene)
                             ? planet && globeLayers_.update(app, view, viewpoint, *planet)
                             : layers_.update(app, view, viewpoint) ||
                                   wind_.update(app, view, viewpoint) ||
                                   exportSquare_.update(app, view, viewpoint);
  flight_.update(app, navigator,
                 ImGui::IsItemActive() && ImGui::IsMouseDown(ImGuiMouseButton_Right));
  if (ImGui::IsItemActivated()) {
    if (ImGui::IsMouseDoubleClicked(ImGuiMouseButton_Left) && !isOnLayer && !app.layers.isDrawing) {
      if (const std::optional<Camera> there = navigator.cameraAt(pointerRay(viewpoint, view))) {
        flight_.glideTo(activeCamera(scene), *there);
      }
    }
    heldObstacle_ = obstacleUnder(scene, pointerRay(viewpoint, view));
    if (heldObstacle_ >= 0) {
      app.chosenObstacle = heldObstacle_;
    }
  } else if (ImGui::IsItemActive()) {
    if (!isOnLayer) {
      drag(app, navigator, viewpoint);
    }
  } else if (ImGui::IsItemHovered()) {
    if (obstacleUnder(scene, pointerRay(viewpoint, view)) >= 0) {
      ImGui::SetMouseCursor(ImGuiMouseCursor_Hand);
    }
    if (const float wheel = ImGui::GetIO().MouseWheel;
        wheel != 0 && (planet || !wind_.isOnCompass())) {
      navigator.zoom(pointerRay(viewpoint, view), std::pow(0.9, wheel));
    }
    if (!app.panelsHidden && !isOnLayer) {
      drawProbe(app, view);
    }
  }
  if (!app.panelsHidden) {
    drawLegend(app, view);
  }
  drawMaskBanner(app, view);
  ImGui::End();
}

void ViewControls::drag(App& app, Navigator& navigator, const Viewpoint& viewpoint) const {
  Scene& scene = app.scene();
  const glm::vec2 moved = toGlm(ImGui::GetIO().MouseDelta);
  const glm::dvec2 degrees = moved * 30.0F / px(100);
  if (moved == glm::vec2(0)) {
    return;
  }
  if (app.isFlying() && !ImGui::IsMouseDown(ImGuiMouseButton_Middle) && !ImGui::GetIO().KeyCtrl) {
    const glm::dvec2 turn = glm::degrees(moved * 1.5F / viewpoint.focalPixels);
    navigator.look(turn.x, turn.y);
  } else if (!ImGui::IsMouseDown(ImGuiMouseButton_Left)) {
    navigator.pan(slideOf(activeCamera(scene).target, -moved, viewpoint));
  } else if (heldObstacle_ >= 0 && heldObstacle_ < std::ssize(scene.flow.obstacles)) {
    glm::dvec3& center = scene.flow.obstacles[heldObstacle_].center;
    center += slideOf(center, moved, viewpoint);
    for (int axis = 0; axis < 3; ++axis) {
      center[axis] =
          std::clamp(roundedTo(center[axis], -5), obstacleCenterLimit.min, obstacleCenterLimit.max);
    }
  } else if (ImGui::GetIO().KeyCtrl &&
             (viewOf(scene).hasSurface() ||
              (viewOf(scene).hasVolume && scene.flow.look != FlowLook::Streaks))) {
    LightSettings& light = scene.light;
    light.azimuth = roundedTo(std::remainder(light.azimuth + degrees.x - 180, 360) + 180, -1);
    light.elevation = std::clamp(roundedTo(light.elevation - degrees.y, -1), 0.0, 90.0);
  } else {
    navigator.orbit(degrees.x, degrees.y);
  }
}

} // namespace curlscape::viewer
