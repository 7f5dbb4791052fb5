#pragma once

#include "curlscape/render/passes/pass.h"
#include "curlscape/render/smoke_camera.h"

namespace curlscape {

/// Lays smoke and its shadow over `opaque`, and makes that `hdr`. The smoke is blended on the CPU,
/// against the opaque items' depth; in the window, with fewer pixels. With none, it does nothing.
class SmokePass : public Pass {
public:
  void run(const Frame& frame, const DrawContext& context, const ViewContents& contents,
           FrameTextures& textures) override;

private:
  void readDistances(const gl::HdrTarget& opaque, const Viewpoint& viewpoint);
  void upload(const Smoke& smoke, const DrawContext& context);

  std::uint64_t serial_ = 0; ///< Of the flow that `blended_` shows, or 0.
  SmokeCamera camera_;
  SplatImage image_;
  std::vector<float> depths_;
  std::vector<glm::vec4> colors_;
  std::vector<glm::vec2> distancesAndShadows_;

  gl::HdrTarget smallOpaque_, blended_;
  gl::Texture colorTexture_, distanceTexture_;
  gl::Target fogged_;
  Program fog_{"screen.vert", "smoke_fog.frag"};
  Program blend_{"screen.vert", "smoke_blend.frag"};
  BareVertices screen_;
};

} // namespace curlscape
