#pragma once

#include <map>

#include "curlscape/render/passes/opaque_pass.h"

namespace curlscape {

/// Runs a view's items through the list of passes, with the OpenGL context that is current when it
/// is made. docs/architecture.md has a diagram.
class Renderer {
public:
  Renderer();

  /// Draws into a rectangle of the window, as fast as it can. Returns whether the opaque items look
  /// different. Until isFinished(), further calls improve the picture.
  bool drawLive(const Frame& frame, glm::ivec2 corner, glm::ivec2 size);
  /// Shows what the last drawLive() did, at the cost of a copy.
  void repeatLive(glm::ivec2 corner) const;
  [[nodiscard]] bool isFinished() const { return opaque_->isFinished() && !isAnimating_; }

  /// Works a little toward the finished picture, which takes less time than a whole frame.
  void refine() { opaque_->refine(); }
  [[nodiscard]] bool canRefine() const { return opaque_->canRefine(); }
  [[nodiscard]] std::optional<double> slowProgress() const { return opaque_->slowProgress(); }

  /// Draws one finished tile of a picture, or the small copy that its bloom comes from.
  const FrameTextures& drawOffscreen(const Frame& frame, const Viewpoint& viewpoint,
                                     const PictureOptions& options, Purpose purpose,
                                     const Progress& progress);

private:
  void runPasses(const Frame& frame, const Viewpoint& viewpoint, const PictureOptions& options,
                 Purpose purpose);

  bool isSoftware_ = gl::isSoftware();
  Scene lastScene_;
  bool isAnimating_ = false;
  Atmosphere atmosphere_;
  ObjectShadowMap objectShadows_;
  std::map<View, ViewContents> views_; ///< They are kept, with their compiled shaders.
  std::vector<std::unique_ptr<Pass>> passes_;
  OpaquePass* opaque_;
  FrameTextures textures_;
};

} // namespace curlscape
