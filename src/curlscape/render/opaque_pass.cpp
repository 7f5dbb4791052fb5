#include "curlscape/render/opaque_pass.h"

#include <algorithm>

#include "curlscape/scene/views.h"

namespace curlscape {
namespace {

constexpr int sphereBands = 48;

bool looksTheSame(const Scene& a, const Scene& b) {
  return a.view == b.view && a.light == b.light && a.display == b.display &&
         a.texture == b.texture && a.surface.wireframe == b.surface.wireframe &&
         a.flow.obstacles == b.flow.obstacles && a.gizmos.lattice == b.gizmos.lattice;
}

void attach(GLenum attachment, const gl::Renderbuffer& buffer, int samples, glm::ivec2 size) {
  const GLenum storage = attachment == GL_DEPTH_ATTACHMENT ? GL_DEPTH_COMPONENT24 : GL_RGBA16F;
  glBindRenderbuffer(GL_RENDERBUFFER, buffer);
  glRenderbufferStorageMultisample(GL_RENDERBUFFER, samples, storage, size.x, size.y);
  glFramebufferRenderbuffer(GL_FRAMEBUFFER, attachment, GL_RENDERBUFFER, buffer);
}

} // namespace

OpaquePass::OpaquePass()
    : terrain_(air_, software_ ? 160 : 1024, software_ ? 24'000 : 500'000),
      chunks_(air_, software_ ? 12 : 4096) {}

bool OpaquePass::setSubject(const Scene& scene, const Drawables& drawables,
                            const std::shared_ptr<const Detail>& detail, const Viewpoint& viewpoint,
                            const Finish& finish) {
  // While the one is on its way, the other stays.
  const bool hasLand = viewOf(scene).hasMesh;
  const auto chunks = hasLand && (showsDetail(scene) || !drawables.light) ? detail : nullptr;
  const auto mesh = hasLand && !chunks && drawables.light ? drawables.mesh : nullptr;
  const auto light = mesh ? drawables.light : nullptr;
  const auto picture = viewOf(scene).hasPicture ? drawables.texture : nullptr;
  if (viewpoint_ && viewpoint_->lodView() == viewpoint.lodView() &&
      viewpoint_->size == viewpoint.size && looksTheSame(scene_, scene) && mesh == mesh_ &&
      light == light_ && picture == picture_ && chunks == detail_ && finish == finish_ &&
      !chunks_.isFading()) {
    return false;
  }
  scene_ = scene;
  viewpoint_ = viewpoint;
  mesh_ = mesh;
  light_ = light;
  picture_ = picture;
  detail_ = chunks;
  finish_ = finish;
  nextBand_ = 0;
  finished_ = false;
  chunks_.setSubject(detail_, viewpoint);
  if (mesh_) {
    terrain_.setDrawables(drawables);
  }
  constexpr double noEnd = 1e9;
  air_.setSubject(scene,
                  detail_ ? detail_->baker->heights()
                  : mesh_ ? mesh_->heightRange
                          : Interval(),
                  detail_ ? detail_->scale.reach : noEnd);
  resize(viewpoint.size);
  return true;
}

void OpaquePass::drawDraft() {
  if (!viewpoint_) {
    return;
  }
  const gl::Enabled depthTest(GL_DEPTH_TEST);
  if (software_ && detail_) {
    drawLandscapeDraft(*viewpoint_);
    finished_ = !detail_->isComplete; // More chunks are coming, and need the processor.
    return;
  }
  begin(software_ ? resolved_.framebuffer : sampled_, true);
  if (detail_) {
    chunks_.drawAll(scene_, *viewpoint_, {.fadesIn = true});
  } else if (mesh_) {
    terrain_.drawDraft(scene_, *viewpoint_);
  } else {
    drawSimpleView();
  }
  drawSky();
  if (!software_) {
    resolve();
    finished_ = !chunks_.isFading() && (!mesh_ || terrain_.draftIsExact());
  }
}

// With fewer pixels and fewer triangles, which are what a software renderer pays for.
void OpaquePass::drawLandscapeDraft(const Viewpoint& viewpoint) {
  constexpr double draftPixels = 220'000;
  constexpr double draftQuadPixels = 36;
  const glm::ivec2 whole = resolved_.size;
  const double shrink = std::min(std::sqrt(draftPixels / whole.x / whole.y), 1.0);
  const glm::ivec2 size = glm::max(glm::ivec2(glm::dvec2(whole) * shrink), 1);
  const bool isNew = small_.size != size;
  small_.bind(size);
  if (isNew) {
    attach(GL_DEPTH_ATTACHMENT, smallDepth_, 0, size);
  }
  glClearColor(0, 0, 0, 0);
  glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT);
  chunks_.drawAll(scene_, viewpoint, {.quadPixels = draftQuadPixels});
  drawSky();
  glBindFramebuffer(GL_DRAW_FRAMEBUFFER, resolved_.framebuffer);
  glBlitFramebuffer(0, 0, size.x, size.y, 0, 0, whole.x, whole.y, GL_COLOR_BUFFER_BIT, GL_LINEAR);
  glBlitFramebuffer(0, 0, size.x, size.y, 0, 0, whole.x, whole.y, GL_DEPTH_BUFFER_BIT, GL_NEAREST);
}

void OpaquePass::drawSky() {
  if (viewpoint_ && finish_.hasBackground) {
    air_.drawSky(scene_, *viewpoint_);
  }
}

int OpaquePass::bandCount() const {
  return detail_ ? chunks_.bandCount() : mesh_ ? terrain_.bandCount() : 1;
}

void OpaquePass::refine() {
  if (finished_ || !viewpoint_) {
    return;
  }
  const gl::Enabled depthTest(GL_DEPTH_TEST);
  const bool isDirect = detail_ && finish_.isSupersampled;
  begin(isDirect ? resolved_.framebuffer : sampled_, nextBand_ == 0);
  if (detail_) {
    chunks_.drawBand(scene_, *viewpoint_, nextBand_);
  } else if (mesh_) {
    terrain_.drawBand(scene_, *viewpoint_, nextBand_);
  } else {
    drawSimpleView();
  }
  finished_ = ++nextBand_ == bandCount();
  if (finished_) {
    drawSky();
  }
  if (finished_ && !isDirect) {
    resolve();
  }
}

std::optional<double> OpaquePass::slowProgress() const {
  constexpr int quickBands = 10;
  if (finished_ || nextBand_ < quickBands) {
    return std::nullopt;
  }
  return static_cast<double>(nextBand_) / bandCount();
}

void OpaquePass::resize(glm::ivec2 size) {
  if (resolved_.size == size) {
    return;
  }
  resolved_.bind(size);
  attach(GL_DEPTH_ATTACHMENT, depth_, 0, size);
  const int samples = std::min(gl::integer(GL_MAX_SAMPLES), 4);
  glBindFramebuffer(GL_FRAMEBUFFER, sampled_);
  attach(GL_COLOR_ATTACHMENT0, sampledColor_, samples, size);
  attach(GL_DEPTH_ATTACHMENT, sampledDepth_, samples, size);
}

void OpaquePass::begin(GLuint framebuffer, bool clears) const {
  glBindFramebuffer(GL_FRAMEBUFFER, framebuffer);
  glViewport(0, 0, resolved_.size.x, resolved_.size.y);
  if (clears) {
    glClearColor(0, 0, 0, 0);
    glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT);
  }
}

void OpaquePass::drawSimpleView() {
  if (!viewpoint_) {
    return;
  }
  if (picture_) {
    texture_.draw(scene_, picture_, *viewpoint_);
  } else if (viewOf(scene_).hasVolume) {
    for (const Obstacle& obstacle : scene_.flow.obstacles) {
      obstacles_.use();
      setCommonUniforms(obstacles_, scene_, *viewpoint_);
      obstacles_.set("bands", sphereBands);
      obstacles_.set("sphere", glm::vec4(obstacle.center, obstacle.radius));
      sphere_.draw(6 * sphereBands * 2 * sphereBands);
    }
  }
}

void OpaquePass::resolve() {
  const glm::ivec2 size = resolved_.size;
  glBindFramebuffer(GL_READ_FRAMEBUFFER, sampled_);
  glBindFramebuffer(GL_DRAW_FRAMEBUFFER, resolved_.framebuffer);
  glBlitFramebuffer(0, 0, size.x, size.y, 0, 0, size.x, size.y,
                    GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT, GL_NEAREST);
}

} // namespace curlscape
