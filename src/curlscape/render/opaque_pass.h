#pragma once

#include <optional>

#include "curlscape/render/detail_pass.h"
#include "curlscape/render/terrain_pass.h"
#include "curlscape/render/texture_pass.h"

namespace curlscape {

/// The opaque part of a picture: terrain, texture or obstacles. It is kept between frames, so that
/// moving particles do not pay for it. A change shows at once as a draft; the full mesh with MSAA
/// then arrives over as many calls of refine() as it needs.
class OpaquePass {
public:
  OpaquePass();

  struct Finish {
    bool hasBackground = true;
    bool isSupersampled = false; ///< Chunks, whose triangles are small, then need no MSAA.

    bool operator==(const Finish&) const = default;
  };
  /// Starts again if anything that it shows has changed, and says whether it did. `detail` may be
  /// null.
  bool setSubject(const Scene& scene, const Drawables& drawables,
                  const std::shared_ptr<const Detail>& detail, const Viewpoint& viewpoint,
                  const Finish& finish);

  void drawDraft();
  void refine();
  [[nodiscard]] bool isFinished() const { return finished_; }
  /// The share that refine() has drawn so far, or nothing if it is quick or finished.
  [[nodiscard]] std::optional<double> slowProgress() const;

  /// Premultiplied, linear colour.
  [[nodiscard]] const gl::Texture& color() const { return resolved_.color; }
  [[nodiscard]] const gl::Renderbuffer& depth() const { return depth_; }
  /// Null unless chunks are shown.
  [[nodiscard]] const Detail* detail() const { return detail_.get(); }
  /// Null unless a mesh is shown.
  [[nodiscard]] const gl::Texture* heights() const { return mesh_ ? &terrain_.heights() : nullptr; }

private:
  void resize(glm::ivec2 size);
  void begin(GLuint framebuffer, bool clears) const;
  void drawSimpleView();
  void drawLandscapeDraft(const Viewpoint& viewpoint);
  void drawSky();
  [[nodiscard]] int bandCount() const;
  void resolve();

  bool software_ = gl::isSoftware();
  Scene scene_;
  std::optional<Viewpoint> viewpoint_;
  std::shared_ptr<const Mesh> mesh_;
  std::shared_ptr<const LightMap> light_;
  std::shared_ptr<const Picture> picture_;
  std::shared_ptr<const Detail> detail_;
  Finish finish_;
  int nextBand_ = 0;
  bool finished_ = false;

  gl::Target resolved_;
  gl::Framebuffer sampled_;
  gl::Renderbuffer depth_, sampledColor_, sampledDepth_;
  gl::Target small_;
  gl::Renderbuffer smallDepth_;
  Air air_;
  TerrainPass terrain_;
  DetailPass chunks_;
  TexturePass texture_;
  Program obstacles_{"obstacle.vert", "obstacle.frag"};
  BareVertices sphere_;
};

} // namespace curlscape
