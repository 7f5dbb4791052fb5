#pragma once

#include <array>

#include "curlscape/render/program.h"

namespace curlscape {

/// A small, blurred copy of a whole picture. Its size does not depend on the picture's, so the
/// glow looks the same at every size, and tiles share it without seams.
class GlowPass {
public:
  void update(const gl::Target& source);
  [[nodiscard]] const gl::Texture& result() const { return targets_[0].color; }

private:
  std::array<gl::Target, 2> targets_;
  Program shrink_{"screen.vert", "shrink.frag"};
  Program blur_{"screen.vert", "blur.frag"};
  BareVertices screen_;
};

} // namespace curlscape
