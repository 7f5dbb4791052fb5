#include "curlscape/record/timing.h"

#include <algorithm>

#include "curlscape/export/formats/table.h"
#include "curlscape/export/request.h"
#include "curlscape/pipeline/simulation.h"

namespace curlscape {

bool isFilm(const Recording& recording) {
  return std::ranges::count(extensionsOfKind<FilmFormat>(), extensionOf(recording.output)) > 0;
}

FrameTimes frameTimesOf(const Recording& recording, const Scene& scene) {
  int frames = 1;
  if (recording.frames || recording.sheet) {
    frames = recording.frames ? *recording.frames : recording.sheet->x * recording.sheet->y;
  } else if (isFilm(recording)) {
    const double inLoop = loopSeconds(scene) * recording.fps.value_or(usualFps);
    frames = static_cast<int>(std::max(std::round(inLoop), 1.0));
  }
  return {scene, frames, recording.fps, recording.start};
}

} // namespace curlscape
