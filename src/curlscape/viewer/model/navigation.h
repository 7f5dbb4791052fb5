#pragma once

#include "curlscape/render/camera.h"

namespace curlscape::viewer {

/// Moves the camera of a scene's view. No move leaves it in the ground, under the water, or below
/// the block or the texture.
class Navigator {
public:
  /// `mesh` may be null.
  Navigator(Scene& scene, const Mesh* mesh);

  /// In degrees.
  void orbit(double yaw, double pitch);
  void pan(const glm::dvec3& by);

  /// Below 1 is closer. What the ray points at stays where it is in the picture.
  void zoom(const Ray& pointer, double factor);

  /// Raises the camera, if it is too low.
  void lift();

private:
  /// How far the eye is below where it may be.
  [[nodiscard]] double shortfall() const;
  [[nodiscard]] std::optional<glm::dvec3> solidUnder(const Ray& ray) const;

  Camera& camera_;
  View view_;
  const Mesh* mesh_;
  double water_;
};

} // namespace curlscape::viewer
