#pragma once

#include "curlscape/render/view_contents.h"

namespace curlscape {

/// What the passes of a frame hand to each other. Each target belongs to the pass that writes it,
/// and keeps its contents from one frame to the next.
struct FrameTextures {
  const gl::HdrTarget* opaque = nullptr; ///< A draft may be smaller than the picture.
  const gl::HdrTarget* hdr = nullptr;    ///< All that has been drawn so far.
  const gl::Target* bloom = nullptr;
  const gl::Target* display = nullptr; ///< sRGB bytes.
  bool hasOpaqueChanged = false;       ///< Since the last frame.
  bool hasChanged = false;             ///< If not, a pass may keep its last result.
};

/// One step of a frame.
class Pass {
public:
  Pass() = default;
  virtual ~Pass() = default;
  Pass(const Pass&) = delete;
  Pass& operator=(const Pass&) = delete;

  virtual void run(const Frame& frame, const DrawContext& context, const ViewContents& contents,
                   FrameTextures& textures) = 0;
};

} // namespace curlscape
