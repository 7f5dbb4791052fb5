#pragma once

#include "curlscape/pipeline/scatter/scatter_selection.h"

namespace curlscape {

/// Gives each object of one entry the form that suits its size in a view: a mesh with some share of
/// its leaves, an impostor, a shadow alone, or nothing. One form shades into the next.
class ObjectSorter {
public:
  ObjectSorter(const ScatterSource& source, std::size_t entry, const LodView& view,
               const LightSettings& light);

  /// No object that is farther from the eye is drawn.
  [[nodiscard]] double range() const { return range_; }
  /// Whether an object that stands in a box could show, or its shadow.
  [[nodiscard]] bool mayShow(const glm::dvec3& low, const glm::dvec3& high) const;

  void add(std::span<const ScatteredObject> objects, std::span<const std::uint8_t> horizons);
  ScatterSelection::Entry finish();

private:
  /// How far inside the view frustum a point is, which is measured from the eye.
  [[nodiscard]] glm::vec4 insets(const glm::vec3& point) const;

  LodView view_;
  glm::mat4 planes_{1}; ///< From a point to its insets.
  glm::vec3 shadow_;    ///< From the foot of an object that is 1 tall, to its shadow's end.
  double tallest_;
  float radius_; ///< Of the ball round an object that is 1 tall.
  float focal_;
  double range_;
  float meshPixels_;  ///< The height at which a mesh has taken the place of an impostor.
  float leafyPixels_; ///< And that at which it has all its leaves.
  int variants_;
  ScatterSelection::Entry sorted_;
};

} // namespace curlscape
