#pragma once

#include "curlscape/export/map_sampler.h"

namespace curlscape {

Interval measureHeights(MapSampler& sampler, const MapGrid& grid);
double measureSpeed(MapSampler& sampler, const MapGrid& grid, const SurfaceFlowSettings& flow);

/// In the format of the file's extension.
void writeHeightMap(MapSampler& sampler, const MapGrid& grid, Interval range, Engine engine,
                    AtomicFile& file);

void writeNormalMap(MapSampler& sampler, const MapGrid& grid, Green green, AtomicFile& file);
void writeColorMap(MapSampler& sampler, const MapGrid& grid, const SurfaceSettings& surface,
                   AtomicFile& file);
void writeFlowMap(MapSampler& sampler, const MapGrid& grid, const SurfaceFlowSettings& flow,
                  double maxSpeed, Green green, AtomicFile& file);

} // namespace curlscape
