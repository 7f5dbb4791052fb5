#pragma once

#include <string_view>

#include "curlscape/terrain/layer.h"

namespace curlscape::viewer {

/// A graph of a Curve over 0..1. A click adds a point, a drag moves it, and a right click deletes
/// it.
void curveEditor(std::string_view name, Polyline& points, float width);

} // namespace curlscape::viewer
