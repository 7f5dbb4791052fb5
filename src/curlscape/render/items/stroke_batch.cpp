#include "curlscape/render/items/stroke_batch.h"

#include <algorithm>

namespace curlscape {
namespace {

// Within 16-bit indices, and within the smallest buffer texture that OpenGL 3.3 allows.
constexpr std::size_t batchSize = 16384;

} // namespace

// The shader fetches each stroke from a buffer texture. Instancing would do the same, but software
// renderers run their whole pipeline once for each instance.
StrokeBatch::StrokeBatch() {
  std::vector<GLushort> indices;
  for (std::size_t quad = 0; quad < batchSize; ++quad) {
    for (const std::size_t corner : {0, 1, 2, 2, 1, 3}) {
      indices.push_back(static_cast<GLushort>(4 * quad + corner));
    }
  }
  glBindVertexArray(array_);
  gl::upload(GL_ELEMENT_ARRAY_BUFFER, indices_, std::span(indices));
}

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
  glActiveTexture(GL_TEXTURE0);
  glBindTexture(GL_TEXTURE_BUFFER, texture_);
  glBindVertexArray(array_);
  const gl::Enabled blending(GL_BLEND);
  glBlendFunc(GL_ONE, GL_ONE_MINUS_SRC_ALPHA);
  for (std::size_t first = 0; first < strokes.size(); first += batchSize) {
    const auto batch = strokes.subspan(first, std::min(batchSize, strokes.size() - first));
    gl::upload(GL_TEXTURE_BUFFER, data_, batch);
    glTexBuffer(GL_TEXTURE_BUFFER, GL_RGBA32UI, data_);
    glDrawElements(GL_TRIANGLES, static_cast<GLsizei>(6 * batch.size()), GL_UNSIGNED_SHORT,
                   nullptr);
  }
}

} // namespace curlscape
