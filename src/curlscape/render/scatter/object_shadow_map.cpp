#include "curlscape/render/scatter/object_shadow_map.h"

#include <utility>

#include <glm/ext/matrix_transform.hpp>

namespace curlscape {

void ObjectShadowMap::begin(const ScatterSelection& selection, const glm::vec3& toSun) {
  constexpr int side = 2048;
  isReady_ = false;
  glBindFramebuffer(GL_FRAMEBUFFER, framebuffer_);
  if (!std::exchange(hasTexture_, true)) {
    gl::upload(depth_, GL_DEPTH_COMPONENT32F, glm::ivec2(side), {GL_DEPTH_COMPONENT, GL_FLOAT});
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_COMPARE_MODE, GL_COMPARE_REF_TO_TEXTURE);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_COMPARE_FUNC, GL_GEQUAL);
    glFramebufferTexture2D(GL_FRAMEBUFFER, GL_DEPTH_ATTACHMENT, GL_TEXTURE_2D, depth_, 0);
    glDrawBuffer(GL_NONE);
    glReadBuffer(GL_NONE);
  }
  glViewport(0, 0, side, side);
  glClear(GL_DEPTH_BUFFER_BIT);

  const auto [sharp, whole] = selection.shadowRange;
  const double radius = 1.2 * whole + sharp;
  const glm::dvec3 along = toSun;
  const glm::dvec3 across = glm::normalize(glm::dvec3(along.z + 1e-9, 0, -along.x));
  center_ = selection.view.eye;
  lightFromCenter_ = glm::transpose(
      glm::dmat3(across / sharp, glm::cross(along, across) / sharp, along / (2 * radius)));
  lightFromCenter_[3].z = 0.5;
  warp_ = 1 / std::log(1 + radius / sharp);
}

void ObjectShadowMap::setUniforms(const Program& program, const glm::dvec3& eye) const {
  program.set("lightFromEye", glm::mat4(glm::translate(lightFromCenter_, eye - center_)));
  program.set("shadowWarp", warp_);
  program.set("objectShadows", 6);
  if (isReady_) {
    gl::bind(6, depth_);
  }
}

} // namespace curlscape
