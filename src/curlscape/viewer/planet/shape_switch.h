#pragma once

#include <optional>

#include "curlscape/scene/scene.h"

namespace curlscape::viewer {

/// Gives a scene whose shape has just been changed a strength and a camera that suit it. Going back
/// restores each that has not been edited since.
class ShapeSwitch {
public:
  void adapt(Scene& scene);

private:
  struct Trip {
    Scene before, after;
  };
  std::optional<Trip> toSphere_, toSquare_; ///< The last of each.
};

} // namespace curlscape::viewer
