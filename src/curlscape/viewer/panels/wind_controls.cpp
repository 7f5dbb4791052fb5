#include "curlscape/viewer/panels/wind_controls.h"

#include <glm/gtx/rotate_vector.hpp>

#include "curlscape/viewer/model/wind_recipes.h"
#include "curlscape/viewer/widgets/numbers.h"

namespace curlscape::viewer {
namespace {

bool isPointerWithin(glm::vec2 middle, float radius) {
  return ImGui::IsItemHovered() && glm::distance(middle, toGlm(ImGui::GetMousePos())) < radius &&
         (!ImGui::IsItemActive() || ImGui::IsItemActivated());
}

bool isLeftPress() { return ImGui::IsItemActivated() && ImGui::IsMouseDown(ImGuiMouseButton_Left); }

/// From x and z to the screen, where the way that the camera looks is up. It is its own inverse.
glm::dvec2 turnedToCompass(const glm::dvec2& vector, double yaw) {
  return glm::rotate(vector, glm::radians(yaw)) * glm::dvec2(1, -1);
}

void drawCompass(glm::vec2 middle, float radius, glm::vec2 north, glm::vec2 wind, bool isPointed) {
  ImDrawList& canvas = *ImGui::GetWindowDrawList();
  canvas.AddCircleFilled(toIm(middle), radius,
                         (ink::bar & ~IM_COL32_A_MASK) | IM_COL32(0, 0, 0, 170));
  canvas.AddCircle(toIm(middle), radius, isPointed ? ink::accent : ink::faint, 0, px(1.2F));
  canvas.AddText(toIm(middle + north * (radius - px(10)) - toGlm(ImGui::CalcTextSize("N")) / 2.0F),
                 ink::faint, "N");
  if (wind == glm::vec2(0)) {
    canvas.AddCircleFilled(toIm(middle), px(4), ink::accent);
    return;
  }
  const glm::vec2 along = glm::normalize(wind) * radius;
  const glm::vec2 across(-along.y, along.x);
  canvas.AddLine(toIm(middle - 0.55F * along), toIm(middle + 0.35F * along), ink::accent, px(3));
  canvas.AddTriangleFilled(toIm(middle + 0.75F * along),
                           toIm(middle + 0.3F * along + 0.2F * across),
                           toIm(middle + 0.3F * along - 0.2F * across), ink::accent);
}

} // namespace

bool WindControls::update(App& app, const Area& view, const Viewpoint& viewpoint) {
  const bool isShown = showsWind(app.scene()) && !app.panelsHidden && !app.layers.isShown;
  if (!isShown || !ImGui::IsItemActive()) {
    holdsCompass_ = false;
    emitterGrip_.reset();
  }
  isOnCompass_ = false;
  if (!isShown) {
    return false;
  }
  const GroundOverlay overlay{view, viewpoint, nullptr};
  isOnCompass_ = updateCompass(app.scene(), overlay);
  return isOnCompass_ || updateEmitter(app, overlay);
}

bool WindControls::updateCompass(Scene& scene, const GroundOverlay& overlay) {
  const float radius = px(40);
  const glm::vec2 middle(overlay.view.max.x - radius - px(14),
                         overlay.view.min.y + radius + px(14));
  const bool isPointed = isPointerWithin(middle, radius);
  holdsCompass_ |= isPointed && isLeftPress();
  const double yaw = scene.camera.surface.yaw;
  glm::dvec3& wind = scene.flow.wind;
  glm::dvec2 level(wind.x, wind.z);
  const glm::dvec2 pointed = toGlm(ImGui::GetMousePos()) - middle;
  const float wheel = isPointed ? ImGui::GetIO().MouseWheel : 0;
  if (wheel != 0 || (holdsCompass_ && glm::length(pointed) > px(4))) {
    const bool isCalm = level == glm::dvec2(0);
    const double speed = std::clamp(
        (isCalm ? usualWindSpeed(scene) : glm::length(level)) * std::pow(1.15, wheel), 1e-5, 100.0);
    level = speed * glm::normalize(holdsCompass_ ? turnedToCompass(pointed, yaw)
                                   : isCalm      ? glm::dvec2(1, 0)
                                                 : level);
    const int lastDigit = static_cast<int>(std::floor(std::log10(speed))) - 3;
    wind = {roundedTo(level.x, lastDigit), wind.y, roundedTo(level.y, lastDigit)};
  }
  drawCompass(middle, radius, turnedToCompass({0, 1}, yaw), turnedToCompass(level, yaw),
              isPointed || holdsCompass_);
  layout::mark("wind compass", toIm(middle - radius), toIm(middle + radius));
  if (isPointed || holdsCompass_) {
    overlay.drawHint("Drag to turn the wind. The wheel makes it stronger or weaker.");
  }
  return isPointed || holdsCompass_;
}

bool WindControls::updateEmitter(App& app, const GroundOverlay& overlay) {
  Scene& scene = app.scene();
  const Drawables& land = *app.live.drawables;
  if (!land.terrain || scene.flow.emitter == Emitter::Ground) {
    return false;
  }
  glm::dvec3& center = scene.flow.emitterCenter;
  const glm::vec2 pointer = toGlm(ImGui::GetMousePos());
  if (emitterGrip_ && toGlm(ImGui::GetIO().MouseDelta) != glm::vec2(0)) {
    const glm::vec2 held = pointer - *emitterGrip_;
    const Ray ray =
        overlay.viewpoint.rayThrough({held.x - overlay.view.min.x, overlay.view.max.y - held.y});
    if (const auto ground =
            TerrainCollider(scene, land).under(overlay.viewpoint.exactEye, ray.direction)) {
      const Interval limit = settingNamed("flow.emitter_center").limit;
      center.x = std::clamp(roundedTo(ground->x, -5), limit.min, limit.max);
      center.z = std::clamp(roundedTo(ground->z, -5), limit.min, limit.max);
    }
  }
  const double ground = std::max<double>(land.terrain->field.sample(center.x, center.z).height,
                                         seaLevelOf(scene).value_or(-HUGE_VAL));
  const std::optional<glm::vec2> knob = overlay.onScreen(glm::dvec3(center.x, ground, center.z));
  if (!knob) {
    return emitterGrip_.has_value();
  }
  const bool isPointed = isPointerWithin(*knob, px(14));
  if (isPointed && isLeftPress()) {
    emitterGrip_ = pointer - *knob;
  }
  if (ImGui::IsItemHovered() || emitterGrip_) { // So that it does not always sit on the smoke.
    drawKnob(Handle::Kind::Move, *knob, true, isPointed || emitterGrip_);
  }
  layout::mark("emitter", toIm(*knob - px(8)), toIm(*knob + px(8)));
  if (isPointed || emitterGrip_) {
    overlay.drawHint("Drag the emitter along the ground.");
  }
  return isPointed || emitterGrip_;
}

} // namespace curlscape::viewer
