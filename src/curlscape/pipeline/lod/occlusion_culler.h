#pragma once

#include <map>

#include "curlscape/pipeline/lod/chunk.h"

namespace curlscape {

/// Tells which places the land hides from an eye, by the horizon along rays on the ground. It errs
/// toward visible. It samples the terrain itself, a sector at a time as it is asked, so its answers
/// do not depend on which chunks exist.
class OcclusionCuller {
public:
  /// Only land within the bounds hides anything. No place lies farther than `farthest`.
  OcclusionCuller(const HeightField& field, const LandBounds& bounds, const glm::dvec3& eye,
                  double farthest);

  /// `offset` is measured from the eye.
  [[nodiscard]] bool isHidden(const glm::vec3& offset);

private:
  /// For each ring and each of the sector's rays: the steepest slope up to the land before it.
  [[nodiscard]] std::vector<float> traceSector(int sector) const;

  HeightField field_; ///< Its origin is under the eye.
  LandBounds bounds_;
  glm::dvec3 eye_;
  std::vector<float> rings_; ///< Their radii.
  std::map<int, std::vector<float>> sectors_;
};

} // namespace curlscape
