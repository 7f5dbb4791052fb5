#pragma once

#include "curlscape/scene/presets.h"

namespace curlscape::viewer {

/// A new entry of a kind, at a size that shows from the camera, on the material that suits it.
Scatter scatterFitting(ScatterKind kind, const Scene& scene);

/// Puts a ready set's plants in the place of those whose materials are gone. The scene has the
/// set's materials, perhaps at other sizes, which the plants follow.
void plantSet(const MaterialSet& set, Scene& scene);

} // namespace curlscape::viewer
