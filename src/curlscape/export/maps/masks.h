#pragma once

#include "curlscape/export/maps/map_sampler.h"
#include "curlscape/export/request.h"
#include "curlscape/scene/georeference.h"
#include "curlscape/terrain/mask_layers.h"

namespace curlscape {

/// They add up to 255.
std::array<std::uint8_t, maxMaterials + 4> weightBytes(const MaskLayers::Weights& weights);

/// The files that hold the masks of one tile, without their JSON file.
std::vector<Path> maskFilesOf(const ExportRequest& request, const Scene& scene, glm::ivec2 tile);

/// Adds them to `files`. At each sample the weights sum to 1.
void writeMasks(const ExportRequest& request, const Scene& scene, MapSampler& sampler,
                const MapGrid& grid, const Georeference* place, FileSet& files);

/// One of the layers that an engine blends.
struct MaskLayer {
  std::string name;
  std::string color; ///< As #rrggbb.
  Path file;
  std::string place; ///< Its channel, or its id in a control map.
};
std::vector<MaskLayer> maskLayersOf(const ExportRequest& request, const Scene& scene,
                                    glm::ivec2 tile);

void warnIfPoorMasks(const ExportRequest& request, const Scene& scene, Warnings& warnings);

} // namespace curlscape
