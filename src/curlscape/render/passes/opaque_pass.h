#pragma once

#include <optional>

#include "curlscape/render/passes/pass.h"
#include "curlscape/render/passes/water_reflections.h"

namespace curlscape {

/// Draws the opaque items, and writes `opaque` and `hdr`. The result is kept, so that moving
/// particles do not pay for it. In the window a change shows at once as a draft, and the full
/// antialiased picture then arrives part by part.
class OpaquePass : public Pass {
public:
  /// A capture calls `betweenParts` after each part.
  std::function<void()> betweenParts;

  void run(const Frame& frame, const DrawContext& context, const ViewContents& contents,
           FrameTextures& textures) override;

  /// Draws the next part of the full picture. The run() after the last one shows it.
  void refine();
  [[nodiscard]] bool canRefine() const { return nextPart_ < parts_.size(); }
  /// Whether run() has shown the best picture of its frame.
  [[nodiscard]] bool isFinished() const { return !canRefine() && !isNews_; }
  /// The share that refine() has drawn so far, or nothing if it is quick or finished.
  [[nodiscard]] std::optional<double> slowProgress() const;

private:
  /// MSAA costs a software renderer four times a plain picture, as it then shades hidden fragments
  /// too. Twice the rows cost half as much, and smooth the level edges that land mostly has.
  enum class Antialiasing : std::uint8_t { None, Msaa, DoubleRows };
  static Antialiasing antialiasingFor(const DrawContext& context, bool hasTinyTriangles);

  [[nodiscard]] bool isSamePicture(const DrawContext& context) const;
  void restart(const DrawContext& context, const SceneItems& items, Change change);
  void drawDraft(DrawContext context, const SceneItems& items, bool isSmall);

  Scene scene_;
  std::optional<DrawContext> context_; ///< Of `scene_`.
  std::vector<std::pair<SceneItem*, int>> parts_;
  std::size_t nextPart_ = 0;
  Antialiasing antialiasing_ = Antialiasing::Msaa;
  bool isNews_ = false; ///< `shown_` has changed since the last run().

  gl::MultisampleTarget multisampled_;
  gl::HdrTarget full_, small_, tall_;
  Program resolveRows_{"screen.vert", "resolve_rows.frag"};
  BareVertices screen_;
  WaterReflections reflections_;
  const gl::HdrTarget* shown_ = nullptr;
};

} // namespace curlscape
