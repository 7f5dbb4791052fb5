#pragma once

#include "curlscape/export/request.h"

/// What changes in a request when the scene is a sphere.
namespace curlscape {

/// Whether the product is made from the sphere. Those of the noise and the 3D flow are not.
bool isOfPlanet(const ExportRequest& request, const Scene& scene);

/// The first of the request's flags that a sphere cannot take, such as "--tiles".
std::optional<std::string_view> squareOnlyFlagIn(const ExportRequest& request);

/// The request's size, or else the default: a map's width, or the side of a cube's face.
int planetSizeOf(const ExportRequest& request, const Scene& scene);

/// Throws InputError, naming what is allowed, for a product or a flag that a sphere lacks.
void validateForPlanet(const ExportRequest& request, const Scene& scene);

/// The pictures of a map: one, or the six faces of a cube in the order of `cubeFaces`. Masks have a
/// set for each four layers.
std::vector<Path> planetMapFilesOf(const ExportRequest& request, std::size_t set = 0);
std::size_t planetMapSetsOf(const ExportRequest& request, const Scene& scene);
bool hasPlanetJson(const ExportRequest& request);

/// What `export all` writes.
std::vector<ExportRequest> partsOfPlanetBundle(const ExportRequest& request, const Scene& scene);
std::string describePlanetBundle(const ExportRequest& request, const Scene& scene);

} // namespace curlscape
