#pragma once

#include "curlscape/render/scene_item.h"

namespace curlscape {

/// Draws the noise as a flat texture on the square.
class NoiseTexture : public SceneItem {
public:
  Change prepare(const Frame& frame, const DrawContext& context) override;
  void draw(const DrawContext& context, int part) override;

private:
  std::shared_ptr<const Picture> uploaded_;
  gl::Texture texture_;
  Program program_{"square.vert", "texture.frag"};
  BareVertices square_;
};

} // namespace curlscape
