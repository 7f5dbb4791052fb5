#pragma once

#include <vector>

#include <glm/common.hpp>
#include <glm/vec2.hpp>

#include "curlscape/terrain/ramp.h"

namespace curlscape {

/// A line segment with a width, laid out as shaders/stroke.vert reads it.
struct Stroke {
  glm::vec3 from{0};
  Color color;
  std::uint8_t roundEnds = 0;
  glm::vec3 to{0};
  std::uint8_t alphaFrom = 0, alphaTo = 0;
  std::uint8_t widthFrom = 0, widthTo = 0; ///< Shares of the whole batch's width.
};
static_assert(sizeof(Stroke) == 32);

using Strokes = std::vector<Stroke>;

struct StrokeEnd {
  glm::vec3 position{0};
  float alpha = 1;
  float width = 1;
};

/// Flat ends let a chain of translucent strokes join without overlap.
enum class Ends : std::uint8_t { Flat, Round };

inline Stroke strokeBetween(const StrokeEnd& from, const StrokeEnd& to, Color color, Ends ends) {
  const auto byte = [](float share) {
    return static_cast<std::uint8_t>((share + 1.0F / 510) * 255);
  };
  return {from.position,
          color,
          static_cast<std::uint8_t>(ends),
          to.position,
          byte(from.alpha),
          byte(to.alpha),
          byte(from.width),
          byte(to.width)};
}

} // namespace curlscape
