#pragma once

#include "curlscape/export/map_sampler.h"

namespace curlscape {

double measureSpeed(MapSampler& sampler, const MapGrid& grid, const SurfaceFlowSettings& flow);

/// One map to write, in the format of its file's extension.
struct MapOutput {
  MapSampler& sampler;
  const MapGrid& grid;
  int bits;
  AtomicFile& file;
};

/// Whole numbers span `range`, and floats are the real heights. Returns how many were clipped.
std::size_t writeHeightMap(const MapOutput& out, Interval range, Engine engine);

/// Grey, with white for a wetness of 1.
void writeDrainageMap(const MapOutput& out);
void writeNormalMap(const MapOutput& out, Green green);

/// Whole numbers are sRGB, and floats are linear.
void writeColorMap(const MapOutput& out, const SurfaceSettings& surface);

struct FlowFound {
  std::size_t clipped = 0;
  double fastest = 0;
};

FlowFound writeFlowMap(const MapOutput& out, const SurfaceFlowSettings& flow, double maxSpeed,
                       Green green);

} // namespace curlscape
