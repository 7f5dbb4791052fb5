#pragma once

#include "curlscape/render/items/stroke_batch.h"
#include "curlscape/render/scene_item.h"

namespace curlscape {

/// The particles that flow round a sphere, and their arrows.
class PlanetStreaks : public SceneItem {
public:
  Change prepare(const Frame& frame, const DrawContext& context) override;
  [[nodiscard]] int partCount() const override { return flow_ != nullptr ? 1 : 0; }
  void draw(const DrawContext& context, int part) override;

private:
  const FlowStrokes* flow_ = nullptr;
  std::uint64_t serial_ = 0;
  StrokeBatch strokes_;
};

} // namespace curlscape
