#pragma once

#include "curlscape/pipeline/lod/lod_selection.h"
#include "curlscape/pipeline/scatter/scatter_source.h"

namespace curlscape {

/// One object, laid out as shaders/object_instance.glsl reads it.
struct ObjectInstance {
  glm::vec3 foot{0}; ///< From the selection's eye.
  float scale = 0;
  Color color;
  std::uint8_t variant = 0;
  std::uint8_t horizon = 0;   ///< The root of the sine of the land's, toward the sun.
  std::uint8_t fade = 0;      ///< How far it has merged with the ground, in the distance.
  std::uint8_t meshShare = 0; ///< From 0 for an impostor alone, to 255 for a mesh alone.
  std::uint8_t lot = 0;       ///< A random number of its own.
  std::uint16_t yaw = 0, leafShare = 0;
  glm::i16vec2 lean{0}; ///< The x and z of its up.
};
static_assert(sizeof(ObjectInstance) == 32);

/// The objects for one view. Each list has the nearer ones first, roughly. It is immutable.
struct ScatterSelection {
  /// Objects of one variant, which keep at most so many of their leaves.
  struct MeshBatch {
    int variant;
    float leafShare;
    std::vector<ObjectInstance> instances{};
  };
  struct Entry {
    SharedModels models;
    float sway = 0;
    double tallest = 1;
    std::vector<MeshBatch> meshes{};
    std::vector<ObjectInstance> impostors{};
    std::vector<ObjectInstance> casters{}; ///< All whose shadows may fall in the view.
  };

  std::shared_ptr<const ScatterSource> source;
  LodView view;
  double sunAzimuth = 0;
  std::vector<Entry> entries{};
  /// Shadows are sharpest within the first of these distances, and end at the second. The tiles of
  /// one picture agree on them.
  Interval shadowRange{};

  [[nodiscard]] std::size_t drawnCount() const;
};

} // namespace curlscape
