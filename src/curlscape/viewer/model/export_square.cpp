#include "curlscape/viewer/model/export_square.h"

#include <glm/common.hpp>

#include "curlscape/scene/setting.h"

namespace curlscape::viewer {

glm::dvec2 squareWithin(const GroundBounds& bounds, const glm::dvec2& wanted) {
  const glm::dvec2 play = glm::max(bounds.sides() - 1.0, 0.0) / 2.0;
  return glm::clamp(wanted, bounds.middle() - play, bounds.middle() + play);
}

void moveExportSquare(Scene& scene, const glm::dvec2& center) {
  for (Layer& layer : scene.surface.layers) {
    if (hasPlace(layer)) {
      layer.center = glm::clamp(layer.center - center, layerPlaceLimit.min, layerPlaceLimit.max);
    }
  }
  glm::dvec3& target = scene.camera.surface.target;
  target = glm::clamp(target - glm::dvec3(center.x, 0, center.y), layerPlaceLimit.min,
                      layerPlaceLimit.max);
}

} // namespace curlscape::viewer
