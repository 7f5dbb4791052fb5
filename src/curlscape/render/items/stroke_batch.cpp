#include "curlscape/render/items/stroke_batch.h"

namespace curlscape {

void StrokeBatch::draw(std::span<const Stroke> strokes, const StrokeStyle& style,
                       const DrawContext& context) {
  if (strokes.empty()) {
    return;
  }
  const Viewpoint& viewpoint = context.viewpoint;
  context.use(program_, {{"SOFT", style.soft},
                         {"EMITS", style.emission > 0},
                         {"FLOATS", style.waterLevel.has_value()},
                         {"DRAPES", style.drape != nullptr}});
  program_.set("viewport", glm::vec2(viewpoint.size));
  program_.set("radiusAtUnitDistance", style.width / 2 * viewpoint.focalPixels);
  program_.set("leastRadius", style.leastPixels / 2);
  program_.set("mostRadius",
               style.width / 2 * viewpoint.focalPixels / style.nearest + style.leastPixels / 2);
  program_.set("depthBias", style.depthBias);
  program_.set("emission", style.emission);
  if (style.drape != nullptr) {
    program_.setTexture("heights", 1, *style.drape);
  }
  program_.set("lift", style.lift);
  program_.set("waterLevel", style.waterLevel.value_or(0));
  program_.set("strokes", 0);
  const gl::Enabled blending(GL_BLEND);
  glBlendFunc(GL_ONE, GL_ONE_MINUS_SRC_ALPHA);
  buffer_.drawQuads(strokes);
}

} // namespace curlscape
