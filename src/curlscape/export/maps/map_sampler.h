#pragma once

#include <cmath>
#include <functional>

#include "curlscape/export/maps/map_grid.h"
#include "curlscape/noise/progress.h"

namespace curlscape {

/// Samples maps in strips of whole rows, so that memory does not grow with their size.
class MapSampler {
public:
  /// `passes` is how many maps it will sample, for the progress.
  MapSampler(const HeightField& field, int passes, Progress& progress)
      : field_(field), passes_(passes), progress_(progress) {}

  enum class Needs : std::uint8_t {
    Heights,
    HeightsAndSlopes,
    LevelsAndSlopes,
    HeightsAndFall, ///< The slopes include the rivers' current.
    Wetness,        ///< In place of the heights.
  };

  void forEachStrip(const MapGrid& grid, Needs needs,
                    const std::function<void(const Heights&)>& visit);

  [[nodiscard]] const HeightField& field() const { return field_; }
  /// Where the strip lies that is being visited.
  [[nodiscard]] const GroundGrid& strip() const { return strip_; }

  /// The lowest and highest heights among all the samples so far.
  [[nodiscard]] Interval heightsSeen() const { return heightsSeen_; }

private:
  HeightField field_;
  GroundGrid strip_{};
  Interval heightsSeen_{HUGE_VAL, -HUGE_VAL};
  int passes_;
  int passesDone_ = 0;
  Progress& progress_;
};

} // namespace curlscape
