#include "curlscape/render/passes/transparent_pass.h"

#include <utility>

namespace curlscape {

void TransparentPass::run(const Frame& frame, const DrawContext& context,
                          const ViewContents& contents, FrameTextures& textures) {
  int parts = 0;
  for (const std::unique_ptr<SceneItem>& item : contents.transparent) {
    textures.hasChanged |= item->prepare(frame, context) != Change::None;
    parts += item->partCount();
  }
  hasDepth_ &= !textures.hasOpaqueChanged;
  if (parts == 0) {
    return;
  }
  const gl::HdrTarget& behind = *std::exchange(textures.hdr, &blended_);
  if (!textures.hasChanged) {
    return;
  }
  blended_.bind(context.viewpoint.size);
  gl::copy(behind, blended_, GL_COLOR_BUFFER_BIT);
  const bool isStretched = textures.opaque->size != blended_.size;
  glFramebufferTexture2D(GL_DRAW_FRAMEBUFFER, GL_DEPTH_ATTACHMENT, GL_TEXTURE_2D,
                         isStretched ? blended_.depth : textures.opaque->depth, 0);
  if (isStretched && !std::exchange(hasDepth_, true)) {
    gl::copy(*textures.opaque, blended_, GL_DEPTH_BUFFER_BIT);
  }
  const gl::Enabled depthTest(GL_DEPTH_TEST);
  glDepthMask(GL_FALSE);
  for (const std::unique_ptr<SceneItem>& item : contents.transparent) {
    for (int part = 0; part < item->partCount(); ++part) {
      item->draw(context, part);
    }
  }
  glDepthMask(GL_TRUE);
}

} // namespace curlscape
