#pragma once

#include <array>

#include "curlscape/render/passes/pass.h"

namespace curlscape {

/// Writes `bloom`: a small, blurred copy of the light that `hdr` has over `opaque`. Its size does
/// not depend on the picture's, so it looks the same at every size, and tiles share it without
/// seams.
class BloomPass : public Pass {
public:
  void run(const Frame& frame, const DrawContext& context, const ViewContents& contents,
           FrameTextures& textures) override;

private:
  std::array<gl::Target, 2> targets_;
  Program downsample_{"screen.vert", "bloom_downsample.frag"};
  Program blur_{"screen.vert", "bloom_blur.frag"};
  BareVertices screen_;
};

} // namespace curlscape
