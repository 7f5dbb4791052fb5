#pragma once

#include <algorithm>

#include "curlscape/export/maps/map_sampler.h"
#include "curlscape/export/maps/wind_map.h"
#include "curlscape/scene/georeference.h"
#include "curlscape/terrain/material_painter.h"

namespace curlscape {

/// What a flow map shows: the wind if there is one, or else the surface's flow.
struct MappedFlow {
  const SurfaceFlowSettings& surface;
  const WindMapSampler* wind = nullptr;
};

double measureSpeed(MapSampler& sampler, const MapGrid& grid, const MappedFlow& flow);

/// One map to write, in the format of its file's extension.
struct MapOutput {
  MapSampler& sampler;
  const MapGrid& grid;
  int bits;
  AtomicFile& file;
  const Georeference* place = nullptr; ///< For a GeoTIFF.
  double factor = 1;                   ///< For a map of one float.
  bool isInMetres = false;
};

/// What was written as whole numbers.
struct ValuesFound {
  Interval extremes{HUGE_VAL, -HUGE_VAL};
  std::size_t clipped = 0;

  void add(const ValuesFound& more) {
    extremes = {std::min(extremes.min, more.extremes.min),
                std::max(extremes.max, more.extremes.max)};
    clipped += more.clipped;
  }
};

/// Whole numbers span `range`, and floats are the real heights.
ValuesFound writeHeightMap(const MapOutput& out, Interval range, Engine engine);

/// `measure` gives a value for each sample of a strip. Whole numbers span `range`.
ValuesFound writeGreyMap(const MapOutput& out, MapSampler::Needs needs, Interval range,
                         const std::function<void(const Heights&, std::span<float>)>& measure);

/// Grey, with white for a wetness of 1.
void writeDrainageMap(const MapOutput& out);
void writeNormalMap(const MapOutput& out, Green green);

/// The sRGB colours of the strip of levels that `sampler` is visiting. `painter` may be null.
void shadeStrip(const MapSampler& sampler, const SurfaceSettings& surface,
                const MaterialPainter* painter, const Heights& levels,
                std::vector<glm::vec3>& shades);

/// Whole numbers are sRGB, and floats are linear. For Godot, 8 bits get a neutral roughness as
/// alpha.
void writeColorMap(const MapOutput& out, const SurfaceSettings& surface, Engine engine);

/// The extremes that it finds are speeds.
ValuesFound writeFlowMap(const MapOutput& out, const MappedFlow& flow, double maxSpeed,
                         Green green);

} // namespace curlscape
