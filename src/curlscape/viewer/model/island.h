#pragma once

#include "curlscape/scene/scene.h"

namespace curlscape::viewer {

/// Sinks the edges of the noise, raises a sea round what is left, and colours that from its beach
/// up. Rivers end at the sea. The scene's strength must be above 0.
void makeIsland(Scene& scene);

} // namespace curlscape::viewer
