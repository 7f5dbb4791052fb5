#pragma once

#include "curlscape/viewer/panels/layer_overlay.h"

namespace curlscape::viewer {

/// A handle on the square that exports cover, where a survey is larger than that.
class ExportSquareControl {
public:
  /// Call it just after the view's button. True while it has the pointer.
  bool update(App& app, const Area& view, const Viewpoint& viewpoint);

private:
  struct Drag {
    float height;
    glm::dvec2 grip; ///< Where the pointer took hold.
    glm::dvec2 center{0};
  };
  std::optional<Drag> drag_;
};

} // namespace curlscape::viewer
