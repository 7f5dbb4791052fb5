#include "curlscape/render/renderer.h"

#include <algorithm>

#include "curlscape/render/passes/bloom_pass.h"
#include "curlscape/render/passes/smoke_pass.h"
#include "curlscape/render/passes/tone_map_pass.h"
#include "curlscape/render/passes/transparent_pass.h"

namespace curlscape {
namespace {

/// Has a view's items let go of their meshes and chunks.
void release(const ViewContents& contents, const DrawContext& context) {
  const Drawables none;
  const FlowStrokes still;
  for (const SceneItems* items : {&contents.opaque, &contents.transparent}) {
    for (const std::unique_ptr<SceneItem>& item : *items) {
      item->prepare({context.scene, none, still}, context);
    }
  }
}

} // namespace

Renderer::Renderer() {
  auto opaque = std::make_unique<OpaquePass>();
  opaque_ = opaque.get();
  passes_.push_back(std::move(opaque));
  passes_.push_back(std::make_unique<SmokePass>());
  passes_.push_back(std::make_unique<TransparentPass>());
  passes_.push_back(std::make_unique<BloomPass>());
  passes_.push_back(std::make_unique<ToneMapPass>());
}

void Renderer::runPasses(const Frame& frame, const Viewpoint& viewpoint,
                         const PictureOptions& options, Purpose purpose) {
  const Scene& scene = frame.scene;
  const DrawContext context{scene,   viewpoint, atmosphere_, objectShadows_,      gradingOf(scene),
                            options, purpose,   isSoftware_, frame.shownSeconds()};
  if (!views_.contains(scene.view)) {
    views_[scene.view] = makeContents(scene.view);
  }
  if (lastScene_.view != scene.view && views_.contains(lastScene_.view)) {
    release(views_[lastScene_.view], context);
  }
  // A tile may find its opaque picture drawn already, as the whole one, but not the later passes.
  textures_ = {.hasChanged = lastScene_ != scene || purpose == Purpose::Tile};
  if (textures_.hasChanged) {
    lastScene_ = scene;
  }
  gl::reverseDepth();
  atmosphere_.update(frame);
  const ViewContents& contents = views_[scene.view];
  for (const std::unique_ptr<Pass>& pass : passes_) {
    pass->run(frame, context, contents, textures_);
  }
  isAnimating_ = std::ranges::any_of(contents.opaque,
                                     [](const auto& item) { return item->hints().isAnimating; });
}

bool Renderer::drawLive(const Frame& frame, glm::ivec2 corner, glm::ivec2 size) {
  runPasses(frame, Viewpoint(activeCamera(frame.scene), size), {size, 1}, Purpose::Window);
  repeatLive(corner);
  return textures_.hasOpaqueChanged;
}

void Renderer::repeatLive(glm::ivec2 corner) const {
  const glm::ivec2 size = textures_.display->size;
  glBindFramebuffer(GL_READ_FRAMEBUFFER, textures_.display->framebuffer);
  glBindFramebuffer(GL_DRAW_FRAMEBUFFER, 0);
  glBlitFramebuffer(0, 0, size.x, size.y, corner.x, corner.y, corner.x + size.x, corner.y + size.y,
                    GL_COLOR_BUFFER_BIT, GL_NEAREST);
  glBindFramebuffer(GL_FRAMEBUFFER, 0);
  gl::check("drawing the scene");
}

const FrameTextures& Renderer::drawOffscreen(const Frame& frame, const Viewpoint& viewpoint,
                                             const PictureOptions& options, Purpose purpose,
                                             const Progress& progress) {
  opaque_->betweenParts = [&progress] {
    glFlush(); // Short batches let the window's own drawing get its turn.
    progress.check();
  };
  runPasses(frame, viewpoint, options, purpose);
  gl::check("drawing a picture");
  return textures_;
}

} // namespace curlscape
