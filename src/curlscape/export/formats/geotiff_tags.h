#pragma once

#include <tiffio.h>

#include "curlscape/export/formats/raster.h"

namespace curlscape {

/// Sets the tags of the OGC GeoTIFF standard 1.1, and GDAL's for the unit. False if libtiff fails.
bool setGeoTiffTags(TIFF* tiff, const Georeference& place, bool isInMetres);

} // namespace curlscape
