#pragma once

#include "curlscape/pipeline/lod/chunk.h"
#include "curlscape/scatter/scatterer.h"

namespace curlscape {

/// For each object, the land's horizon toward the sun as its middle sees it: the root of its sine,
/// as a byte. Only land within the bounds counts.
std::vector<std::uint8_t> traceObjectHorizons(std::span<const ScatteredObject> objects,
                                              const HeightField& field, const LandBounds& bounds,
                                              double sunAzimuthDegrees);

} // namespace curlscape
