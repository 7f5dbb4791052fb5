#pragma once

#include "curlscape/render/camera.h"
#include "curlscape/render/program.h"

namespace curlscape {

/// Sets the uniforms of shaders/common.glsl and ground.glsl.
void setCommonUniforms(const Program& program, const Scene& scene, const Viewpoint& viewpoint);

} // namespace curlscape
