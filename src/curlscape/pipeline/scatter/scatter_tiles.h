#pragma once

#include <map>
#include <tuple>

#include "curlscape/pipeline/scatter/scatter_selection.h"

namespace curlscape {

/// Chooses the objects that a view shows, and keeps their tiles for the next. An object is left out
/// once it or its spacing is about two pixels, so their number is bounded by the picture's size.
/// Only one thread may use it at a time.
class ScatterTiles {
public:
  ScatterSelection select(const std::shared_ptr<const ScatterSource>& source, const LodView& view,
                          const LightSettings& light, const Progress& progress = {});

private:
  struct Key {
    std::size_t entry;
    std::int64_t x, z;

    bool operator<(const Key& other) const {
      return std::tie(entry, x, z) < std::tie(other.entry, other.x, other.z);
    }
  };
  struct Tile {
    std::vector<ScatteredObject> objects;
    std::vector<std::uint8_t> horizons; ///< As ObjectInstance has them.
    std::optional<double> sunAzimuth;   ///< Of those, or empty if they must be traced.
    bool isPlaced = false;              ///< Otherwise its objects are those of an earlier source.
    std::uint64_t lastUse = 0;
  };

  void adopt(const std::shared_ptr<const ScatterSource>& source);
  void place(const Key& key, Tile& tile) const;
  void fill(const Key& key, Tile& tile, double sunAzimuth) const;
  void dropUnused();

  std::shared_ptr<const ScatterSource> source_;
  std::map<Key, Tile> tiles_;
  std::uint64_t uses_ = 0;
};

} // namespace curlscape
