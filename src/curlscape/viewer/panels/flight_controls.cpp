#include "curlscape/viewer/panels/flight_controls.h"

namespace curlscape::viewer {

void FlightControls::update(App& app, Navigator& navigator, bool isHeld) {
  constexpr double glideSeconds = 0.45;
  constexpr double boost = 4;
  constexpr double longestStep = 0.25; // So that a stall causes no leap.
  const bool hasKeys = app.isFlying() && app.dialogs.empty() && !ImGui::GetIO().WantTextInput;
  const glm::dvec3 way = (isHeld && !navigator.planet()) || hasKeys ? app.steering : glm::dvec3(0);
  const bool isSteered = way != glm::dvec3(0);
  if (isSteered) { // The frame before the first may lie long ago.
    const double seconds =
        wasSteered_ ? std::min<double>(ImGui::GetIO().DeltaTime, longestStep) : 1.0 / 60;
    navigator.fly(glm::normalize(way), seconds * (ImGui::GetIO().KeyShift ? boost : 1));
  }
  wasSteered_ = isSteered;

  Camera& camera = activeCamera(app.scene());
  if (glide_ && camera != glide_->last) { // Something else has moved it.
    glide_.reset();
  }
  if (glide_) {
    const auto& [from, to, last, start] = *glide_;
    const double share = glm::smoothstep(0.0, glideSeconds, ImGui::GetTime() - start);
    camera.target = glm::mix(from.target, to.target, share);
    camera.distance = std::lerp(from.distance, to.distance, share);
    camera.pitch = std::lerp(from.pitch, to.pitch, share);
    camera.yaw = std::remainder(from.yaw + share * std::remainder(to.yaw - from.yaw, 360), 360);
    navigator.lift();
    glide_->last = camera;
    if (share == 1) {
      glide_.reset();
    }
  }
  app.isCameraMoving = isSteered || glide_;
}

} // namespace curlscape::viewer
