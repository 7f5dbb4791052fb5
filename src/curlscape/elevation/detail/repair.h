#pragma once

#include "curlscape/elevation/detail/raster.h"

namespace curlscape::detail {

/// A usual mark, far below all else, is a void even if the file does not say so.
void findUndeclaredVoids(Raster& raster);

// The next three take heights in metres.

/// Discards zeros that lie far below all the land, as a crop or a warp leaves them, and counts
/// them.
std::size_t discardZeroCollar(Raster& raster);

struct Spikes {
  std::size_t count = 0;
  glm::ivec2 firstPlace{0};
  float firstHeight = 0;

  void add(Raster& raster, std::size_t index);
};
/// Discards the few samples that lie further from the land round them than any peak or pit does.
Spikes discardSpikes(Raster& raster, double cellMetres);

/// Sets to 0 the large voids whose rims lie at about 0, and returns how many samples that was.
std::size_t floodSeaVoids(Raster& raster, double cellMetres);

/// Stretches a membrane over each void from its rim, and returns how many samples that filled. At
/// least one must be a number.
std::size_t fillVoids(Raster& raster, const Progress& progress);

/// Turns the steps that rounding left into slopes. No sample moves further than one step,
/// which is twice the raster's `rounding`, or out of the range of the others.
void smoothSteps(Raster& raster, const Progress& progress);

} // namespace curlscape::detail
