#pragma once

#include "curlscape/export/maps/map_pixels.h"
#include "curlscape/io/error.h"

namespace curlscape {

/// What black and white stand for, the same in every tile and chunk. `product` is a data map.
Interval usualRangeOf(Product product, const HeightField& field, double spacing);
std::string_view unitOf(Product product);

/// Whole numbers span `range`, and floats are the real values.
ValuesFound writeDataMap(const MapOutput& out, Product product, const Scene& scene, Interval range);

/// A warning if a map of the water can show none.
void warnIfNoWater(Product product, const Scene& scene, Warnings& warnings);
bool hasWater(const Scene& scene);

} // namespace curlscape
