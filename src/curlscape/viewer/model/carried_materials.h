#pragma once

#include "curlscape/terrain/settings.h"

namespace curlscape::viewer {

/// On a land with materials, gives a new road its gravel, or a new volcano its lava. A material of
/// that name is shared if other layers carry it already.
void addCarriedMaterial(Layer& layer, SurfaceSettings& surface);

} // namespace curlscape::viewer
