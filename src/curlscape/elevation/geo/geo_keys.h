#pragma once

#include "curlscape/elevation/geo/reference_system.h"

namespace curlscape::detail {

ReferenceSystem systemOfGeoKeys(const GeoKeys& keys);
/// Whether a tie point is the middle of a sample, and not its corner.
bool tiesMiddles(const GeoKeys& keys);
/// The same reference system, for a map in metres whose tie point is a corner.
GeoKeys forMapsInMetres(const GeoKeys& keys);

GeoKeys geoKeysOfDegrees();
GeoKeys geoKeysOfProjection(int epsgCode);
/// In a citation, which GDAL, QGIS and ArcGIS read.
GeoKeys geoKeysOfWellKnownText(std::string_view text);

} // namespace curlscape::detail
