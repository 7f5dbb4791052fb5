#include "curlscape/render/planet/space.h"

#include "curlscape/render/planet/planet_light.h"

namespace curlscape {

Change Space::prepare(const Frame& frame, const DrawContext& /*context*/) {
  const DisplaySettings& display = frame.scene.display;
  const bool isShown =
      shadingOf(frame.scene) == Shading::Lit && (display.space || display.atmosphere > 0);
  land_ = isShown ? frame.drawables.planet.land : nullptr;
  return Change::None; // PlanetMesh tells of new land.
}

void Space::draw(const DrawContext& context, int /*part*/) {
  usePlanetProgram(program_, context, land_->mesh,
                   {{"STARS", context.scene.display.space && !context.picture.transparent}});
  program_.set("pixelAngle", 1.0 / context.viewpoint.focalPixels);
  screen_.draw(3);
}

} // namespace curlscape
