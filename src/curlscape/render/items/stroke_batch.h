#pragma once

#include <optional>

#include "curlscape/pipeline/strokes/stroke.h"
#include "curlscape/render/draw_context.h"
#include "curlscape/render/gl/instance_buffer.h"

namespace curlscape {

/// Keeps strokes that lie on the ground from sinking into it, in world units.
inline constexpr double groundDepthBias = 0.008;

struct StrokeStyle {
  double width = 0;       ///< In world units.
  double leastPixels = 0; ///< The width never looks smaller than this.
  double nearest = 0.25;  ///< It looks no larger than at this distance from the eye.
  bool soft = false;
  /// Above 0, strokes add this much light and hide nothing.
  double emission = 0;
  /// Heights to lay the strokes on, and how far above them.
  const gl::Texture* drape = nullptr;
  double lift = 0;
  std::optional<double> waterLevel{}; ///< In place of `drape`: strokes keep their heights above it.
  double depthBias = 0;               ///< Toward the eye, in world units.
};

/// Draws strokes as quads with smooth edges, in premultiplied alpha.
class StrokeBatch {
public:
  void draw(std::span<const Stroke> strokes, const StrokeStyle& style, const DrawContext& context);

private:
  Program program_{"stroke.vert", "stroke.frag"};
  InstanceBuffer buffer_;
};

} // namespace curlscape
