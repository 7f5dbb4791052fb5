#include "curlscape/render/passes/bloom_pass.h"

#include <algorithm>

namespace curlscape {

void BloomPass::run(const Frame& /*frame*/, const DrawContext& context,
                    const ViewContents& /*contents*/, FrameTextures& textures) {
  textures.bloom = context.grading.bloom > 0 ? targets_.data() : nullptr;
  if (textures.bloom == nullptr || !textures.hasChanged || context.purpose == Purpose::Tile) {
    return;
  }
  const gl::Target& source = *textures.hdr;
  constexpr int shorterSide = 96;
  constexpr int longestSide = 1024;
  const glm::ivec2 size =
      glm::min(source.size * shorterSide / std::min(source.size.x, source.size.y), longestSide);
  const glm::vec2 texel = 1.0F / glm::vec2(size);

  targets_[0].bind(size);
  downsample_.use();
  downsample_.setTexture("source", 0, source.color);
  downsample_.setTexture("opaque", 1, textures.opaque->color);
  downsample_.set("texel", texel);
  screen_.draw(3);

  for (const int axis : {0, 1}) {
    targets_[1 - axis].bind(size);
    blur_.use();
    blur_.setTexture("source", 0, targets_[axis].color);
    blur_.set("stride", texel * glm::vec2(1 - axis, axis));
    screen_.draw(3);
  }
}

} // namespace curlscape
