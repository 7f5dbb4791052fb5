#pragma once

#include "curlscape/elevation/detail/raster.h"

/// The JSON file that `export height` writes beside a map. docs/exports.md describes it.
namespace curlscape::detail {

Path sidecarOf(const Path& map);

/// From our JSON file, or else from Unreal's.
std::optional<glm::i64vec2> rawSizeBeside(const Path& map);

/// Gives a map of ours its place and the meaning of its heights, if such a file fits the raster.
void applySidecar(const Path& map, Raster& raster);

} // namespace curlscape::detail
