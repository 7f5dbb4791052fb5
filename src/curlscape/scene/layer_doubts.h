#pragma once

#include "curlscape/scene/terrain.h"

/// Warnings about layers that probably do not do what was meant. Each says what to do.
namespace curlscape {

/// About the settings of one layer of the scene.
Warnings doubtLayer(const Scene& scene, std::size_t index);
/// The same for every layer, each with its key in front.
Warnings doubtLayers(const Scene& scene);

/// Whether the file is another than the layer's checksum stands for.
bool hasChanged(const Layer& layer, const HeightFile& file);
/// About the files of the scene's terrain.
Warnings doubtFiles(const Scene& scene, const Terrain& terrain);

} // namespace curlscape
