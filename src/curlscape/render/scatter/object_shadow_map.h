#pragma once

#include "curlscape/pipeline/scatter/scatter_selection.h"
#include "curlscape/render/gl/program.h"

namespace curlscape {

/// The texture and uniforms of shaders/object_shadows.glsl.
class ObjectShadowMap {
public:
  /// Binds and clears it, for the casters of a selection. It shades nothing until finish().
  void begin(const ScatterSelection& selection, const glm::vec3& toSun);
  void finish() { isReady_ = true; }
  void discard() { isReady_ = false; }
  [[nodiscard]] bool isReady() const { return isReady_; }

  /// It takes texture unit 6.
  void setUniforms(const Program& program, const glm::dvec3& eye) const;

private:
  gl::Framebuffer framebuffer_;
  gl::Texture depth_;
  bool hasTexture_ = false;
  bool isReady_ = false;
  glm::dvec3 center_{0};
  glm::dmat4 lightFromCenter_{1};
  double warp_ = 1;
};

} // namespace curlscape
