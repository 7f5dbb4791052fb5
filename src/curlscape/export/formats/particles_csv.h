#pragma once

#include "curlscape/flow/particles.h"
#include "curlscape/io/files.h"
#include "curlscape/noise/progress.h"

namespace curlscape {

void writeParticlesCsv(const Particles& particles, Sink& file, Progress& progress);

} // namespace curlscape
