#include "curlscape/render/items/sky_dome.h"

namespace curlscape {

Change SkyDome::prepare(const Frame& frame, const DrawContext& context) {
  isShown_ = showsSky(frame.scene) && !context.picture.transparent;
  return Change::None; // It follows settings alone.
}

void SkyDome::draw(const DrawContext& context, int /*part*/) {
  const Viewpoint& viewpoint = context.viewpoint;
  context.use(program_);
  program_.set("toTileCorner",
               viewpoint.forward * viewpoint.focalPixels +
                   glm::mat2x3(viewpoint.right, viewpoint.up) *
                       (glm::vec2(viewpoint.origin) - glm::vec2(viewpoint.pictureSize) / 2.0F));
  program_.set("acrossTile", viewpoint.right * static_cast<float>(viewpoint.size.x));
  program_.set("upTile", viewpoint.up * static_cast<float>(viewpoint.size.y));
  screen_.draw(3);
}

} // namespace curlscape
