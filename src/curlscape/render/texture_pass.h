#pragma once

#include <memory>

#include "curlscape/io/picture.h"
#include "curlscape/render/lighting.h"

namespace curlscape {

/// Draws the noise as a flat texture on the square.
class TexturePass {
public:
  void draw(const Scene& scene, const std::shared_ptr<const Picture>& picture,
            const Viewpoint& viewpoint);

private:
  std::shared_ptr<const Picture> uploaded_;
  gl::Texture texture_;
  Program program_{"square.vert", "texture.frag"};
  BareVertices square_;
};

} // namespace curlscape
