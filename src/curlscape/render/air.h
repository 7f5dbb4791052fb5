#pragma once

#include <optional>

#include "curlscape/pipeline/lighting/sky.h"
#include "curlscape/render/lighting.h"

namespace curlscape {

/// The sky, clouds, haze and mist: the textures and uniforms of shaders/air.glsl.
class Air {
public:
  /// Call it before drawing. `heights` are those of the square, and the land ends at `reach`.
  void setSubject(const Scene& scene, Interval heights, double reach);

  [[nodiscard]] std::span<const Program::Switch> switches() const { return switches_; }
  /// Sets those of shaders/common.glsl too, as the sky changes the light. It takes texture units 4
  /// and 5.
  void setUniforms(const Program& program, const Scene& scene, const Viewpoint& viewpoint) const;

  /// Behind all that has been drawn, if the scene has a sky.
  void drawSky(const Scene& scene, const Viewpoint& viewpoint);

private:
  void makePatterns();

  std::array<Program::Switch, 4> switches_{};
  Interval heights_;
  double reach_ = 1;
  std::optional<double> sunElevation_; ///< Of `sky_`.
  Sky sky_{};
  bool hasPatterns_ = false;
  gl::Texture skyMap_, patterns_;
  Program program_{"screen.vert", "sky.frag"};
  BareVertices screen_;
};

} // namespace curlscape
