#pragma once

#include "curlscape/pipeline/lod/chunk.h"

namespace curlscape {

/// Fills the shape's vertices and quarters from its heights. `chunk` needs its parent and water.
void placeVertices(const Chunk& chunk, ChunkShape& shape);

} // namespace curlscape
