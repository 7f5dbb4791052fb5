#include "curlscape/render/passes/water_reflections.h"

namespace curlscape {

bool mirrorsLand(const Scene& scene) {
  return showsSky(scene) && (showsWater(scene) || (scene.surface.rivers > 0 && showsRivers(scene)));
}

void WaterReflections::addTo(gl::HdrTarget& picture, const DrawContext& context) {
  const Viewpoint& view = context.viewpoint;
  const bool isWhole = context.purpose != Purpose::Tile;
  gl::HdrTarget& copy = isWhole ? whole_ : own_;
  copy.bind(picture.size);
  gl::copy(picture, copy, GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT);
  wholeFromEye_ = isWhole ? glm::mat4(view.clipFromEye) : wholeFromEye_;

  picture.bind(picture.size);
  glDisable(GL_DEPTH_TEST);
  context.use(program_);
  program_.setTexture("ownColors", 0, copy.color);
  program_.setTexture("ownDepths", 1, copy.depth);
  program_.setTexture("colors", 2, whole_.color);
  program_.setTexture("depths", 3, whole_.depth);
  program_.set("wholeFromEye", wholeFromEye_);
  context.setRayUniforms(program_);
  screen_.draw(3);
}

} // namespace curlscape
