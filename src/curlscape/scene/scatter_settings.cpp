#include "curlscape/scene/scatter_settings.h"

#include <algorithm>

namespace curlscape {

double Scatter::tallest() const {
  return size > 0 ? std::min(size, mostScatterSpacings * spacing)
                  : traitsOf(kind).spacingsTall * spacing;
}

std::array<Color, 2> Scatter::colors() const {
  constexpr Color unset = rgb(0x000000);
  constexpr float darker = 0.8F;
  const std::array<Color, 2> own = traitsOf(kind).colors;
  if (color == unset) {
    return {own[0], secondColor == unset ? own[1] : secondColor};
  }
  return {color, secondColor == unset ? fromUnit(toUnit(color) * darker) : secondColor};
}

} // namespace curlscape
