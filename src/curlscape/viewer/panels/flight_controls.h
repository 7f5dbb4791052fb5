#pragma once

#include <optional>

#include "curlscape/viewer/panels/panels.h"

namespace curlscape::viewer {

/// Flying with the keys, and the glide to a spot that was double-clicked.
class FlightControls {
public:
  /// `isHeld` while the right button is held on the view.
  void update(App& app, Navigator& navigator, bool isHeld);
  void glideTo(const Camera& from, const Camera& to) {
    glide_ = {from, to, from, ImGui::GetTime()};
  }

private:
  struct Glide {
    Camera from, to, last;
    double start;
  };
  std::optional<Glide> glide_;
  bool wasSteered_ = false;
};

} // namespace curlscape::viewer
