#pragma once

#include "curlscape/render/draw_context.h"

namespace curlscape {

/// The texture and uniforms of shaders/streams.glsl.
class StreamCurrents {
public:
  /// It takes texture unit 3. Ripples are about `rippleSize` wide, in world units.
  void setUniforms(const Program& program, const DrawContext& context, const SharedRivers& rivers,
                   double rippleSize);

private:
  std::weak_ptr<const Rivers> uploaded_;
  gl::Texture texture_;
};

} // namespace curlscape
