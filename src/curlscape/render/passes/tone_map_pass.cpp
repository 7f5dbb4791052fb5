#include "curlscape/render/passes/tone_map_pass.h"

namespace curlscape {

void ToneMapPass::run(const Frame& /*frame*/, const DrawContext& context,
                      const ViewContents& /*contents*/, FrameTextures& textures) {
  textures.display = &display_;
  if (!textures.hasChanged || context.purpose == Purpose::Whole) {
    return;
  }
  const Viewpoint& viewpoint = context.viewpoint;
  const PictureOptions& picture = context.picture;
  display_.bind(viewpoint.size / picture.supersample, GL_RGBA8);
  context.use(program_, {{"BLOOM", textures.bloom != nullptr},
                         {"MAGNIFIES", textures.hdr->size != viewpoint.size},
                         {"TRANSPARENT", picture.transparent},
                         {"ADDS_LIGHT", context.grading.addsLight},
                         {"SUPERSAMPLE", picture.supersample}});
  program_.setTexture("hdr", 0, textures.hdr->color);
  if (textures.bloom != nullptr) {
    program_.setTexture("bloom", 1, textures.bloom->color);
    program_.set("bloomStrength", context.grading.bloom);
  }
  program_.set("tileOrigin", glm::vec2(viewpoint.origin / picture.supersample));
  program_.set("tileSize", glm::vec2(display_.size));
  program_.set("pictureSize", glm::vec2(picture.size));
  program_.set("backgroundTop", context.grading.backgroundTop);
  program_.set("backgroundBottom", context.grading.backgroundBottom);
  screen_.draw(3);
}

} // namespace curlscape
