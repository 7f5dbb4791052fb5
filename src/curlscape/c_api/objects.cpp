// The places of scattered objects.

#include <fmt/format.h>

#include "curlscape/c_api/scene_handle.h"

using namespace curlscape;
using namespace curlscape::c_api;

namespace {

std::vector<std::string> modelNamesOf(std::span<const Scatter> entries) {
  std::vector<std::string> names;
  for (std::size_t entry = 0; entry < entries.size(); ++entry) {
    for (int variant = 0; variant < traitsOf(entries[entry].kind).variants; ++variant) {
      names.push_back(scatterModelName(entries, entry, variant));
    }
  }
  return names;
}

void requireFewEnough(const Scatter& entry, int index, double extent) {
  const double places = Scatterer::density * extent * extent / (entry.spacing * entry.spacing);
  if (places > maxScatterPlaces) {
    throw Refusal(CURLSCAPE_TOO_MANY_OBJECTS,
                  fmt::format("scatter.{} has room for {:.3g} million objects there, and the limit "
                              "is {} million. Give a smaller extent.",
                              index, places / 1e6, maxScatterPlaces / 1e6));
  }
}

} // namespace

CurlscapeStatus curlscapeModelNames(const CurlscapeScene* scene, char* text, size_t capacity,
                                    size_t* length) {
  return guarded(
      [&] { giveLines(modelNamesOf(stateOf(scene)->scene.scatter), text, capacity, length); });
}

CurlscapeStatus curlscapeListObjects(const CurlscapeScene* scene, int32_t entry,
                                     const CurlscapeRegion* region, CurlscapeObject* objects,
                                     size_t capacity, size_t* count) {
  return guarded([&] {
    const SharedState state = stateOf(scene);
    const std::span<const Scatter> entries = state->scene.scatter;
    const Region place = checkedRegion(region);
    *notNull(count, "count") = 0;
    if (capacity > 0) {
      notNull(objects, "objects");
    }
    if (entry < 0 || entry >= std::ssize(entries)) {
      throw InputError(fmt::format("there is no scatter.{}: scatter holds {}, counted from 0.",
                                   entry, entries.size()));
    }
    if (!state->scatterer().isPlaced(entry)) {
      return;
    }
    requireFewEnough(entries[entry], entry, place.extent);
    const auto firstModel = static_cast<int32_t>(modelNamesOf(entries.first(entry)).size());
    const auto add = [&](std::span<const ScatteredObject> some) {
      for (const ScatteredObject& object : some) {
        if (const std::size_t index = (*count)++; index < capacity) {
          const auto& [at, up] = std::tie(object.position, object.up);
          objects[index] = {at.x,       at.y,         at.z,
                            object.yaw, object.scale, up.x,
                            up.y,       up.z,         firstModel + object.variant};
        }
      }
    };
    state->scatterer().forEachIn(entry, place.center - place.extent / 2,
                                 place.center + place.extent / 2, add);
    if (objects != nullptr) {
      requireRoom(capacity, *count, "objects");
    }
  });
}
