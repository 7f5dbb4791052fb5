#pragma once

#include "curlscape/render/passes/pass.h"

namespace curlscape {

/// Blends the transparent items over a copy of `hdr`, and makes that `hdr`. With nothing to
/// draw, it leaves `hdr` alone.
class TransparentPass : public Pass {
public:
  void run(const Frame& frame, const DrawContext& context, const ViewContents& contents,
           FrameTextures& textures) override;

private:
  gl::HdrTarget blended_;
  bool hasDepth_ = false; ///< Its own depth is a stretched copy of that of a small draft.
};

} // namespace curlscape
