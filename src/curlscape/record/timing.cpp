#include "curlscape/record/timing.h"

#include <algorithm>

#include "curlscape/export/formats/table.h"
#include "curlscape/export/request.h"
#include "curlscape/pipeline/simulation.h"

namespace curlscape {

bool isFilm(const Recording& recording) {
  return std::ranges::count(extensionsOfKind<FilmFormat>(), extensionOf(recording.output)) > 0;
}

Timing::Timing(const Recording& recording, const Scene& scene)
    : loop(loopSeconds(scene)),
      start(recording.start.value_or(loop > 0 ? 0 : developedSeconds(scene))) {
  constexpr double usualFps = 30;
  fps = recording.fps.value_or(usualFps);
  if (recording.frames || recording.sheet) {
    frames = recording.frames ? *recording.frames : recording.sheet->x * recording.sheet->y;
  } else if (isFilm(recording)) {
    frames = static_cast<int>(std::max(std::round(loop * fps), 1.0));
  }
  fps = loop > 0 && !recording.fps ? frames / loop : fps;
}

} // namespace curlscape
