#pragma once

#include "curlscape/scene/scene.h"

namespace curlscape {

/// shaders/tone_curve.glsl has the formulas.
enum class ToneCurve : std::uint8_t {
  None,    ///< For maps, whose colours are data.
  Filmic,  ///< For lit land.
  Reinhard ///< For light that piles up without a limit.
};

/// How a view's light becomes a picture.
struct Grading {
  ToneCurve curve = ToneCurve::None;
  double bloom = 0;
  glm::vec3 backgroundTop{0}, backgroundBottom{0}; ///< Linear.
  bool addsLight = false; ///< Something shines without hiding what is behind it.
};

} // namespace curlscape
