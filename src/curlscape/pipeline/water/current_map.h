#pragma once

#include <vector>

#include "curlscape/terrain/rivers.h"

namespace curlscape {

/// The way that the water runs in and beside each stream, over the rivers' whole region.
struct CurrentMap {
  int side = 0;
  std::vector<glm::i8vec2> directions; ///< 127 long, or 0. The south row is first.
};

CurrentMap mapCurrents(const Rivers& rivers);

} // namespace curlscape
