#pragma once

#include "curlscape/io/error.h"
#include "curlscape/scene/scene.h"

namespace curlscape {

/// Why a material will probably not show as meant.
Warnings doubtMaterial(const Scene& scene, std::size_t index);
/// The same for each of them, by its key, and for `display.mask`.
Warnings doubtMaterials(const Scene& scene);

} // namespace curlscape
