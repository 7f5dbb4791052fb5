#pragma once

#include "curlscape/export/maps/map_grid.h"
#include "curlscape/scene/survey.h"

/// Where an export lies on a survey.
namespace curlscape {

/// With `wholeSurvey`, the request for the survey's own region and proportions, and by default its
/// number of samples. Throws InputError if the scene has no survey.
ExportRequest withSurveyRegion(ExportRequest request, const Scene& scene, const Terrain& terrain);

/// For a request that covers only the square, of a survey that is larger.
void warnIfCropped(const ExportRequest& request, const Scene& scene, const Terrain& terrain,
                   Warnings& warnings);

/// For a map that reaches past its survey, where a GIS would take invented land for real.
void warnIfUnsurveyed(MapGrid grid, const std::optional<Survey>& survey, Warnings& warnings);

/// A map's place in the survey's own reference system, or else in metres from the origin.
Georeference georeferenceOf(const MapGrid& grid, const std::optional<Survey>& survey,
                            double metres);

} // namespace curlscape
