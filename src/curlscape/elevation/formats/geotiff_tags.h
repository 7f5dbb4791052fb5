#pragma once

#include <tiffio.h>

#include "curlscape/elevation/detail/raster.h"

namespace curlscape::detail {

/// What GeoTIFF's tags and GDAL's say of a TIFF's samples.
struct GeoTags {
  std::optional<Georeference> place{};
  ReferenceSystem system{};
  std::optional<double> voidMark{};
  double scale = 1; ///< A height is a sample times this, plus the offset.
  double offset = 0;
};

GeoTags readGeoTags(TIFF* tiff, const glm::ivec2& size);

} // namespace curlscape::detail
