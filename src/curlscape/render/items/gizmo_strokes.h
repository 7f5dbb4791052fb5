#pragma once

#include "curlscape/render/items/stroke_batch.h"
#include "curlscape/render/scene_item.h"

namespace curlscape {

/// The normals and tangents, on the mesh or the chunks.
class GizmoStrokes : public SceneItem {
public:
  Change prepare(const Frame& frame, const DrawContext& context) override;
  [[nodiscard]] int partCount() const override { return shown_ ? 1 : 0; }
  void draw(const DrawContext& context, int part) override;

private:
  std::shared_ptr<const Strokes> shown_; ///< Null if there are none.
  glm::dvec3 origin_{0};                 ///< What they are measured from.
  double width_ = 0;
  StrokeBatch strokes_;
};

} // namespace curlscape
