#pragma once

#include "curlscape/render/gl/program.h"
#include "curlscape/scene/scene.h"

namespace curlscape {

/// Sets the uniforms of withLattice(), in shaders/lines.glsl.
void setLatticeUniforms(const Program& program, const NoiseSettings& settings);

} // namespace curlscape
