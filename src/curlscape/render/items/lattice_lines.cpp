#include "curlscape/render/items/lattice_lines.h"

#include <algorithm>

#include "curlscape/noise/noise.h"

namespace curlscape {

void setLatticeUniforms(const Program& program, const NoiseSettings& settings) {
  const Noise noise(settings);
  const detail::Octave& octave = noise.plan().octaves[0];
  const int axes = std::min(settings.dimensions, 3);
  glm::mat4 latticeFromGround(0);
  for (int groundAxis = 0; groundAxis < 3; ++groundAxis) {
    const glm::dvec3 step = noise.plan().noiseFromWorld[groundAxis];
    double sum = 0;
    for (int axis = 0; axis < axes; ++axis) {
      sum += step[axis];
    }
    for (int axis = 0; axis < axes; ++axis) {
      latticeFromGround[groundAxis][axis] =
          static_cast<float>(octave.cells * step[axis] + octave.skew * sum);
      latticeFromGround[3][axis] = octave.rest[axis];
    }
  }
  program.set("latticeFromGround", latticeFromGround);
  program.set("latticeDiagonals", octave.skew > 0 ? 1.0 : 0.0);
}

} // namespace curlscape
