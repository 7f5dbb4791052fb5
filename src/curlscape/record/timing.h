#pragma once

#include "curlscape/record/recording.h"

namespace curlscape {

/// Whether its frames go into one film, as its file's name says.
bool isFilm(const Recording& recording);

/// When the frames fall, in seconds. Unless the user says otherwise, they span one loop.
struct Timing {
  Timing(const Recording& recording, const Scene& scene);

  [[nodiscard]] double of(int frame) const { return start + frame / fps; }

  double loop, start, fps = 0;
  int frames = 1;
};

} // namespace curlscape
