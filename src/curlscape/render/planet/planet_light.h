#pragma once

#include "curlscape/render/draw_context.h"
#include "curlscape/sphere/sphere_mesh.h"

namespace curlscape {

/// The radius on which a planet's air stands: that of its sea, or else of its middling land.
double airFloorOf(const Scene& scene, const SphereMesh& mesh);

/// As DrawContext::use(), with the uniforms of shaders/planet_light.glsl.
void usePlanetProgram(Program& program, const DrawContext& context, const SphereMesh& mesh,
                      std::initializer_list<Program::Switch> switches = {});

} // namespace curlscape
