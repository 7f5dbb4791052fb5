#pragma once

#include "curlscape/io/files.h"
#include "curlscape/pipeline/scatter/models/object_model.h"
#include "curlscape/scatter/scatterer.h"

namespace curlscape {

/// Up to this many objects in a .glb are plain nodes, which every importer reads.
inline constexpr std::size_t maxObjectNodes = 20'000;
inline constexpr std::size_t maxGlbObjects = 2'000'000;

/// One variant of one entry, and where it stands. With no objects, it stands on the origin.
struct PlacedModel {
  std::string name;
  SharedModels models;
  int variant;
  Color color;
  std::vector<ScatteredObject> objects{};

  [[nodiscard]] const ObjectModel& model() const { return models->variants[variant]; }
};

struct PlacedModels {
  std::vector<PlacedModel> models{};
  glm::dvec3 origin{0}; ///< The file measures places from this.
  double scale = 1;     ///< The file's units in one of ours.

  [[nodiscard]] std::size_t objectCount() const {
    std::size_t count = 0;
    for (const PlacedModel& each : models) {
      count += each.objects.size();
    }
    return count;
  }
};

void writeObjectsGlb(const PlacedModels& placed, Sink& file, const Progress& progress);

} // namespace curlscape
