#pragma once

#include "curlscape/render/draw_context.h"

namespace curlscape {

/// The texture and uniforms of shaders/cliffs.glsl.
class RockPattern {
public:
  /// It takes texture unit 7.
  void setUniforms(const Program& program, const Viewpoint& viewpoint);

private:
  void makeTexture();

  bool hasTexture_ = false;
  gl::Texture texture_;
};

} // namespace curlscape
