#pragma once

#include "curlscape/record/recording.h"

namespace curlscape {

/// The camera of each frame. One that would be in the ground is raised, with a warning.
std::vector<Camera> camerasOf(const Recording& recording, const Scene& scene, int frames,
                              const TerrainCollider& ground, Warnings& warnings);

/// Whether a picture is one smooth wash of colour, as a background or a clear sky is.
bool isBlank(const Picture& picture);

/// The warning for such a picture.
std::string explainBlankPicture(const Scene& scene);

} // namespace curlscape
