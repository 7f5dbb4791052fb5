#pragma once

#include <functional>

#include "curlscape/export/request.h"
#include "curlscape/noise/progress.h"
#include "curlscape/terrain/height_field.h"

namespace curlscape {

/// Which samples one map holds.
struct MapGrid {
  int size = 2;
  int tiles = 1;
  glm::ivec2 tile{0};
  bool southFirst = false;
};

/// Samples maps in strips of whole rows, so that memory does not grow with their size.
class MapSampler {
public:
  /// `passes` is how many maps it will sample, for the progress.
  MapSampler(const Scene& scene, int passes, Progress& progress)
      : field_(scene.noise, scene.surface), passes_(passes), progress_(progress) {}

  enum class Needs : std::uint8_t { Heights, HeightsAndSlopes, LevelsAndSlopes };

  void forEachStrip(const MapGrid& grid, Needs needs,
                    const std::function<void(const Heights&)>& visit);

  [[nodiscard]] const HeightField& field() const { return field_; }

private:
  HeightField field_;
  int passes_;
  int passesDone_ = 0;
  Progress& progress_;
};

} // namespace curlscape
