#pragma once

#include "curlscape/render/scatter/model_buffers.h"

namespace curlscape {

/// Pictures of a set of models, with a column for each variant, and a row for each height that it
/// is seen from.
class ImpostorAtlas {
public:
  // As in shaders/object_impostor.vert.
  static constexpr int views = 4;
  static constexpr float viewStep = 0.45F; ///< Radians.
  static constexpr float cellMargin = 1.12F;

  /// `program` is of shaders/object_mesh.*. It leaves another framebuffer bound.
  ImpostorAtlas(const ModelBuffers& buffers, Program& program, const DrawContext& context);

  /// Those of shaders/object_impostor.*. It takes texture units 1 and 2.
  void setUniforms(const Program& program) const;

private:
  gl::Target colors_, shapes_;
  float radius_;
  int variants_;
  bool isLeafy_;
};

} // namespace curlscape
