#pragma once

#include "curlscape/scene/scene.h"

/// The sun's path on a summer's day at a middle latitude, from sunrise to sunset. A scene keeps
/// only the sun's place, so the hour is read back from that.
namespace curlscape::viewer {

Interval daylightHours();
void setTimeOfDay(double hour, LightSettings& light);
/// The hour at which the sun is as high, on the same side of noon.
double timeOfDayOf(const LightSettings& light);

} // namespace curlscape::viewer
