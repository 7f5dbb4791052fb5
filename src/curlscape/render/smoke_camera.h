#pragma once

#include <functional>

#include "curlscape/pipeline/smoke/puffs.h"
#include "curlscape/pipeline/smoke/splats.h"
#include "curlscape/render/camera.h"

namespace curlscape {

/// Takes pictures of puffs, on the CPU. It reuses its memory.
class SmokeCamera {
public:
  struct Shot {
    const Viewpoint& viewpoint;
    double stretch;  ///< Seconds of travel that a puff is drawn out along.
    double overdraw; ///< Past this many puffs over the mean pixel, some large ones stand for all.
  };

  static constexpr double finestOverdraw = 250;

  /// The light that a puff gives off: for its extinction, and for its emission.
  struct Light {
    glm::vec3 scattered{0}, emitted{0};
  };
  using Shader = std::function<Light(const Puff&)>;

  /// The viewpoint's tile is stretched over `image`, which must have a size.
  void photograph(std::span<const Puff> puffs, const Shot& shot, const Shader& shade,
                  SplatImage& image);

private:
  std::vector<Splat> splats_;
  SplatBlender blender_;
};

} // namespace curlscape
