#pragma once

#include "curlscape/export/frame_times.h"
#include "curlscape/record/recording.h"

namespace curlscape {

/// Whether its frames go into one film, as its file's name says.
bool isFilm(const Recording& recording);

FrameTimes frameTimesOf(const Recording& recording, const Scene& scene);

} // namespace curlscape
