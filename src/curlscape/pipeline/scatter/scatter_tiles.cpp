#include "curlscape/pipeline/scatter/scatter_tiles.h"

#include <algorithm>

#include "curlscape/noise/parallel.h"
#include "curlscape/pipeline/scatter/object_horizons.h"
#include "curlscape/pipeline/scatter/object_sorter.h"

namespace curlscape {
namespace {

/// The tiles of an entry that may have objects in view, or shadows there. The nearest come first.
std::vector<glm::i64vec2> tilesNear(const ScatterSource& source, std::size_t entry,
                                    const ObjectSorter& sorter, const glm::dvec3& eye) {
  const HeightField& field = source.terrain->field;
  const double width = source.scatterer.tileWidth(entry);
  glm::dvec2 low = glm::dvec2(eye.x, eye.z) - sorter.range();
  glm::dvec2 high = glm::dvec2(eye.x, eye.z) + sorter.range();
  if (source.bounds) {
    low = glm::max(low, source.bounds->low);
    high = glm::min(high, source.bounds->high);
  }
  const glm::i64vec2 first = glm::floor(low / width);
  const glm::i64vec2 sides =
      glm::max(glm::i64vec2(glm::floor(high / width)) - first + std::int64_t{1}, std::int64_t{0});
  std::array<std::vector<double>, 2> lines;
  for (int axis = 0; axis < 2; ++axis) {
    for (std::int64_t line = 0; line <= sides[axis]; ++line) {
      lines[axis].push_back(static_cast<double>(first[axis] + line) * width);
    }
  }
  std::vector<float> corners(lines[0].size() * lines[1].size());
  sampleRegion(field, 32 * width, lines[0], lines[1], {corners});
  const double slack = width * std::max(field.typicalSlope(), 1.0); // For the land between corners.
  std::multimap<double, glm::i64vec2> byDistance;
  for (std::int64_t index = 0; index < sides.x * sides.y; ++index) {
    const glm::i64vec2 tile(index % sides.x, index / sides.x);
    const float* south = &corners[tile.y * lines[0].size() + tile.x];
    const auto [least, most] =
        std::minmax({south[0], south[1], south[sides.x + 1], south[sides.x + 2]});
    const glm::dvec3 from(lines[0][tile.x], least - slack, lines[1][tile.y]);
    const glm::dvec3 to(from.x + width, most + slack, from.z + width);
    if (sorter.mayShow(from, to)) {
      byDistance.emplace(glm::distance(eye, (from + to) / 2.0), first + tile);
    }
  }
  std::vector<glm::i64vec2> tiles;
  tiles.reserve(byDistance.size());
  for (const auto& [distance, tile] : byDistance) {
    tiles.push_back(tile);
  }
  return tiles;
}

} // namespace

std::size_t ScatterSelection::drawnCount() const {
  std::size_t count = 0;
  for (const Entry& entry : entries) {
    count += static_cast<std::size_t>(
        std::ranges::count(entry.impostors, 0, &ObjectInstance::meshShare));
    for (const MeshBatch& batch : entry.meshes) {
      count += batch.instances.size();
    }
  }
  return count;
}

// Horizons cost more than placing, and a new colour or material leaves most objects where they
// were.
void ScatterTiles::adopt(const std::shared_ptr<const ScatterSource>& source) {
  if (!source_ || source_->terrain != source->terrain || source_->bounds != source->bounds) {
    tiles_.clear();
  }
  for (auto& [key, tile] : tiles_) {
    tile.isPlaced = false;
  }
  source_ = source;
}

void ScatterTiles::place(const Key& key, Tile& tile) const {
  const ScatterSource& source = *source_;
  std::vector<ScatteredObject> objects =
      source.scatterer.tile(key.entry, {key.x, key.z}, Scatterer::Use::Drawing);
  std::erase_if(objects, [&](const ScatteredObject& object) {
    return source.bounds && !source.bounds->contains({object.position.x, object.position.z}, 0);
  });
  objects.shrink_to_fit();
  for (ScatteredObject& object : objects) { // They stand on the land as it is drawn.
    glm::dvec3& at = object.position;
    at.y = source.mesh ? source.mesh->heightAt(static_cast<float>(at.x), static_cast<float>(at.z))
                       : at.y + object.rise;
  }
  if (!std::ranges::equal(objects, tile.objects, [](const auto& one, const auto& other) {
        return one.position == other.position && one.scale == other.scale;
      })) {
    tile.sunAzimuth.reset();
  }
  tile.objects = std::move(objects);
  tile.isPlaced = true;
}

void ScatterTiles::fill(const Key& key, Tile& tile, double sunAzimuth) const {
  const ScatterSource& source = *source_;
  if (!tile.isPlaced) {
    place(key, tile);
  }
  if (tile.sunAzimuth != sunAzimuth) {
    tile.horizons =
        traceObjectHorizons(tile.objects, source.terrain->field, source.bounds, sunAzimuth);
    tile.sunAzimuth = sunAzimuth;
  }
}

ScatterSelection ScatterTiles::select(const std::shared_ptr<const ScatterSource>& source,
                                      const LodView& view, const LightSettings& light,
                                      const Progress& progress) {
  if (source_ != source) {
    adopt(source);
  }
  ++uses_;
  ScatterSelection selection{source, view, light.azimuth};
  for (std::size_t entry = 0; entry < source->models.size(); ++entry) {
    if (!source->models[entry]) {
      continue;
    }
    ObjectSorter sorter(*source, entry, view, light);
    std::vector<std::pair<Key, Tile*>> wanted;
    for (const glm::i64vec2& tile : tilesNear(*source, entry, sorter, view.eye)) {
      const Key key{entry, tile.x, tile.y};
      wanted.emplace_back(key, &tiles_[key]).second->lastUse = uses_;
    }
    parallelFor(wanted.size(), 1, [&](std::size_t index, std::size_t /*count*/) {
      progress.check();
      fill(wanted[index].first, *wanted[index].second, light.azimuth);
    });
    for (const auto& [key, tile] : wanted) {
      sorter.add(tile->objects, tile->horizons);
    }
    if (ScatterSelection::Entry sorted = sorter.finish(); !sorted.casters.empty()) {
      selection.entries.push_back(std::move(sorted));
    }
    Interval& range = selection.shadowRange;
    range = {std::max(range.min, source->scene.scatter[entry].tallest()),
             std::max(range.max, sorter.range())};
  }
  const double altitude = view.eye.y - source->terrain->field.sample(view.eye.x, view.eye.z).height;
  selection.shadowRange.min = 1.5 * std::max(selection.shadowRange.min, altitude);
  dropUnused();
  return selection;
}

void ScatterTiles::dropUnused() {
  constexpr std::size_t spareBytes = std::size_t{40} << 20;
  std::multimap<std::uint64_t, Key, std::greater<>> byUse;
  for (const auto& [key, tile] : tiles_) {
    if (tile.lastUse < uses_) {
      byUse.emplace(tile.lastUse, key);
    }
  }
  std::size_t bytes = 0;
  for (const auto& [use, key] : byUse) {
    bytes += 2 * sizeof(Tile) + tiles_[key].objects.size() * sizeof(ScatteredObject);
    if (bytes > spareBytes) {
      tiles_.erase(key);
    }
  }
}

} // namespace curlscape
