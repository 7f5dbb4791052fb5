#pragma once

#include "curlscape/viewer/widgets/numbers.h"

namespace curlscape::viewer {

void drawRamp(const Ramp& ramp, ImVec2 min, ImVec2 max);

/// A gradient with handles. A click adds a stop, a drag moves it, and a right click deletes it.
void rampEditor(std::string_view name, Ramp& ramp, float width, Notices& notices);

} // namespace curlscape::viewer
