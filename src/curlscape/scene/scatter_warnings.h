#pragma once

#include <optional>

#include "curlscape/io/error.h"
#include "curlscape/scene/scene.h"

namespace curlscape {

/// The place of the last enabled material of that name.
std::optional<std::size_t> materialNamed(const Scene& scene, std::string_view name);

/// The place of an entry's material, if its objects take the place of that one's `trees` relief.
std::optional<std::size_t> reliefReplacedBy(const Scene& scene, const Scatter& entry);

/// What is probably not meant in one entry of `scatter`, as sentences.
Warnings warnIfScatterMisfits(const Scene& scene, std::size_t index);
/// The same for them all, and for layers that carry a material, each with its key.
Warnings warnIfScatterMisfits(const Scene& scene);

} // namespace curlscape
