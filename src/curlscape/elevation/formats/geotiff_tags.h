#pragma once

#include <tiffio.h>

#include "curlscape/elevation/detail/raster.h"

namespace curlscape::detail {

/// What GeoTIFF's tags and GDAL's say of a TIFF's samples.
struct GeoTags {
  std::optional<Georeference> place{};
  bool southFirst = false;
  double voidMark = NAN;
  double metresPerUnit = 1; ///< Of height.
  double offset = 0;        ///< In metres.
};

GeoTags readGeoTags(TIFF* tiff, const glm::ivec2& size);

} // namespace curlscape::detail
