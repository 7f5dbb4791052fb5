#pragma once

#include "curlscape/scene/scene.h"
#include "curlscape/terrain/region.h"

namespace curlscape {

/// The sea, the lakes and the streams of a scene, as chunks show them. It is immutable.
class WaterSampler {
public:
  WaterSampler(const Scene& scene, const HeightField& field);

  /// Each is empty, or has an entry for each sample.
  struct Samples {
    std::vector<float> level; ///< Of still water. It is very low where there is none.
    std::vector<float> shore; ///< Added to its depth, to give the shore coves and spits.
    /// From the bank of the nearest stream, in its half widths: -1 in the middle.
    std::vector<float> bank;
    std::vector<float> stream; ///< The share of the sample that it covers.
  };
  /// The grid's coordinates rise by its spacing.
  [[nodiscard]] Samples sample(const GroundGrid& grid) const;

  /// A bed of this sRGB colour, as it looks from above through that much water.
  [[nodiscard]] glm::vec3 colorOver(const glm::vec3& bed, float depth) const;

  [[nodiscard]] float seaLevel() const { return seaLevel_; }
  [[nodiscard]] float clarity() const { return clarity_; }

private:
  void addStreams(const GroundGrid& grid, Samples& out) const;

  SharedRivers rivers_; ///< Null unless they show.
  float amplitude_, seaLevel_, clarity_;
  glm::vec3 color_;
  HeightField wobble_;
};

} // namespace curlscape
