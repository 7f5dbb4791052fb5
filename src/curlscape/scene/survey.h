#pragma once

#include <optional>

#include "curlscape/scene/terrain.h"
#include "curlscape/terrain/region.h"

namespace curlscape {

/// A rectangle of the ground, by its x and z. The default is the square.
struct GroundBounds {
  glm::dvec2 low{-0.5};
  glm::dvec2 high{0.5};

  [[nodiscard]] glm::dvec2 sides() const { return high - low; }
  [[nodiscard]] glm::dvec2 middle() const { return (low + high) / 2.0; }
  [[nodiscard]] bool contains(const glm::dvec2& point, double margin = 0) const {
    return point.x >= low.x - margin && point.x <= high.x + margin && point.y >= low.y - margin &&
           point.y <= high.y + margin;
  }

  bool operator==(const GroundBounds&) const = default;
};

/// The file of heights that a scene's land is made from: its first image layer with no mask.
struct Survey {
  std::size_t index;
  Layer layer;
  SharedHeightFile file;

  [[nodiscard]] GroundBounds bounds() const;
  /// The column and the row of the file, from its north-west sample, at a point of the world.
  [[nodiscard]] glm::dvec2 sampleAt(const glm::dvec2& point) const;
  /// By enough to matter.
  [[nodiscard]] bool exceedsSquare() const;
  /// Whether a square lies within it, to the nearest sample.
  [[nodiscard]] bool covers(const Region& region) const;
};

std::optional<Survey> surveyOf(const Scene& scene, const Terrain& terrain);

/// The square, and with `display.extent = "survey"` all of the survey too.
GroundBounds shownBoundsOf(const Scene& scene, const Terrain& terrain);

/// Bounds on the heights in a region. Within a survey, they leave out the land beyond its edges.
Interval heightRangeIn(const Scene& scene, const Terrain& terrain, const Region& region);

} // namespace curlscape
