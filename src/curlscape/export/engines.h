#pragma once

#include "curlscape/export/request.h"

namespace curlscape {

std::vector<std::string_view> heightExtensions(Engine engine);

/// Empty if the engine takes any size.
std::vector<int> heightSizes(Engine engine);
int defaultMapSize(Engine engine);

/// Throws InputError, with the nearest valid sizes, for a size that the engine rejects.
void requireHeightSize(Engine engine, int size);

/// A number to type into an importer.
struct ImportField {
  std::string_view key;   ///< In the JSON file.
  std::string_view label; ///< In the importer.
  double value;
};

/// For a height map of `size` samples that covers `span` world units, each `metres` long.
std::vector<ImportField> importFields(Engine engine, int size, Interval range, double span,
                                      double metres);

} // namespace curlscape
