#pragma once

#include <glm/gtc/type_precision.hpp>

#include "curlscape/elevation/detail/raster.h"

/// The JSON file that `export height` writes beside a map. docs/exports.md describes it.
namespace curlscape::detail {

Path sidecarOf(const Path& map);

/// From our JSON file, or else from Unreal's.
std::optional<glm::i64vec2> rawSizeBeside(const Path& map);

/// Gives a map of ours its row order and spacing. Returns the elevations of 0 and of `white`, in
/// metres, or nothing if no such file fits the raster.
std::optional<Interval> applySidecar(const Path& map, Raster& raster);

} // namespace curlscape::detail
