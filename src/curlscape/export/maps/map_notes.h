#pragma once

#include "curlscape/export/maps/map_grid.h"

/// What goes with a map: its JSON files, and the numbers to type into an importer.
namespace curlscape {

/// What the values in a map stand for.
struct MapScale {
  Interval range;
  double maxSpeed = 0;
  double metres = 1000; ///< In one world unit.
};

/// True if each map has a JSON file beside it. A GeoTIFF of a quantity says all that itself.
inline bool hasJson(const ExportRequest& request) {
  const Product product = request.product;
  return isFlowMap(product) || product == Product::Masks ||
         ((product == Product::Height || isDataMap(product)) && request.engine != Engine::Gis);
}

inline Path jsonPathOf(const Path& map) { return Path(map) += ".json"; }

std::string describeAsJson(const ExportRequest& request, const Scene& scene, const MapGrid& grid,
                           const MapScale& scale);

/// The files that the JSON file of some masks lists. None if there is no such file.
std::vector<std::string> maskFilesNamedIn(const Path& json);

/// Unreal takes a RAW file's size from NAME.json. Only a square .r16 can do without.
bool needsUnrealJson(const ExportRequest& request);
inline Path unrealJsonPathOf(const Path& map) { return Path(map).replace_extension(".json"); }
std::string describeForUnreal(const MapGrid& grid);

/// Throws InputError if NAME.json is there, and is not such a file.
void requireUnrealJsonIsOurs(const Path& map);

/// True if Unreal would find a NAME.json beside this .r16 that does not describe it.
bool hasMisleadingUnrealJson(const Path& map, const MapGrid& grid);

/// A few lines about a height map, or none if the request names no engine.
std::string importerAdvice(const ExportRequest& request, const MapGrid& grid,
                           const MapScale& scale);

} // namespace curlscape
