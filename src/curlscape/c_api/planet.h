#pragma once

#include "curlscape/c_api/scene_handle.h"

/// What the functions for chunks give for a sphere.
namespace curlscape::c_api {

/// Throws InputError unless the region is the whole, as a sphere has no chunks.
void requireWholeSphere(const CurlscapeRegion* region);

enum class SphereMap : std::uint8_t { Heights, Normals, FilteredNormals, Colors, Masks };

void fillSphereMap(const SceneState& state, SphereMap kind, const CurlscapeGrid* grid,
                   float* numbers, std::size_t capacity);

} // namespace curlscape::c_api
