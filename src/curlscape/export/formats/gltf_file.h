#pragma once

#include <tiny_gltf.h>

#include "curlscape/export/scatter/placed_models.h"
#include "curlscape/io/files.h"
#include "curlscape/noise/progress.h"

namespace curlscape {

/// Appends bytes to the first buffer, as a view of their own, and returns that.
int addGltfView(tinygltf::Model& model, std::string_view bytes, int target = 0);
/// A texture from the bytes of a picture file. It has the model's last sampler.
int addGltfTexture(tinygltf::Model& model, const char* name, const char* mimeType,
                   std::string_view bytes);

/// Adds each model once, and its objects to the first scene: as nodes that share it, or past
/// maxObjectNodes with EXT_mesh_gpu_instancing.
void addGltfObjects(const PlacedModels& placed, tinygltf::Model& model);

void writeGltfBinary(tinygltf::Model& model, Sink& file, const Progress& progress);

} // namespace curlscape
