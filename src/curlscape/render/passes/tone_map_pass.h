#pragma once

#include "curlscape/render/passes/pass.h"

namespace curlscape {

/// Turns `hdr` and `bloom` into `display`. It is the only place where light meets a tone curve.
class ToneMapPass : public Pass {
public:
  void run(const Frame& frame, const DrawContext& context, const ViewContents& contents,
           FrameTextures& textures) override;

private:
  gl::Target display_;
  Program program_{"screen.vert", "tone_map.frag"};
  BareVertices screen_;
};

} // namespace curlscape
