#pragma once

#include "curlscape/scene/survey.h"

namespace curlscape::viewer {

/// The centre nearest to `wanted` at which the square stays within the bounds, where it can.
glm::dvec2 squareWithin(const GroundBounds& bounds, const glm::dvec2& wanted);

/// Brings the land at `center` onto the square. The layers and the camera move, so the picture
/// stays.
void moveExportSquare(Scene& scene, const glm::dvec2& center);

} // namespace curlscape::viewer
