#pragma once

#include <glm/mat4x4.hpp>

#include "curlscape/pipeline/lod/chunk_baker.h"
#include "curlscape/pipeline/strokes/stroke.h"

namespace curlscape {

/// The camera that a level of detail (LOD) is chosen for.
struct LodView {
  glm::dvec3 eye{0};
  glm::dmat4 clipFromEye{1}; ///< For positions that are measured from the eye.
  double focalPixels = 1;    ///< The pixels that one world unit covers at distance 1.

  /// Whether a box, in world positions, touches the view frustum.
  [[nodiscard]] bool sees(const glm::dvec3& low, const glm::dvec3& high) const;

  bool operator==(const LodView&) const = default;
};

/// Where a chunk gives way to its children. shaders/chunk.vert morphs by the same rule.
struct LodScale {
  double splitWidths = 1;  ///< It does so within this many of its widths from the eye.
  double viewDistance = 1; ///< No land is drawn that lies farther from the eye than this.
  /// At this distance, the haze lets chunks be twice as coarse.
  double hazeDistance = 1;

  /// How far away land counts as being.
  [[nodiscard]] double apparent(double distance) const {
    return distance * (1 + distance / hazeDistance);
  }
  /// How much of its parent's shape a chunk has, from 0 to 1, at some distance from the eye.
  [[nodiscard]] double morph(const ChunkKey& key, double distance) const;

  /// The morph ends where the parent takes over, and begins at this share of that distance.
  static constexpr double morphStart = 0.8;
};

/// The quarters of a chunk that no finer chunk stands in for.
struct Patch {
  std::shared_ptr<const Chunk> chunk;
  unsigned quarters = 0; ///< As bits.

  bool operator==(const Patch&) const = default;
};

/// The land for one view, as patches that cover it once. It is immutable.
struct LodSelection {
  std::shared_ptr<const ChunkBaker> baker;
  LodScale scale;
  std::vector<Patch> patches; ///< The finest first.
  bool isComplete = false;    ///< It has all that `view` needs.
  LodView view{};
  Strokes gizmos{}; ///< Measured from that view's eye.
};

/// Stands exact normals and tangents on the patches in view, evenly spread over the picture.
void addGizmos(const GizmoSettings& settings, LodSelection& selection);

} // namespace curlscape
