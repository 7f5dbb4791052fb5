#pragma once

#include "curlscape/render/program.h"
#include "curlscape/scene/scene.h"

namespace curlscape {

/// A warp bends the lattice, so then it is not drawn.
inline bool showsLattice(const Scene& scene) {
  return scene.gizmos.lattice && scene.noise.warp == 0;
}

/// Sets the uniforms of withLattice(), in shaders/lines.glsl.
void setLatticeUniforms(const Program& program, const NoiseSettings& settings);

} // namespace curlscape
