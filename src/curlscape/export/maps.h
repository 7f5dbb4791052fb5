#pragma once

#include "curlscape/export/request.h"
#include "curlscape/noise/progress.h"

namespace curlscape {

/// Writes the height, normal, colour or flow maps of a valid request, and describes them.
std::string exportMaps(const Scene& scene, const ExportRequest& request, Progress& progress);

/// True if each map has a JSON file beside it.
constexpr bool hasJson(Product product) {
  return product == Product::Height || product == Product::Flowmap;
}

inline Path jsonPathOf(const Path& map) { return map.string() + ".json"; }

} // namespace curlscape
