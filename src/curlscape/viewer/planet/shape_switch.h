#pragma once

#include <optional>

#include "curlscape/scene/scene.h"

namespace curlscape::viewer {

/// Gives a scene whose shape has just been changed a strength and a camera that suit it. Going back
/// restores those of the other shape, unless the noise has changed meanwhile.
class ShapeSwitch {
public:
  void adapt(Scene& scene);

private:
  std::optional<Scene> left_; ///< As it was when it had the other shape.
};

} // namespace curlscape::viewer
