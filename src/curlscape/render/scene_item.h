#pragma once

#include "curlscape/render/draw_context.h"

namespace curlscape {

/// How an item differs from when it was last prepared.
enum class Change : std::uint8_t {
  None,
  Refined, ///< It is the same thing, in more detail.
  Replaced
};

/// One thing that a view draws. A new one needs only prepare() and draw(), and a place in
/// view_contents.cpp.
class SceneItem {
public:
  SceneItem() = default;
  virtual ~SceneItem() = default;
  SceneItem(const SceneItem&) = delete;
  SceneItem& operator=(const SceneItem&) = delete;

  /// Takes what it shows from the frame. An opaque item must keep that alive, as it may be drawn
  /// after the frame is gone.
  virtual Change prepare(const Frame& frame, const DrawContext& context) = 0;

  /// A heavy item comes in parts, so that a slow renderer can answer the user between them. An item
  /// with nothing to draw may have none.
  [[nodiscard]] virtual int partCount() const { return 1; }
  virtual void draw(const DrawContext& context, int part) = 0;

  /// The whole of an opaque item, quickly.
  virtual void drawDraft(const DrawContext& context) {
    for (int part = 0; part < partCount(); ++part) {
      draw(context, part);
    }
  }

  /// What the opaque pass should know to plan its drafts.
  struct Hints {
    bool isDraftExact = true;      ///< drawDraft() leaves nothing out.
    bool isProvisional = false;    ///< Better data is on its way.
    bool isAwaited = false;        ///< Likewise, and a draft until then would show nothing new.
    bool hasCostlyPixels = false;  ///< A draft on the CPU should have fewer of them.
    bool hasTinyTriangles = false; ///< Supersampling leaves MSAA nothing to smooth.
    bool isAnimating = false;      ///< It will look different in the next frame, by itself.
  };
  [[nodiscard]] virtual Hints hints() const { return {}; }
};

using SceneItems = std::vector<std::unique_ptr<SceneItem>>;

} // namespace curlscape
