#pragma once

#include "curlscape/elevation/geo/reference_system.h"

/// What a code of the EPSG register stands for, where a GeoTIFF gives only that.
namespace curlscape::detail {

/// A code that is not listed is taken as a grid of true metres.
ReferenceSystem projectedSystemOf(int code);
/// For a vertical reference system.
double metresPerHeightUnitOf(int code);
/// For a unit of length.
std::optional<double> metresPerUnitOf(int code);

} // namespace curlscape::detail
