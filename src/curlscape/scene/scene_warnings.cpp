#include "curlscape/scene/scene_warnings.h"

#include <algorithm>
#include <bit>
#include <cmath>

#include <fmt/format.h>

#include "curlscape/scene/layer_doubts.h"
#include "curlscape/scene/material_doubts.h"
#include "curlscape/scene/planet.h"
#include "curlscape/scene/scatter_warnings.h"
#include "curlscape/scene/views.h"
#include "curlscape/scene/wind.h"
#include "curlscape/terrain/detail/rivers/uncarved.h"

namespace curlscape {

int riverGridFor(double region) {
  constexpr double cellsPerUnit = 128;
  return static_cast<int>(std::bit_ceil(
             static_cast<unsigned>(std::min(std::ceil(region * cellsPerUnit), 1e6)))) +
         1;
}

Warnings warnIfCoarseRivers(const Scene& scene) {
  const SurfaceSettings land = RiverInputs(scene.noise, scene.surface).land;
  const int needed = riverGridFor(land.riverRegion);
  if (land.rivers <= 0 || isSphere(scene) || land.riverRegion <= detail::gaugeWidth ||
      land.riverGrid >= needed) {
    return {};
  }
  return {fmt::format(
      "a surface.river_grid of {} is coarse for a surface.river_region of {:.6g}, so at "
      "most the large rivers get valleys. {}",
      land.riverGrid, land.riverRegion,
      needed <= maxRiverGrid
          ? fmt::format("Raise it to {}.", needed)
          : fmt::format("Raise it to {}, and narrow the region to 16 or less.", maxRiverGrid))};
}

Warnings warningsAbout(const Scene& scene) {
  Warnings all;
  for (const Warnings& some :
       {warnIfShapeMisfits(scene), doubtLayers(scene), doubtMaterials(scene),
        warnIfCoarseRivers(scene), warnIfFlowMisfits(scene), warnIfScatterMisfits(scene)}) {
    all.insert(all.end(), some.begin(), some.end());
  }
  return all;
}

} // namespace curlscape
