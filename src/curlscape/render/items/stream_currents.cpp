#include "curlscape/render/items/stream_currents.h"

#include "curlscape/pipeline/water/current_map.h"

namespace curlscape {

void StreamCurrents::setUniforms(const Program& program, const DrawContext& context,
                                 const SharedRivers& rivers, double rippleSize) {
  constexpr double cycleSeconds = 10;
  constexpr double ripplesPerRepeat = 9; // As Atmosphere makes the pattern.
  if (uploaded_.lock() != rivers) {
    uploaded_ = rivers;
    const CurrentMap map = mapCurrents(*rivers);
    gl::upload(texture_, GL_RG8_SNORM, glm::ivec2(map.side),
               {GL_RG, GL_BYTE, map.directions.data()});
    for (const GLenum axis : {GL_TEXTURE_WRAP_S, GL_TEXTURE_WRAP_T}) {
      glTexParameteri(GL_TEXTURE_2D, axis, rivers->grid.wraps ? GL_REPEAT : GL_CLAMP_TO_EDGE);
    }
  }
  program.setTexture("currents", 3, texture_);
  program.set("riverRegion", rivers->width);
  program.set("streamPhase", context.phaseOfCycle(cycleSeconds));
  program.set("streamRepeats", 1 / (ripplesPerRepeat * rippleSize));
}

} // namespace curlscape
