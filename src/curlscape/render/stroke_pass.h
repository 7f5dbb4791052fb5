#pragma once

#include "curlscape/pipeline/strokes/stroke.h"
#include "curlscape/render/lighting.h"
#include <optional>

namespace curlscape {

struct StrokeStyle {
  double width = 0;       ///< In world units.
  double leastPixels = 0; ///< The width never looks smaller than this.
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
class StrokePass {
public:
  StrokePass();
  void draw(std::span<const Stroke> strokes, const StrokeStyle& style, const Viewpoint& viewpoint);

private:
  Program program_{"stroke.vert", "stroke.frag"};
  gl::VertexArray array_;
  gl::Buffer indices_, data_;
  gl::Texture texture_;
};

} // namespace curlscape
