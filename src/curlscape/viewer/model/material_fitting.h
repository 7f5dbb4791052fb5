#pragma once

#include "curlscape/scene/presets.h"
#include "curlscape/scene/survey.h"

namespace curlscape::viewer {

/// A ready set as it suits the land. On a survey in metres, its bands lie at real elevations, and
/// its trees and rocks have real sizes. Otherwise it is unchanged.
std::vector<Material> materialsFitting(const MaterialSet& set, const Scene& scene,
                                       const Terrain& terrain);

} // namespace curlscape::viewer
