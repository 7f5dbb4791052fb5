#include "curlscape/render/items/gizmo_strokes.h"

#include <algorithm>
#include <utility>

namespace curlscape {

Change GizmoStrokes::prepare(const Frame& frame, const DrawContext& /*context*/) {
  std::shared_ptr<const Strokes> strokes;
  const std::shared_ptr<const Gizmos>& gizmos = frame.drawables.gizmos;
  if (const auto lod = frame.shownLod()) {
    strokes = {lod, &lod->gizmos};
    origin_ = lod->view.eye;
    width_ = 0;
  } else if ((frame.showsMesh() || frame.drawables.planet.land) && gizmos) {
    strokes = {gizmos, &gizmos->strokes};
    origin_ = glm::dvec3(0);
    width_ = std::min(gizmos->length / 25.0, 0.004);
  }
  strokes = strokes && !strokes->empty() ? strokes : nullptr;
  return std::exchange(shown_, strokes) == strokes ? Change::None : Change::Replaced;
}

void GizmoStrokes::draw(const DrawContext& context, int /*part*/) {
  DrawContext moved = context;
  moved.viewpoint = context.viewpoint.measuredFrom(origin_);
  strokes_.draw(*shown_,
                {.width = width_,
                 .leastPixels = 1.3 * context.viewpoint.hairline(),
                 .depthBias = groundDepthBias},
                moved);
}

} // namespace curlscape
