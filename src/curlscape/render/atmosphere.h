#pragma once

#include <optional>

#include "curlscape/pipeline/lighting/sky.h"
#include "curlscape/render/frame.h"
#include "curlscape/render/gl/program.h"

namespace curlscape {

/// The light that falls on a scene, in linear RGB.
struct Daylight {
  glm::vec3 sun, sky, ground;
};

/// The sky, clouds, haze and mist: the textures and uniforms of shaders/atmosphere.glsl.
class Atmosphere {
public:
  /// Call it before drawing. The air is fitted to the land that the frame shows.
  void update(const Frame& frame);

  [[nodiscard]] static std::array<Program::Switch, 4> switchesFor(const Scene& scene);
  /// The scene's light, which a sky changes.
  [[nodiscard]] Daylight daylightOf(const Scene& scene) const;
  /// It takes texture units 4 and 5.
  void setUniforms(const Program& program, const Scene& scene, const Viewpoint& viewpoint) const;

private:
  void makePatterns();

  Interval heights_;
  double viewDistance_ = 1;
  std::optional<double> sunElevation_; ///< Of `sky_`.
  Sky sky_{};
  bool hasPatterns_ = false;
  gl::Texture skyMap_, patterns_;
};

} // namespace curlscape
