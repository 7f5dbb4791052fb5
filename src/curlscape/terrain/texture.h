#pragma once

#include <span>

#include "curlscape/terrain/height_field.h"

namespace curlscape {

/// Whole rows of a `size`² picture of the square -½..½: the ramp at the terrain's level, sampled at
/// pixel centres. Row 0 is north.
void paintTexture(const HeightField& field, const Ramp& ramp, int size, int firstRow,
                  std::span<PackedColor> pixels);

} // namespace curlscape
