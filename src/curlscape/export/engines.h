#pragma once

#include "curlscape/export/maps/map_grid.h"
#include "curlscape/io/error.h"

namespace curlscape {

/// Empty if the engine takes any format.
std::vector<std::string_view> heightExtensions(Engine engine);

/// Empty if the engine takes any size.
std::vector<int> heightSizes(Engine engine);
int defaultMapSize(Engine engine);
/// The side of the masks that go with a height map. Unity's are one sample less.
int maskSizeFor(Engine engine, int heightSize);

/// Throws InputError, with the nearest valid sizes, for a size that the engine rejects.
void requireHeightSize(Engine engine, int size);

/// What follows the name in the file of a tile, which is counted from the west and the south.
std::string tileSuffix(Engine engine, glm::ivec2 tile, int tiles);

/// The metres in one world unit that the engine can take, as near to `metres` as it allows.
double metresWithin(Engine engine, const MapGrid& grid, double metres, Warnings& warnings);

/// A number to type into an importer.
struct ImportField {
  std::string_view key;   ///< In the JSON file.
  std::string_view label; ///< In the importer.
  double value;
};

/// For a height map in a world whose units are `metres` long.
std::vector<ImportField> importFields(Engine engine, const MapGrid& grid, Interval range,
                                      double metres);

} // namespace curlscape
