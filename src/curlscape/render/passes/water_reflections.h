#pragma once

#include "curlscape/render/draw_context.h"

namespace curlscape {

/// Whether a scene's water mirrors its land. If not, water shows only the sky.
bool mirrorsLand(const Scene& scene);

/// Screen-space reflections, which finish the opaque picture. What lies outside the picture is
/// mirrored as sky. A tile finds the rest of its picture in the small whole one that came before
/// it.
class WaterReflections {
public:
  /// `picture` was drawn with DrawContext::marksWater. It is left bound.
  void addTo(gl::HdrTarget& picture, const DrawContext& context);

private:
  gl::HdrTarget own_, whole_;
  glm::mat4 wholeFromEye_{1};
  Program program_{"screen.vert", "water_reflection.frag"};
  BareVertices screen_;
};

} // namespace curlscape
