#pragma once

#include "curlscape/render/items/stroke_batch.h"
#include "curlscape/render/scene_item.h"

namespace curlscape {

/// The particles that flow over the land, and their arrows.
class SurfaceStreaks : public SceneItem {
public:
  Change prepare(const Frame& frame, const DrawContext& context) override;
  [[nodiscard]] int partCount() const override { return flow_ != nullptr ? 1 : 0; }
  void draw(const DrawContext& context, int part) override;

private:
  void layOnGround(StrokeStyle& style, const Scene& scene) const;

  const FlowStrokes* flow_ = nullptr;
  std::uint64_t serial_ = 0;
  std::shared_ptr<const LightMap> light_; ///< Null unless the land is the mesh.
  gl::Texture heights_;                   ///< From it.
  StrokeBatch strokes_;
};

} // namespace curlscape
